using System.Xml;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>
/// The colours that a workbook gives by number: those of its theme, and the 64 of older spreadsheets.
/// </summary>
internal sealed class Palette
{
    private const string StandardColours =
        "000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF "
        + "000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF "
        + "800000 008000 000080 808000 800080 008080 C0C0C0 808080 "
        + "9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF "
        + "000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF "
        + "00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 "
        + "3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696 "
        + "003366 339966 003300 333300 993300 993366 333399 333333";

    private static readonly string[] ThemeOrder =
    [
        .. "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".Split(' '),
    ];

    private readonly Colour?[] indexed = [.. StandardColours.Split(' ').Select(Colour.Parse)];
    private readonly Colour?[] themed = [Colour.White, Colour.Black, .. new Colour?[ThemeOrder.Length - 2]];

    public void ReadTheme(XmlReader xml)
    {
        while (xml.LocalName != "clrScheme")
        {
            if (!xml.NextDescendant(0))
                return;
        }

        for (var depth = xml.Depth; xml.NextChild(depth); )
        {
            if (Array.IndexOf(ThemeOrder, xml.LocalName) is >= 0 and var index && xml.NextChild(depth + 1))
                themed[index] = Colour.Parse(xml.GetAttribute("lastClr") ?? xml.GetAttribute("val")) ?? themed[index];
        }
    }

    public void ReadIndexed(XmlReader styles)
    {
        for (var index = 0; index < indexed.Length && styles.NextDescendant(0); )
        {
            if (styles.LocalName == "rgbColor")
                indexed[index++] = Colour.Parse(styles.GetAttribute("rgb"));
        }
    }

    /// <summary>The colour that the current element gives. Null if it is automatic, or unknown.</summary>
    public Colour? Of(XmlReader xml) => Untinted(xml)?.Tinted(xml.Real("tint") ?? 0);

    private Colour? Untinted(XmlReader xml)
    {
        if (xml.Whole("theme") is { } theme)
            return themed.ElementAtOrDefault(theme);
        return xml.Whole("indexed") is { } index
            ? indexed.ElementAtOrDefault(index)
            : Colour.Parse(xml.GetAttribute("rgb"));
    }
}
