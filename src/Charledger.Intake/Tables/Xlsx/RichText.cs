using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>A stretch of a cell's text. Without a font of its own it has the cell's.</summary>
internal readonly record struct TextRun(string Text, Font? Font);

/// <summary>A cell's text, with its runs if parts of it have fonts of their own.</summary>
internal readonly partial record struct RichText(string Whole, TextRun[]? Runs = null)
{
    /// <summary>Reads a shared or inline text, without the phonetic guides that Japanese text carries.</summary>
    public static RichText Read(XmlReader xml, Palette palette)
    {
        var (plain, runs) = ("", default(List<TextRun>));
        for (var depth = xml.Depth; xml.NextChild(depth); )
        {
            if (xml.LocalName == "t")
                plain += Unescaped(xml.Text());
            else if (xml.LocalName == "r")
                (runs ??= [new(plain, null)]).Add(ReadRun(xml, palette));
            if (plain.Length > WorkbookPackage.TextBytes || runs?.Count > TableLimits.CellCharacters)
                throw TableLimits.CellTooLong(null);
        }

        return runs is null ? new(plain) : new(string.Concat(runs.Select(run => run.Text)), [.. runs]);
    }

    /// <summary>Text with the characters that XML cannot hold, which a workbook writes as _x000D_.</summary>
    public static string Unescaped(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Escape()
                .Replace(text, escape =>
                    $"{(char)int.Parse(escape.ValueSpan[2..6], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}"
                )
            : text;

    /// <summary>The cell that a person sees.</summary>
    public Cell Shown(CellStyle style)
    {
        if (Runs is null)
            return style.Format.Show(Whole, style);

        var runs = Runs.Select(run => (run.Text, Font: run.Font ?? style.Font)).ToList();
        var isHidden = HasOnly(runs, font => style.Hides(font.Colour));
        runs.RemoveAll(run => !isHidden && style.Hides(run.Font.Colour) && !string.IsNullOrWhiteSpace(run.Text));

        var isStruck = HasOnly(runs, font =>
            font.IsStruck || (font.IsRaised && runs.Exists(run => run.Font.IsStruck && !run.Font.IsRaised))
        );
        var struck = isStruck ? "" : string.Concat(runs.Where(run => run.Font.IsStruck).Select(run => run.Text)).Trim();
        runs.RemoveAll(run => struck.Length > 0 && run.Font.IsStruck);

        var (text, footnote) = Joined(runs);
        var font = new Font(isStruck, HasOnly(runs, font => font.IsBold), IsRaised: false, Colour: null);
        var cell = style.Format.Show(text, style with { Font = font, Fill = null });
        return cell with
        {
            IsHidden = cell.IsHidden || isHidden,
            StruckText = struck.Length > 0 ? struck : null,
            Footnote = cell.Footnote ?? footnote,
        };
    }

    private static bool HasOnly(List<(string Text, Font Font)> runs, Func<Font, bool> test) =>
        runs.TrueForAll(run => string.IsNullOrWhiteSpace(run.Text) || test(run.Font));

    private static (string Text, string? Footnote) Joined(List<(string Text, Font Font)> runs)
    {
        var (text, footnote) = (new StringBuilder(), default(string));
        var isAllRaised = HasOnly(runs, font => font.IsRaised);
        for (var index = 0; index < runs.Count; index++)
        {
            var run = runs[index].Text;
            if (!runs[index].Font.IsRaised || isAllRaised)
            {
                text.Append(run);
                continue;
            }

            while (index + 1 < runs.Count && runs[index + 1].Font.IsRaised)
                run += runs[++index].Text;
            var following = index + 1 < runs.Count ? runs[index + 1].Text : "";
            if (RaisedText.InUnicode(run, following) is { } raised)
                text.Append(raised);
            else if (text.Length == 0)
                text.Append(run.Trim()).Append(' ');
            else
                (footnote, text) = (footnote ?? run.Trim(), text.Append(following is [' ', ..] ? "" : " "));
        }

        return (text.ToString(), footnote);
    }

    private static TextRun ReadRun(XmlReader xml, Palette palette)
    {
        var run = new TextRun("", null);
        for (var depth = xml.Depth; xml.NextChild(depth); )
        {
            run = xml.LocalName switch
            {
                "t" => run with { Text = Unescaped(xml.Text()) },
                "rPr" => run with { Font = Font.Read(xml, palette) },
                _ => run,
            };
        }

        return run;
    }

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();
}
