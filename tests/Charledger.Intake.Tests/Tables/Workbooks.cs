using System.IO.Compression;
using ClosedXML.Excel;

namespace Charledger.Intake.Tests.Tables;

internal static class Workbooks
{
    public static byte[] Of(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        using var stream = new MemoryStream();
        book.SaveAs(stream, validate: false, evaluateFormulae: true);
        return stream.ToArray();
    }

    public static IXLWorksheet AddRows(this XLWorkbook book, string name, params XLCellValue[][] rows)
    {
        var sheet = book.AddWorksheet(name);
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
                sheet.Cell(row + 1, column + 1).Value = cell;
        }

        return sheet;
    }

    /// <summary>Fills a cell with runs of text that are parted by |. One that begins with ~ is struck, and one with ^ raised.</summary>
    public static void SetRuns(this IXLCell cell, string runs)
    {
        var text = cell.SetValue(Blank.Value).CreateRichText();
        foreach (var run in runs.Split('|'))
        {
            text.AddText(run.TrimStart('~', '^'))
                .SetStrikethrough(run[0] == '~')
                .SetVerticalAlignment(
                    run[0] == '^'
                        ? XLFontVerticalTextAlignmentValues.Superscript
                        : XLFontVerticalTextAlignmentValues.Baseline
                );
        }
    }

    /// <summary>A workbook whose one sheet has these rows, in XML that no spreadsheet would write.</summary>
    public static byte[] WithSheetData(IEnumerable<string> xml, bool awaitsCalculation = false) =>
        WithSheet(
            xml.Prepend("""<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>""")
                .Append("</sheetData></worksheet>"),
            awaitsCalculation
        );

    /// <summary>The same for a whole sheet.</summary>
    public static byte[] WithSheet(IEnumerable<string> xml, bool awaitsCalculation = false)
    {
        const string Part = "xl/worksheets/sheet1.xml";
        using var stream = new MemoryStream();
        stream.Write(Of(book => book.AddWorksheet("deliveries").Workbook.FullCalculationOnLoad = awaitsCalculation));
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            zip.GetEntry(Part)!.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(Part, CompressionLevel.Fastest).Open());
            foreach (var piece in xml)
                writer.Write(piece);
        }

        return stream.ToArray();
    }
}
