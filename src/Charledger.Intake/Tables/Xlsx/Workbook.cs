using System.IO.Compression;
using System.Xml;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>What the sheets of an XLSX file share: its texts, its styles and its settings.</summary>
internal sealed class Workbook
{
    private readonly List<(string Name, string? RelationId, bool IsHidden)> listedSheets = [];
    private readonly List<Relation> relations;
    private readonly List<RichText> sharedTexts = [];
    private long textCharacters;

    private Workbook(WorkbookPackage package)
    {
        var book = package.Named("workbook.xml") ?? throw NoWorkbook(package);
        (Package, relations) = (package, package.RelationsOf(book));
        ReadSettings(book);
        Styles = new(package, PartOf("styles"), PartOf("theme"));
        if (PartOf("sharedStrings") is { } texts)
        {
            using var xml = package.Load(texts);
            while (xml.NextChild(0))
                sharedTexts.Add(RichText.Read(xml, Styles.Palette));
        }
    }

    public WorkbookPackage Package { get; }

    public Styles Styles { get; }

    public IReadOnlyList<RichText> SharedTexts => sharedTexts;

    /// <summary>Whether days are counted from 1904, as Excel for the Mac once did.</summary>
    public bool CountsFrom1904 { get; private set; }

    /// <summary>
    /// Whether its writer asks for every formula to be calculated on opening, as one does that cannot calculate.
    /// </summary>
    public bool AwaitsCalculation { get; private set; }

    /// <returns>Its sheets, and the package that must stay open while they are read.</returns>
    public static (List<Sheet> Sheets, IDisposable Package) Open(byte[] bytes) =>
        Guarded(() =>
        {
            var package = new WorkbookPackage(bytes);
            return (new Workbook(package).Sheets(), package);
        });

    /// <summary>Other programs' spreadsheets are zips too, and each has a part that gives it away.</summary>
    private static UnreadableTableException NoWorkbook(WorkbookPackage package)
    {
        if (package.Named("workbook.bin") is not null)
            return UnreadableTableException.OtherSpreadsheet("a binary workbook (XLSB)");
        if (package.Named("content.xml") is not null)
            return UnreadableTableException.OtherSpreadsheet("in an OpenDocument format such as ODS");
        if ((package.Named("Document.iwa") ?? package.Named("Index.zip")) is not null)
        {
            return UnreadableTableException.OtherSpreadsheet(
                "a document of Apple's Numbers",
                "In Numbers, choose File, Export To, Excel."
            );
        }

        return UnreadableTableException.NotATable("a ZIP archive or a document other than an XLSX workbook");
    }

    /// <summary>
    /// A damaged package surfaces as whatever the zip or XML reader, or an index that points nowhere, happens to throw.
    /// </summary>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (UnreadableTableException or OutOfMemoryException))
        {
            throw new UnreadableTableException(
                "damaged-workbook",
                "the workbook is damaged or cut short. Save it again, and send the new copy."
            );
        }
    }

    /// <summary>
    /// Counts text as cells give it, so it is the same whether a text is shared, inline or a formula's result.
    /// </summary>
    public void CountText(long characters)
    {
        if ((textCharacters += characters) > TableLimits.TextCharacters)
            throw TableLimits.TooMuchText();
    }

    private ZipArchiveEntry? PartOf(string kind) =>
        relations.Find(relation => relation.Kind == kind)?.Part ?? Package.Named($"{kind}.xml");

    private void ReadSettings(ZipArchiveEntry book)
    {
        using var xml = Package.Load(book);
        while (xml.NextDescendant(0))
        {
            switch (xml.LocalName)
            {
                case "workbookPr":
                    CountsFrom1904 |= xml.Flag("date1904");
                    break;
                case "calcPr":
                    AwaitsCalculation = xml.Flag("fullCalcOnLoad");
                    break;
                case "sheet":
                    var isHidden = xml.GetAttribute("state") is not (null or "visible");
                    listedSheets.Add((RichText.Unescaped(xml.GetAttribute("name") ?? ""), xml.Named("id"), isHidden));
                    break;
            }
        }
    }

    private List<Sheet> Sheets()
    {
        var unread = relations.DistinctBy(relation => relation.Part).ToDictionary(relation => relation.Id);
        var (sheets, places) = (new List<Sheet>(), 0L);

        // A module of macros is listed as a sheet, but has no part.
        foreach (var (name, id, isHidden) in listedSheets.Where(sheet => sheet.RelationId != ""))
        {
            if (!unread.Remove(id!, out var relation))
                throw new XmlException("A sheet has no part of its own.");

            var outline = new SheetOutline(this, relation.Part);
            if ((places += (long)outline.Height * Math.Max(outline.Width, 1)) > TableLimits.CellsSpanned)
                throw TableLimits.SpansTooMuch(name);
            sheets.Add(
                new(() => Guarded(() => new SheetRows(this, outline)))
                {
                    Name = name,
                    IsHidden = isHidden,
                    Merged = outline.Merged,
                    Comments = outline.Comments,
                    Margins = outline.Margins,
                }
            );
        }

        return sheets;
    }
}
