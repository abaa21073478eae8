using Charledger.Intake.Refusals;
using Charledger.Intake.Values;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Tokens;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>
/// Paints what was added to a page afterwards: filled fields, text boxes, stamps, markup and notes (ISO 32000-1, 12.5).
/// </summary>
internal sealed class Annotations(PdfFile file, Painter painter, Canvas canvas, TransformationMatrix toPage)
{
    private const int HiddenFlags = 2 | 32;
    private const int CombFlag = 1 << 24;

    /// <summary>
    /// In points. Markup that is thinner gives the line itself, and not the text that it passes through.
    /// </summary>
    private const double ThinnestMarkup = 4;

    private readonly PdfObjects objects = file.Objects;
    private readonly Region wholePage = new(canvas.Bounds);

    public void Paint(DictionaryToken page)
    {
        foreach (var annotation in objects.Items(page, "Annots").Select(objects.Resolved).OfType<DictionaryToken>())
        {
            if (objects.Rectangle(annotation, "Rect") is { } area)
                Paint(annotation, objects.Name(annotation, "Subtype"), area.Transformed(toPage));
        }
    }

    private void Paint(DictionaryToken annotation, string? kind, Area area)
    {
        var isHidden =
            ((int)(objects.Number(annotation, "F") ?? 0) & HiddenFlags) != 0
            || file.Layers.Hide(objects.Entry<DictionaryToken>(annotation, "OC"));
        if (kind == "Widget" && objects.Name(objects.OwnerOf(annotation, "FT"), "FT") is "Tx" or "Ch")
            PaintField(annotation, area, isHidden ? 0 : 1);
        if (isHidden || kind is "Widget" or "Link" or "Popup")
            return;

        var (opacity, contents) = (objects.Number(annotation, "CA") ?? 1, objects.Text(annotation, "Contents"));
        file.Limits.Letters.Spend(contents.Length);
        switch (kind)
        {
            case "FreeText":
                PaintTextBox(annotation, area, opacity, contents);
                return;
            case "Stamp" or "Watermark":
                PaintStamp(annotation, area, opacity, contents);
                return;
            case "StrikeOut" or "Redact":
                canvas.Markings.AddRange(
                    MarkedText(annotation, area)
                        .Select(region => (region, kind == "Redact" ? Look.Covered : Look.Struck))
                );
                break;
            case "Highlight":
                foreach (var region in MarkedText(annotation, area))
                    canvas.Fill(region, new(Colour(annotation, "C") ?? Rgb.White, opacity) { Tints = true });
                break;
            case "Line" or "Ink" or "PolyLine" or "Polygon" or "Square" or "Circle":
                if (Appearance(annotation, opacity) is { } letters)
                    contents = Joined(contents, TextOf(letters));
                else
                    PaintShape(annotation, area, opacity);
                break;
        }

        if (contents.Length > 0)
            canvas.Comments.Add(new(contents, area, CommentKind.Note));
        else if (kind == "Ink")
            canvas.Comments.Add(new("(handwriting)", area, CommentKind.Note));
    }

    /// <summary>
    /// A viewer shows a field's stored appearance, unless there is none or the file asks for a fresh one.
    /// </summary>
    private void PaintField(DictionaryToken widget, Area area, double opacity)
    {
        var value = ShownValue(widget);
        var stored = Appearance(widget, opacity);
        var isRedrawn =
            stored is null
            || objects.IsTrue(objects.Entry<DictionaryToken>(file.Catalog, "AcroForm"), "NeedAppearances");
        var isComb = ((int)(objects.Number(objects.OwnerOf(widget, "Ff"), "Ff") ?? 0) & CombFlag) != 0;
        if (stored is null && Colour(objects.Entry<DictionaryToken>(widget, "MK"), "BG") is { } background)
            canvas.Fill(wholePage.Within([area.Corners]), new(background, opacity));

        var shown = TextOf(stored ?? []);
        var opacityOfValue = isRedrawn || shown.Length > 0 ? opacity : 0;
        var letters = shown.Length > 0 && !isComb ? stored! : Typeset(widget, value, area, opacityOfValue);
        if (shown.Length > 0 && value.Length > 0 && !TypedText.Shows(shown, value, mayBeFormatted: !isRedrawn))
            letters.ForEach(letter => letter.Mark(Look.Illegible));
        AddToPage(letters, area);
    }

    /// <summary>A list stores a code for each of its choices.</summary>
    private string ShownValue(DictionaryToken widget)
    {
        var value = objects.Text(objects.OwnerOf(widget, "V"), "V");
        var choices = objects.Items(objects.OwnerOf(widget, "Opt"), "Opt");
        file.Limits.Steps.Spend(choices.Count);
        foreach (var choice in choices.Select(objects.Resolved))
        {
            if (
                choice is ArrayToken { Data: [IDataToken<string> code, IDataToken<string> wording] }
                && code.Data == value
            )
            {
                return wording.Data;
            }
        }

        return value;
    }

    /// <summary>A figure that is typed onto the page joins its text. Other words are a comment on it.</summary>
    private void PaintTextBox(DictionaryToken box, Area area, double opacity, string contents)
    {
        var letters = Appearance(box, opacity);
        var text = letters is [_, ..] ? TextOf(letters) : contents;
        var isFigure = TypedText.IsFigure(text);
        if (isFigure)
            AddToPage(letters is [_, ..] ? letters : Typeset(box, text, area, opacity), area);
        if (text.Length > 0)
            canvas.Comments.Add(new(text, area, CommentKind.TextBox));
    }

    private void PaintStamp(DictionaryToken stamp, Area area, double opacity, string contents)
    {
        var text = TextOf(Appearance(stamp, opacity) ?? []);
        if (Joined(Joined(objects.Name(stamp, "Name") ?? "", contents), text) is [_, ..] words)
            canvas.Comments.Add(new(words, area, CommentKind.Stamp));
    }

    /// <summary>What a viewer draws for a shape that has no stored appearance.</summary>
    private void PaintShape(DictionaryToken shape, Area area, double opacity)
    {
        var width = objects.Number(objects.Entry<DictionaryToken>(shape, "BS"), "W") ?? 1;
        var lines = objects
            .Items(shape, "InkList")
            .Select(objects.Numbers)
            .Concat([objects.Numbers(shape, "L"), objects.Numbers(shape, "Vertices")]);
        foreach (var line in lines)
        {
            Outline
                .Through(Points(line))
                .Stroke(canvas, width, new(Colour(shape, "C") ?? Rgb.Black, opacity), wholePage);
        }

        if (Colour(shape, "IC") is { } inside && objects.Name(shape, "Subtype") is "Square" or "Circle" or "Polygon")
        {
            Outline
                .Through(area.Corners, isClosed: true)
                .Fill(canvas, FillingRule.NonZeroWinding, new(inside, opacity), wholePage);
        }
    }

    /// <summary>
    /// Paints an annotation's stored appearance, but for its letters, which are returned. Null if it has none that can
    /// be drawn.
    /// </summary>
    private List<Letter>? Appearance(DictionaryToken annotation, double opacity)
    {
        var appearances = objects.Entry<DictionaryToken>(annotation, "AP");
        var form = objects.Entry<StreamToken>(appearances, "N")
            ?? objects.Entry<StreamToken>(
                objects.Entry<DictionaryToken>(appearances, "N"),
                objects.Name(annotation, "AS") ?? ""
            );
        if (
            form is null
            || Placing(form.StreamDictionary, objects.Rectangle(annotation, "Rect")!.Value) is not { } placing
        )
        {
            return null;
        }

        var first = canvas.Letters.Count;
        try
        {
            painter.Paint(form, placing, opacity);
            return canvas.Letters[first..];
        }
        catch (Exception error)
            when (error is not (UnreadableReportException or OperationCanceledException or OutOfMemoryException))
        {
            // Form fillers often name a font that they leave to the viewer to supply.
            return null;
        }
        finally
        {
            canvas.Letters.RemoveRange(first, canvas.Letters.Count - first);
        }
    }

    /// <summary>An appearance is stretched to fill its annotation's rectangle (12.5.5).</summary>
    private TransformationMatrix? Placing(DictionaryToken form, Area to)
    {
        var own = objects.Numbers(form, "Matrix") is { Length: 6 } matrix
            ? TransformationMatrix.FromArray(matrix)
            : TransformationMatrix.Identity;
        if (objects.Rectangle(form, "BBox")?.Transformed(own) is not { Width: > 0, Height: > 0 } from)
            return null;
        var (across, up) = (to.Width / from.Width, to.Height / from.Height);
        return TransformationMatrix.FromValues(
            across,
            0,
            0,
            up,
            to.Left - across * from.Left,
            to.Bottom - up * from.Bottom
        );
    }

    private List<Letter> Typeset(DictionaryToken annotation, string text, Area area, double opacity)
    {
        file.Limits.Letters.Spend(text.Length);
        var alignment = (objects.Number(objects.OwnerOf(annotation, "Q"), "Q") ?? 0) / 2;
        return TypedText.Set(text, area, alignment, new(Rgb.Black, opacity));
    }

    private void AddToPage(List<Letter> letters, Area field)
    {
        foreach (var letter in letters)
        {
            letter.Field = field;
            if (!canvas.Bounds.Contains(letter.Middle))
                letter.Mark(Look.Hidden);
            canvas.Add(letter);
        }
    }

    private IEnumerable<Region> MarkedText(DictionaryToken markup, Area area) =>
        Points(objects.Numbers(markup, "QuadPoints"))
            .Chunk(4)
            .Select(corners => Area.Around(corners))
            .DefaultIfEmpty(area)
            .Select(marked => new Region(
                marked.Height < ThinnestMarkup
                    ? marked with
                    {
                        Bottom = marked.Bottom - 2,
                        Top = marked.Top + 2,
                    }
                    : marked
            ));

    private IEnumerable<PdfPoint> Points(double[] coordinates)
    {
        file.Limits.Steps.Spend(coordinates.Length / 2 + 1);
        return coordinates
            .Chunk(2)
            .Where(pair => pair.Length == 2)
            .Select(pair => toPage.Transform(new PdfPoint(pair[0], pair[1])));
    }

    private Rgb? Colour(DictionaryToken? owner, string key) =>
        Array.ConvertAll(objects.Numbers(owner, key), part => (float)part) switch
        {
            [var grey] => new(grey, grey, grey),
            [var red, var green, var blue] => new(red, green, blue),
            [var cyan, var magenta, var yellow, var black] => new(
                (1 - cyan) * (1 - black),
                (1 - magenta) * (1 - black),
                (1 - yellow) * (1 - black)
            ),
            _ => null,
        };

    private static string Joined(string text, string more) =>
        text.Contains(more, StringComparison.OrdinalIgnoreCase) ? text : $"{text} {more}".Trim();

    private static string TextOf(List<Letter> letters) =>
        string.Concat(
                letters.Select(
                    (letter, at) =>
                        at > 0
                        && double.Hypot(letter.Start.X - letters[at - 1].End.X, letter.Start.Y - letters[at - 1].End.Y)
                            > letter.Size / 4
                            ? " " + letter.Text
                            : letter.Text
                )
            )
            .Trim();
}
