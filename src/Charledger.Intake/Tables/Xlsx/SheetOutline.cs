using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>A run of columns with one width and style.</summary>
internal sealed record ColumnSpan(int First, int Last, bool IsHidden, int? Style);

/// <summary>
/// What must be known of a sheet before its rows are read. Much of it is stored after them, so it takes a pass of its
/// own.
/// </summary>
internal sealed partial class SheetOutline
{
    /// <summary>In characters, with the margins. A narrower column shows nothing.</summary>
    private const double NarrowestColumn = 1;

    private readonly Workbook book;
    private long textCounted;

    public SheetOutline(Workbook book, ZipArchiveEntry part)
    {
        (this.book, Part) = (book, part);
        using var xml = book.Package.Stream(part);
        while (xml.NextChild(0))
        {
            switch (xml.LocalName)
            {
                case "cols":
                    ReadColumns(xml);
                    break;
                case "sheetData":
                    Measure(xml);
                    break;
                case "mergeCells":
                    ReadMerges(xml);
                    break;
                case "headerFooter":
                    ReadMargins(xml);
                    break;
                case "conditionalFormatting":
                    FormattingRule.Read(xml, book.Styles, Rules);
                    break;
            }
        }

        foreach (var relation in book.Package.RelationsOf(part).DistinctBy(relation => relation.Part))
        {
            if (relation.Kind == "table")
                ReadTable(relation.Part);
            else if (relation.Kind == "comments")
                ReadComments(relation.Part);
        }
    }

    public ZipArchiveEntry Part { get; }

    /// <summary>The number of the last row that holds anything.</summary>
    public int Height { get; private set; }

    /// <summary>How many columns there are, up to the last that holds anything.</summary>
    public int Width { get; private set; }

    public List<ColumnSpan> Columns { get; } = [];

    public List<MergedRange> Merged { get; } = [];

    public List<FormattingRule> Rules { get; } = [];

    /// <summary>
    /// The rows that head a formatted table, whose fill comes from the table's style and not from its cells.
    /// </summary>
    public HashSet<int> TableHeaders { get; } = [];

    public Dictionary<int, string> Comments { get; } = [];

    /// <summary>What is printed above and below each page.</summary>
    public List<string> Margins { get; } = [];

    /// <summary>Counts the text that a pass has met so far, unless an earlier pass has counted it.</summary>
    public void CountText(long soFar)
    {
        book.CountText(Math.Max(soFar - textCounted, 0));
        textCounted = Math.Max(soFar, textCounted);
    }

    private void ReadColumns(XmlReader xml)
    {
        while (xml.NextChild(1) && Columns.Count < TableLimits.Columns)
        {
            var isHidden = xml.Flag("hidden") || xml.Real("width") < NarrowestColumn;
            if (xml.Whole("min") is > 0 and var first)
                Columns.Add(new(first - 1, (xml.Whole("max") ?? first) - 1, isHidden, xml.Whole("style")));
        }
    }

    private void Measure(XmlReader xml)
    {
        for (var row = 0; xml.NextChild(1); )
        {
            row = xml.Whole("r") ?? row + 1;
            for (var column = -1; xml.NextChild(2); )
            {
                column = StoredCell.ColumnOf(xml, column);
                if (xml.IsEmptyElement || xml.LocalName != "c")
                    continue;
                if (column >= TableLimits.Columns)
                    throw TableLimits.TooManyColumns(row);
                (Height, Width) = (Math.Max(Height, row), Math.Max(Width, column + 1));
            }
        }
    }

    private void ReadMargins(XmlReader xml)
    {
        const int MostParts = 18;
        if (xml.IsEmptyElement)
            return;
        while (xml.Read() && xml.Depth > 1)
        {
            if (xml.NodeType == XmlNodeType.Text && Margins.Count < MostParts)
            {
                Margins.AddRange(
                    MarginCode()
                        .Split(xml.Value)
                        .Select(part => part.Trim())
                        .Where(part => part.Length > 0)
                        .Take(MostParts)
                );
            }
        }
    }

    private void ReadMerges(XmlReader xml)
    {
        while (xml.NextChild(1))
        {
            if (xml.GetAttribute("ref") is { } reference && CellRange.Parse(reference) is var range)
                Merged.Add(new(range.FirstRow, range.FirstColumn, range.LastRow, range.LastColumn));
        }
    }

    private void ReadTable(ZipArchiveEntry table)
    {
        using var xml = book.Package.Load(table);
        TableHeaders.Add(CellRange.Parse(xml.GetAttribute("ref")).FirstRow);
    }

    private void ReadComments(ZipArchiveEntry comments)
    {
        using var xml = book.Package.Load(comments);
        for (var row = 0; xml.NextDescendant(0); )
        {
            if (xml.LocalName == "comment")
            {
                row = CellRange.Place(xml.GetAttribute("ref")).Row;
            }
            else if (
                xml.LocalName == "text"
                && Comments.GetValueOrDefault(row, "") is { Length: < TableLimits.CellCharacters } earlier
            )
            {
                Comments[row] = $"{earlier}\n{RichText.Read(xml, book.Styles.Palette).Whole}".Trim();
            }
        }
    }

    /// <summary>A font, a colour, a size, a section or a field such as the page's number.</summary>
    [GeneratedRegex("&(?:\"[^\"]*\"|K[0-9A-Fa-f+-]{6}|[0-9]+|[A-Z])")]
    private static partial Regex MarginCode();
}
