using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Finds the test method that a table gives for a content of carbon. Null where it gives none.</summary>
internal static class TabledMethods
{
    /// <summary>
    /// In a table with a row for each analyte: under "Method", or else any standard that the row cites.
    /// </summary>
    public static string? InRow(Panel panel, ReportCell?[] row)
    {
        var beside = panel.Columns.FindAll(column => column != panel.Label && !column.Says(LabTerm.Limit));
        return MethodNames.Listed(beside.Where(HoldsMethods).Select(column => TextOf(row[column.Index])))
            ?? MethodNames.CitedIn(beside.Select(column => row[column.Index]?.Text));
    }

    /// <summary>
    /// In a table with a column for each analyte: in the sample's row, or else among the column's headings.
    /// </summary>
    public static string? OfColumn(ReportColumn results, List<ReportColumn> columns, ReportCell?[] row)
    {
        var inRow = ColumnOfMethods(results, columns) is { } methods ? TextOf(row[methods.Index]) : null;
        return inRow ?? CitedIn(results.Own) ?? CitedIn(results.Shared);

        static string? CitedIn(List<ReportCell> headings) => MethodNames.CitedIn(headings.Select(cell => cell.Text));
    }

    /// <summary>Of several columns of methods, each belongs to the results before it.</summary>
    private static ReportColumn? ColumnOfMethods(ReportColumn results, List<ReportColumn> columns)
    {
        var methods = columns.FindAll(HoldsMethods);
        if (methods.Find(column => column.Title?.Meaning == Meaning.CarbonMethodColumn) is { } ofTemplate)
            return results.Analyte is Analyte.OrganicCarbon or Analyte.TotalCarbon ? ofTemplate : null;
        if (methods is [var only])
            return only;
        var following = columns.Skip(results.Index + 1).TakeWhile(column => column.AnalyteLabel is null);
        return following.FirstOrDefault(HoldsMethods);
    }

    private static bool HoldsMethods(ReportColumn column) =>
        column is { Role: ColumnRole.Aside, Title.Meaning: var heading }
        && heading.Has(LabTerm.Method)
        && !heading.HasAny(
            LabTerm.Limit,
            LabTerm.DetectionLimit,
            LabTerm.Uncertainty,
            LabTerm.QualityControl,
            LabTerm.Remark
        );

    /// <summary>A dash, or "n.a.", names no method.</summary>
    private static string? TextOf(ReportCell? cell) =>
        cell is null or { Figure.Number: null } ? null : cell.Text.Trim();
}
