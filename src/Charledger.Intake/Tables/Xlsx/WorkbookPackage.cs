using System.IO.Compression;
using System.Xml;
using Charledger.Intake.Refusals;

namespace Charledger.Intake.Tables.Xlsx;

/// <param name="Kind">The last word of its type: worksheet, styles, comments.</param>
internal sealed record Relation(string Id, string Kind, ZipArchiveEntry Part);

/// <summary>
/// The parts of an XLSX file. Each is looked through in constant memory, for what passes a limit, before it is parsed.
/// </summary>
internal sealed class WorkbookPackage : IDisposable
{
    /// <summary>
    /// XML spends up to ten bytes on a character, so longer text between two tags is surely over the cell limit.
    /// </summary>
    public const int TextBytes = 10 * TableLimits.CellCharacters;

    // These are held in memory whole, at several times their size.
    private const int LoadedPartBytes = 200_000_000;
    private const int RowBytes = 20_000_000;

    /// <summary>Tags this far apart have texts between them, not numbers.</summary>
    private const int LongText = 256;

    private static readonly XmlReaderSettings Settings = new()
    {
        CloseInput = true,
        CheckCharacters = false,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private readonly ZipArchive zip;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<ZipArchiveEntry> scanned = [];
    private readonly byte[] buffer = new byte[64 * 1024];
    private long rows;
    private long inlineTextBytes;
    private long loadedBytes;

    public WorkbookPackage(byte[] bytes)
    {
        zip = new(new MemoryStream(bytes));

        // .NET stops unpacking an entry at its declared length, so a bomb cannot lie its way past this.
        if (zip.Entries.Sum(entry => (double)entry.Length) > TableLimits.UnpackedBytes)
            throw TableLimits.WorkbookTooLarge();
        foreach (var entry in zip.Entries)
            parts.TryAdd(PathOf(entry), entry);
    }

    /// <summary>The part with this file name, in whichever folder.</summary>
    public ZipArchiveEntry? Named(string name) =>
        parts.GetValueOrDefault($"xl/{name}")
        ?? parts.Values.FirstOrDefault(part =>
            Path.GetFileName(PathOf(part)).Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The parts that a part refers to.</summary>
    public List<Relation> RelationsOf(ZipArchiveEntry part)
    {
        var path = PathOf(part);
        var folder = path[..(path.LastIndexOf('/') + 1)];
        var relations = new List<Relation>();
        if (!parts.TryGetValue($"{folder}_rels/{path[folder.Length..]}.rels", out var list))
            return relations;

        using var xml = Load(list);
        while (xml.NextChild(0))
        {
            if (parts.TryGetValue(Resolved(folder, xml.GetAttribute("Target") ?? ""), out var target))
            {
                relations.Add(
                    new(xml.GetAttribute("Id") ?? "", Path.GetFileName(xml.GetAttribute("Type") ?? ""), target)
                );
            }
        }

        return relations;
    }

    /// <summary>Opens, at its root, a part whose content is then kept in memory.</summary>
    public XmlReader Load(ZipArchiveEntry part)
    {
        if ((loadedBytes += scanned.Contains(part) ? 0 : part.Length) > LoadedPartBytes)
            throw TableLimits.TooMuchAtOnce("200 MB of texts or styles");
        return Open(part, isSheet: false);
    }

    /// <summary>Opens, at its root, a sheet, which is read a row at a time.</summary>
    public XmlReader Stream(ZipArchiveEntry sheet) => Open(sheet, isSheet: true);

    public void Dispose() => zip.Dispose();

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/').TrimStart('/');

    private static string Resolved(string folder, string target)
    {
        var steps = new List<string>();
        foreach (var step in (target is ['/' or '\\', ..] ? target : folder + target).Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step is not ("" or "." or ".."))
                steps.Add(Uri.UnescapeDataString(step));
        }

        return string.Join('/', steps);
    }

    private XmlReader Open(ZipArchiveEntry part, bool isSheet)
    {
        if (scanned.Add(part))
            Scan(part, isSheet);
        var xml = XmlReader.Create(part.Open(), Settings);
        xml.MoveToContent();
        return xml;
    }

    private void Scan(ZipArchiveEntry part, bool isSheet)
    {
        using var stream = part.Open();
        var (sinceTag, sinceRow) = (0, 0);
        while (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var length)
        {
            var block = buffer.AsSpan(0, length);
            rows += block.Count("</row>"u8) + block.Count(":row>"u8);
            sinceTag = block.LastIndexOf((byte)'<') is >= 0 and var tag ? length - tag : sinceTag + length;
            sinceRow = block.IndexOf("<row"u8) >= 0 || block.IndexOf(":row"u8) >= 0 ? 0 : sinceRow + length;
            inlineTextBytes += isSheet && block.Count((byte)'<') < length / LongText ? length : 0;
            if (sinceTag > TextBytes)
                throw TableLimits.CellTooLong(null);
            if (inlineTextBytes > LoadedPartBytes)
                throw TableLimits.TooMuchAtOnce("200 MB of texts or styles");
            if (rows > TableLimits.Rows + 1)
                throw TableLimits.TooManyRows();
            if (isSheet && sinceRow > RowBytes)
                throw TableLimits.TooMuchAtOnce("20 MB in one row, or in a sheet's merges and rules");
        }
    }
}
