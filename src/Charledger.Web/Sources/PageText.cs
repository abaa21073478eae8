using System.Xml;
using Charledger.Core.Labs;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;

namespace Charledger.Web.Sources;

/// <summary>A page's letters as SVG, in the page's own coordinates.</summary>
internal static class PageText
{
    /// <summary>How far apart two letters of one word may be, as a share of their size.</summary>
    private const double Gap = 0.12;

    private static readonly string[] Monospaced = ["Courier", "Mono", "Consol"];
    private static readonly string[] Serifed =
    [
        "Times",
        "Serif",
        "Georgia",
        "Garamond",
        "Cambria",
        "Palatino",
        "Roman",
        "Book",
    ];

    /// <summary>The text that recognition lays over a scan is invisible, and stays so.</summary>
    /// <param name="ownValues">Where a project's values stand, if the columns of figures beside them are to be left out.</param>
    public static Html Of(Page page, IReadOnlyList<PageBox>? ownValues)
    {
        var visible = page.Letters.Where(letter =>
            letter.RenderingMode is not (TextRenderingMode.Neither or TextRenderingMode.NeitherClip)
            && !string.IsNullOrWhiteSpace(letter.Value)
        );
        var words = Words(visible).ToList();
        return Html.Each(ownValues is null ? words : words.Except(FiguresBeside(ownValues, words, page)), Word);
    }

    /// <summary>Each figure on a value's line that is no value, and each figure above or below such a one.</summary>
    private static IEnumerable<List<Letter>> FiguresBeside(
        IReadOnlyList<PageBox> values,
        List<List<Letter>> words,
        Page page
    )
    {
        var others = words
            .Where(word => OwnCells.IsFigure(string.Concat(word.Select(letter => letter.Value))))
            .Select(word => (Word: word, Box: BoxOf(word)))
            .Where(figure => !values.Any(value => SharesLine(value, figure.Box) && SharesColumn(value, figure.Box)))
            .ToList();
        var beside = others.Where(figure => values.Any(value => SharesLine(value, figure.Box))).ToList();
        return others
            .Where(figure => beside.Exists(other => SharesColumn(other.Box, figure.Box)))
            .Select(figure => figure.Word);

        // As thin as a line drawn through the letters, so that it touches no line of text but its own.
        PageBox BoxOf(List<Letter> word)
        {
            var (start, end) = (word[0].StartBaseLine, word[^1].EndBaseLine);
            var middle = start.Y + (word[0].PointSize / 3);
            return new(
                Math.Min(start.X, end.X) / page.Width,
                1 - (middle / page.Height),
                Math.Abs(end.X - start.X) / page.Width,
                Height: 0
            );
        }

        static bool SharesLine(PageBox one, PageBox other) =>
            one.Top <= other.Top + other.Height && other.Top <= one.Top + one.Height;

        static bool SharesColumn(PageBox one, PageBox other) =>
            one.Left <= other.Left + other.Width && other.Left <= one.Left + one.Width;
    }

    private static IEnumerable<List<Letter>> Words(IEnumerable<Letter> letters)
    {
        List<Letter> word = [];
        foreach (var letter in letters)
        {
            if (word is [.., var last] && !Follows(last, letter))
            {
                yield return word;
                word = [];
            }

            word.Add(letter);
        }

        if (word.Count > 0)
            yield return word;
    }

    private static bool Follows(Letter last, Letter next) =>
        last.FontName == next.FontName
        && last.PointSize == next.PointSize
        && Equals(last.Color, next.Color)
        && Distance(last.EndBaseLine, next.StartBaseLine) < Gap * last.PointSize;

    // Transparency is not known, and slanted text is nearly always a watermark that would otherwise hide the values.
    private static Html Word(List<Letter> word)
    {
        var (first, start, end) = (word[0], word[0].StartBaseLine, word[^1].EndBaseLine);
        var length = Distance(start, end);
        var (cos, sin) = length > 0 ? ((end.X - start.X) / length, (end.Y - start.Y) / length) : (1, 0);
        var text = string.Concat(
            word.SelectMany(letter => letter.Value)
                .Where(character => XmlConvert.IsXmlChar(character) || char.IsSurrogate(character))
        );
        return $"""
            <text transform="matrix({cos:0.###} {sin:0.###} {sin:0.###} {-cos:0.###} {start.X:0.##} {start.Y:0.##})" font-size="{first.PointSize:0.##}" fill="{PageDrawing.Colour(
                first.Color
            )}"
            {Font(first)}{Html.If(
                word.Count > 1,
                $" textLength=\"{length:0.##}\" lengthAdjust=\"spacingAndGlyphs\""
            )}{Html.If(Math.Abs(cos * sin) > 0.1, $" opacity=\"0.35\"")}>{text}</text>
            """;
    }

    private static Html Font(Letter letter)
    {
        bool Named(params string[] parts) =>
            parts.Any(part => letter.FontName?.Contains(part, StringComparison.OrdinalIgnoreCase) == true);
        var family =
            Named(Monospaced) ? "Courier New, monospace"
            : Named(Serifed) && !Named("Sans") ? "Times New Roman, serif"
            : "Arial, Helvetica, sans-serif";
        var (bold, italic) = (
            letter.FontDetails.IsBold || Named("Bold"),
            letter.FontDetails.IsItalic || Named("Italic", "Oblique")
        );
        return $"font-family=\"{family}\"{Html.If(bold, $" font-weight=\"bold\"")}{Html.If(italic, $" font-style=\"italic\"")}";
    }

    private static double Distance(PdfPoint one, PdfPoint other) => double.Hypot(other.X - one.X, other.Y - one.Y);
}
