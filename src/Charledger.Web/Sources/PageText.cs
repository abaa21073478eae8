using System.Xml;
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
    public static Html Of(IEnumerable<Letter> letters) =>
        Html.Each(
            Words(
                letters.Where(letter =>
                    letter.RenderingMode is not (TextRenderingMode.Neither or TextRenderingMode.NeitherClip)
                    && !string.IsNullOrWhiteSpace(letter.Value)
                )
            ),
            Word
        );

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
