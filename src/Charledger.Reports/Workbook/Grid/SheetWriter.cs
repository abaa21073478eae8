using System.Text;
using ClosedXML.Excel;

namespace Charledger.Reports.Workbook.Grid;

/// <summary>Puts a table on a worksheet, and gives it its look.</summary>
internal sealed class SheetWriter(Worksheet sheet, IXLWorksheet worksheet)
{
    private const double LineHeight = 15;
    private const int MostLines = 8;

    private readonly List<WorksheetColumn> columns = [.. sheet.Columns.Where(column => column.IsUsed)];
    private readonly Dictionary<(CellKind Kind, string Format, bool Wraps, bool Bold), IXLStyle> styles = [];
    private readonly StringBuilder formula = new();

    /// <summary>
    /// Every sheet must be laid out before any is written, since formulas name other sheets' columns.
    /// </summary>
    public void LayOut()
    {
        foreach (var (index, column) in columns.Index())
        {
            column.Letter = XLHelper.GetColumnLetterFromNumber(index + 1);
            worksheet.Column(index + 1).Width = column.Width;
        }
    }

    public void Write()
    {
        WriteHead();
        foreach (var line in sheet.Lines)
        {
            for (var index = 0; index < columns.Count; index++)
            {
                if (line.At(columns[index]) is { Kind: not CellKind.Empty } cell)
                    Write(worksheet.Cell(line.Number, index + 1), cell, columns[index], line);
            }

            // LibreOffice does not grow a row to fit wrapped text when it opens the file.
            if (
                columns.Max(column =>
                    column.Wraps && line.At(column).Content is string prose ? LinesOf(prose, column) : 1
                )
                is > 1
                    and var lines
            )
            {
                worksheet.Row(line.Number).Height = LineHeight * Math.Min(lines, MostLines);
            }
        }

        worksheet.SheetView.Freeze(sheet.HeaderRow, 1);
        worksheet.PageSetup.PageOrientation = XLPageOrientation.Landscape;
        worksheet.PageSetup.FitToPages(1, 0);
    }

    private void WriteHead()
    {
        worksheet.Cell(1, 1).SetValue(CellText.Of(sheet.Title)).Style.Font.SetBold().Font.SetFontSize(14);
        foreach (var (index, sentence) in sheet.Sentences.Index())
            worksheet.Cell(index + 2, 1).Value = CellText.Of(sentence);
        foreach (var (index, column) in columns.Index())
        {
            worksheet
                .Cell(sheet.HeaderRow, index + 1)
                .SetValue(WithUnitBelow(column.Header))
                .Style.Font.SetBold()
                .Font.SetFontColor(XLColor.White)
                .Fill.SetBackgroundColor(XLColor.FromArgb(0x2F4A3C))
                .Alignment.SetWrapText()
                .Alignment.SetVertical(XLAlignmentVerticalValues.Center)
                .Alignment.SetHorizontal(AlignmentOf(column.Format))
                .Alignment.SetIndent(1);
        }

        worksheet.Row(sheet.HeaderRow).Height =
            LineHeight * columns.Max(column => LinesOf(WithUnitBelow(column.Header), column)) + 6;
    }

    private static string WithUnitBelow(string header) => header.Replace(" (", "\n(", StringComparison.Ordinal);

    /// <summary>An estimate that errs on the tall side.</summary>
    private static int LinesOf(string text, WorksheetColumn column) =>
        text.Split('\n').Sum(part => 1 + (int)(part.Length / (column.Width - 2)));

    private void Write(IXLCell target, Cell cell, WorksheetColumn column, Line line)
    {
        var look = (
            cell.Kind,
            Format: column.Format == Formats.Text ? Formats.Text : line.Format ?? column.Format,
            column.Wraps,
            Bold: line.IsBold && !column.Wraps
        );
        if (styles.TryGetValue(look, out var style))
        {
            target.Style = style;
        }
        else
        {
            styles[look] = Dress(target.Style, look.Kind, look.Format)
                .Font.SetBold(look.Bold)
                .Alignment.SetWrapText(look.Wraps);
        }

        switch (cell.Content)
        {
            case string text:
                target.Value = CellText.Of(text);
                break;
            case double number:
                target.Value = double.IsFinite(number) ? number : XLError.NumberInvalid;
                break;
            case FormulaPart term:
                term.WriteTo(formula.Clear(), sheet);
                target.FormulaA1 = formula.ToString();
                break;
        }
    }

    private static IXLStyle Dress(IXLStyle style, CellKind kind, string format)
    {
        style
            .NumberFormat.SetFormat(format)
            .Alignment.SetVertical(XLAlignmentVerticalValues.Top)
            .Alignment.SetHorizontal(AlignmentOf(format))
            .Alignment.SetIndent(1);
        return kind switch
        {
            CellKind.Input => style
                .Font.SetFontColor(XLColor.FromArgb(0x0000C0))
                .Fill.SetBackgroundColor(XLColor.FromArgb(0xFFF9DB)),
            CellKind.Given => style.Font.SetItalic().Fill.SetBackgroundColor(XLColor.FromArgb(0xECECEC)),
            _ => style,
        };
    }

    private static XLAlignmentHorizontalValues AlignmentOf(string format) =>
        format == Formats.Text ? XLAlignmentHorizontalValues.Left : XLAlignmentHorizontalValues.Right;
}
