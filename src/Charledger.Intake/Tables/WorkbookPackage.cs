using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Charledger.Intake.Tables;

/// <summary>
/// A look through an XLSX file's parts, in constant memory, before ExcelDataReader loads them. It finds what passes a limit,
/// and the formulas that were saved without a result, which that reader cannot tell from empty cells.
/// </summary>
internal sealed class WorkbookPackage
{
    /// <summary>XML spends up to ten bytes on a character, so longer text between two tags is surely over the cell limit.</summary>
    private const int TextBytes = 10 * TableLimits.CellCharacters;

    // The reader holds these in memory whole, at several times their size.
    private const int LoadedPartBytes = 200_000_000;
    private const int RowBytes = 20_000_000;

    /// <summary>Tags this far apart have texts between them, not numbers.</summary>
    private const int LongText = 256;

    private readonly Dictionary<string, HashSet<(int, int)>> uncalculated = [];
    private readonly byte[] buffer = new byte[64 * 1024];
    private long rows;
    private long inlineTextBytes;

    public static WorkbookPackage Inspect(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));

        // .NET stops unpacking an entry at its declared length, so a bomb cannot lie its way past this.
        if (zip.Entries.Sum(entry => (double)entry.Length) > TableLimits.UnpackedBytes)
            throw TableLimits.WorkbookTooLarge();

        var book = Part(zip, "workbook.xml")
            ?? throw TableFile.NotATable("a ZIP archive or a document other than an XLSX workbook");
        var package = new WorkbookPackage();
        var withFormulas = zip
            .Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels")
            .Where(package.Scan)
            .ToList();
        foreach (var entry in withFormulas)
        {
            if (SheetName(book, Part(zip, "workbook.xml.rels"), entry) is { } name)
                package.uncalculated[name] = FormulasWithoutResult(entry);
        }

        return package;
    }

    public IReadOnlySet<(int Row, int Column)> UncalculatedCells(string sheet) =>
        uncalculated.GetValueOrDefault(sheet) ?? [];

    private static ZipArchiveEntry? Part(ZipArchive zip, string name) =>
        zip.Entries.FirstOrDefault(entry => FileName(entry.FullName).Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string FileName(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];

    private static string? SheetName(ZipArchiveEntry book, ZipArchiveEntry? relations, ZipArchiveEntry sheet)
    {
        var id = Elements(relations, "Relationship")
            .FirstOrDefault(relation => FileName(Attribute(relation, "Target") ?? "") == FileName(sheet.FullName));
        return id is null
            ? null
            : Elements(book, "sheet")
                .Where(each => Attribute(each, "id") == Attribute(id, "Id"))
                .Select(each => Attribute(each, "name"))
                .FirstOrDefault();
    }

    // A text formula may well give an empty result; any other has a value once it has been calculated.
    private static HashSet<(int, int)> FormulasWithoutResult(ZipArchiveEntry sheet) =>
        [
            .. from cell in Elements(sheet, "c")
            where cell.Element(cell.Name.Namespace + "f") is not null
            let result = (string?)cell.Element(cell.Name.Namespace + "v")
            where result is null || (result.Length == 0 && Attribute(cell, "t") != "str")
            select Place(Attribute(cell, "r") ?? ""),
        ];

    private static (int Row, int Column) Place(string reference) =>
        (
            reference.Where(char.IsAsciiDigit).Aggregate(0, (row, digit) => (row * 10) + digit - '0'),
            reference.Where(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => (column * 26) + letter - 'A' + 1)
                - 1
        );

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName == name)?.Value;

    private static IEnumerable<XElement> Elements(ZipArchiveEntry? entry, string name)
    {
        if (entry is null)
            yield break;

        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (!xml.EOF)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
                yield return (XElement)XNode.ReadFrom(xml);
            else
                xml.Read();
        }
    }

    /// <summary>Checks a part against the limits, and says whether it may have formulas.</summary>
    private bool Scan(ZipArchiveEntry entry)
    {
        var isSheet = entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);
        if (
            FileName(entry.FullName).ToLowerInvariant() is "sharedstrings.xml" or "styles.xml" or "workbook.xml"
            && entry.Length > LoadedPartBytes
        )
        {
            throw TooMuchAtOnce("200 MB of texts or styles");
        }

        using var stream = entry.Open();
        var (sinceTag, sinceRow, hasFormulas) = (0, 0, false);
        while (stream.ReadAtLeast(buffer.AsSpan(1), buffer.Length - 1, throwOnEndOfStream: false) is > 0 and var length)
        {
            // The last byte of the block before stands first, so that the end of a formula's tag is seen wherever the block ends.
            var block = buffer.AsSpan(0, length + 1);
            hasFormulas |= isSheet && block.IndexOf("f>"u8) >= 0;
            rows += block.Count("</row>"u8);
            sinceTag = block.LastIndexOf((byte)'<') is >= 0 and var tag ? length - tag : sinceTag + length;
            sinceRow = block.IndexOf("<row"u8) >= 0 || block.IndexOf(":row"u8) >= 0 ? 0 : sinceRow + length;
            inlineTextBytes += isSheet && block.Count((byte)'<') < length / LongText ? length : 0;
            buffer[0] = block[^1];
            if (sinceTag > TextBytes)
                throw TableLimits.CellTooLong(null);
            if (inlineTextBytes > LoadedPartBytes)
                throw TooMuchAtOnce("200 MB of texts or styles");
            if (rows > TableLimits.Rows + 1)
                throw TableLimits.TooManyRows();
            if (isSheet && sinceRow > RowBytes)
                throw TooMuchAtOnce("20 MB in one row, or in a sheet's merges and rules");
        }

        return hasFormulas;
    }

    private static UnreadableTableException TooMuchAtOnce(string limit) =>
        new("workbook-too-large", $"the workbook is over the limit of {limit}. Split it, or save its sheets as CSV.");
}
