using System.IO.Compression;
using System.Xml;
using Charledger.Intake.Refusals;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>How a cell is shown.</summary>
/// <param name="Fill">Null if it is a pattern, or cannot be told.</param>
internal readonly record struct CellStyle(Font Font, Colour? Fill, NumberFormat Format)
{
    public bool Hides(Colour? ink) => Fill is { } fill && (ink ?? Colour.Black).IsLostOn(fill);
}

/// <summary>What a rule of conditional formatting changes in a cell's style.</summary>
internal readonly record struct StyleChange(Font Font, Colour? Fill, NumberFormat? Format)
{
    public CellStyle AppliedTo(CellStyle style) =>
        new(
            style.Font with
            {
                IsStruck = style.Font.IsStruck || Font.IsStruck,
                Colour = Font.Colour ?? style.Font.Colour,
            },
            Fill ?? style.Fill,
            Format ?? style.Format
        );
}

/// <summary>A workbook's styles, by the numbers that its cells and rules give.</summary>
internal sealed class Styles
{
    /// <summary>Excel itself stops at 65,490 styles.</summary>
    private const int MostOfAKind = 1_000_000;

    private static readonly CellStyle Plain = new(default, Colour.White, NumberFormat.General);

    private readonly Dictionary<int, NumberFormat> formats = [];
    private readonly List<Font> fonts = [];
    private readonly List<Colour?> fills = [];
    private readonly List<(int Font, int Fill, int Format)> numbered = [];
    private readonly List<StyleChange> changes = [];
    private readonly CellStyle[] styles = [];

    public Styles(WorkbookPackage package, ZipArchiveEntry? part, ZipArchiveEntry? theme)
    {
        if (theme is { Length: > 0 })
        {
            using var colours = package.Load(theme);
            Palette.ReadTheme(colours);
        }

        if (part is null)
            return;

        // A workbook's own colours stand after the fonts and fills that use them.
        using (var colours = package.Load(part))
            Palette.ReadIndexed(colours);
        using var xml = package.Load(part);
        while (xml.NextChild(0))
            ReadList(xml);
        styles =
        [
            .. numbered.Select(style => new CellStyle(
                fonts.ElementAtOrDefault(style.Font),
                style.Fill > 0 ? fills.ElementAtOrDefault(style.Fill) : Colour.White,
                formats.GetValueOrDefault(style.Format) ?? NumberFormat.BuiltIn(style.Format)
            )),
        ];
    }

    public Palette Palette { get; } = new();

    public CellStyle this[int index] => (uint)index < styles.Length ? styles[index] : Plain;

    public StyleChange Change(int index) => changes.ElementAtOrDefault(index);

    private void ReadList(XmlReader xml)
    {
        var list = xml.LocalName;
        for (var count = 1; xml.NextChild(1); count++)
        {
            if (count > MostOfAKind)
                throw TableLimits.TooMuchAtOnce("1 million styles");

            switch (list)
            {
                case "numFmts":
                    formats[xml.Whole("numFmtId") ?? -1] = new(xml.GetAttribute("formatCode") ?? "");
                    break;
                case "fonts":
                    fonts.Add(Font.Read(xml, Palette));
                    break;
                case "fills":
                    var (pattern, front, _) = ReadFill(xml);
                    fills.Add(
                        pattern switch
                        {
                            null or "none" => Colour.White,
                            "solid" => front,
                            _ => null,
                        }
                    );
                    break;
                case "cellXfs":
                    numbered.Add((xml.Whole("fontId") ?? 0, xml.Whole("fillId") ?? 0, xml.Whole("numFmtId") ?? 0));
                    break;
                case "dxfs":
                    changes.Add(ReadChange(xml));
                    break;
            }
        }
    }

    private (string? Pattern, Colour? Front, Colour? Back) ReadFill(XmlReader xml)
    {
        (string? Pattern, Colour? Front, Colour? Back) fill = default;
        for (var depth = xml.Depth; xml.NextDescendant(depth); )
        {
            fill = xml.LocalName switch
            {
                "patternFill" => fill with { Pattern = xml.GetAttribute("patternType") },
                "gradientFill" => fill with { Pattern = "gradient" },
                "fgColor" => fill with { Front = Palette.Of(xml) },
                "bgColor" => fill with { Back = Palette.Of(xml) },
                _ => fill,
            };
        }

        return fill;
    }

    // Unlike a cell's, a rule's solid fill is given as the colour of its background.
    private StyleChange ReadChange(XmlReader xml)
    {
        var change = default(StyleChange);
        for (var depth = xml.Depth; xml.NextChild(depth); )
        {
            change = xml.LocalName switch
            {
                "font" => change with { Font = Font.Read(xml, Palette) },
                "fill" => change with { Fill = ReadFill(xml).Back },
                "numFmt" => change with { Format = new(xml.GetAttribute("formatCode") ?? "") },
                _ => change,
            };
        }

        return change;
    }
}
