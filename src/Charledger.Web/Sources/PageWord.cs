using System.Xml;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;

namespace Charledger.Web.Sources;

/// <summary>Letters of a PDF that follow one another closely, in one font, size and colour.</summary>
internal sealed class PageWord(Letter first)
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

    private readonly List<Letter> letters = [first];

    public Letter First => letters[0];

    public PdfPoint Start => First.StartBaseLine;

    public PdfPoint End => letters[^1].EndBaseLine;

    public double Length => Distance(Start, End);

    public (double Cos, double Sin) Direction =>
        Length > 0 ? ((End.X - Start.X) / Length, (End.Y - Start.Y) / Length) : (1, 0);

    public bool IsSlanted => Math.Abs(Direction.Cos * Direction.Sin) > 0.1;

    /// <summary>A browser's font is not the file's, so a word of several letters is stretched to its length.</summary>
    public bool IsStretched => letters.Count > 1;

    public string AsRead => string.Concat(letters.Select(letter => letter.Value));

    /// <summary>Without the characters that XML forbids.</summary>
    public string Text => string.Concat(AsRead.Where(each => XmlConvert.IsXmlChar(each) || char.IsSurrogate(each)));

    public bool IsBold => First.FontDetails.IsBold || FontIsNamed("Bold");

    public bool IsItalic => First.FontDetails.IsItalic || FontIsNamed("Italic", "Oblique");

    public string FontFamily
    {
        get
        {
            if (FontIsNamed(Monospaced))
                return "Courier New, monospace";
            var hasSerifs = FontIsNamed(Serifed) && !FontIsNamed("Sans");
            return hasSerifs ? "Times New Roman, serif" : "Arial, Helvetica, sans-serif";
        }
    }

    /// <returns>False for a letter that begins another word.</returns>
    public bool TryAppend(Letter next)
    {
        var last = letters[^1];
        var looksAlike =
            last.FontName == next.FontName && last.PointSize == next.PointSize && Equals(last.Color, next.Color);
        var isNear = Distance(last.EndBaseLine, next.StartBaseLine) < Gap * last.PointSize;
        if (!looksAlike || !isNear)
            return false;
        letters.Add(next);
        return true;
    }

    private static double Distance(PdfPoint one, PdfPoint other) => double.Hypot(other.X - one.X, other.Y - one.Y);

    private bool FontIsNamed(params string[] parts) =>
        parts.Any(part => First.FontName?.Contains(part, StringComparison.OrdinalIgnoreCase) == true);
}
