using Charledger.Core.Findings;

namespace Charledger.Intake.Refusals;

/// <summary>
/// Ends the reading of a file or sheet from deep in its rows. Whoever reads the table turns it into a finding.
/// </summary>
/// <param name="message">The cause and the remedy, in sentences that follow the file's name.</param>
internal sealed class UnreadableTableException(string code, string message, int? row = null) : Exception(message)
{
    private const string SaveAsXlsx =
        "In Excel, choose File, Save As, and the type \"Excel Workbook (*.xlsx)\". "
        + "In LibreOffice Calc, choose File, Save As, and the type \"Excel 2007-365 (*.xlsx)\".";

    public string Code => code;

    /// <param name="what">What the file is instead, such as "a PDF".</param>
    public static UnreadableTableException NotATable(string what) =>
        new("not-a-table", $"the file is {what}, which cannot be read as a table. Save the table as CSV or XLSX.");

    /// <summary>
    /// Only in XLSX are hidden rows, struck cells and number formats seen as a person sees them. A CSV copy would lose
    /// them, so the advice names XLSX alone.
    /// </summary>
    /// <param name="steps">How to save it as XLSX, if not in Excel or LibreOffice.</param>
    public static UnreadableTableException OtherSpreadsheet(string what, string steps = SaveAsXlsx) =>
        new(
            "not-a-table",
            $"the file is {what}, which Charledger does not read. {steps} Send that copy in its place. Renaming the file is not enough."
        );

    public Finding ToFinding(string path, Severity severity, string? sheet = null) =>
        new(
            code,
            severity,
            $"{path}{(sheet is null ? "" : $", sheet {sheet}")}{(row is null ? "" : $", row {row}")}: {Message}"
        )
        {
            File = path,
            Sheet = sheet,
            Row = row,
        };
}
