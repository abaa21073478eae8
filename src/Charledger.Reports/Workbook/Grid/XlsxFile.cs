using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;

namespace Charledger.Reports.Workbook.Grid;

/// <summary>Sheets as the bytes of an XLSX file, which hold no time and no random id.</summary>
internal static class XlsxFile
{
    private static readonly DateTimeOffset NoTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <param name="sheets">
    /// In the order of their tabs. A formula should refer only to its own sheet and later ones.
    /// </param>
    /// <param name="withValues">Whether to store each formula's result, for viewers that do not calculate.</param>
    public static byte[] Of(IReadOnlyList<Worksheet> sheets, IEnumerable<DefinedName> names, bool withValues)
    {
        using var workbook = new XLWorkbook { FullCalculationOnLoad = true };

        // ClosedXML calculates sheets in the order in which they were added, and starts a formula again for each
        // precedent that it has not reached.
        var writers = sheets
            .Reverse()
            .Select(sheet => new SheetWriter(sheet, workbook.AddWorksheet(sheet.Name)))
            .ToList();
        writers.ForEach(writer => writer.LayOut());
        writers.ForEach(writer => writer.Write());
        foreach (var name in names)
        {
            var target = name.Target;
            workbook.DefinedNames.Add(
                name.Name,
                workbook.Worksheet(target.Column.Sheet.Name).Cell(target.First!.Number, target.Column.Letter).AsRange()
            );
        }

        if (withValues)
            workbook.RecalculateAllFormulas();
        foreach (var (index, sheet) in sheets.Index())
            workbook.Worksheet(sheet.Name).Position = index + 1;
        workbook.Worksheet(1).SetTabActive().SetTabSelected();

        using var saved = new MemoryStream();
        workbook.SaveAs(
            saved,
            new ClosedXML.Excel.SaveOptions
            {
                EvaluateFormulasBeforeSaving = withValues,
                GenerateCalculationChain = false,
            }
        );
        return Steadied(saved);
    }

    /// <summary>
    /// Packs the parts again without the document's properties, whose name is random and whose content is the time.
    /// </summary>
    private static byte[] Steadied(Stream saved)
    {
        using var bytes = new MemoryStream();
        using (var source = new ZipArchive(saved, ZipArchiveMode.Read))
        using (var target = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (
                var part in source
                    .Entries.Where(part => !IsProperties(part.FullName))
                    .OrderBy(part => part.FullName, StringComparer.Ordinal)
            )
            {
                var entry = target.CreateEntry(part.FullName);
                (entry.LastWriteTime, entry.ExternalAttributes) = (NoTime, 0);
                using var from = part.Open();
                using var to = entry.Open();
                if (part.FullName == "_rels/.rels")
                    SteadyRelationships(XDocument.Load(from)).Save(to, System.Xml.Linq.SaveOptions.DisableFormatting);
                else
                    from.CopyTo(to);
            }
        }

        return bytes.ToArray();
    }

    private static XDocument SteadyRelationships(XDocument relationships)
    {
        relationships.Root!.Elements().Where(link => IsProperties(link.Attribute("Target")!.Value)).Remove();
        foreach (var (index, link) in relationships.Root.Elements().Index())
            link.SetAttributeValue("Id", $"rId{index + 1}");
        return relationships;
    }

    private static bool IsProperties(string path) => path.EndsWith(".psmdcp", StringComparison.Ordinal);
}
