using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Finds the columns of a table whose cells name analytes.</summary>
internal static class LabelColumns
{
    /// <summary>
    /// Of two with no result between them, such as a code and a name, the one with more different labels is taken.
    /// </summary>
    public static List<ReportColumn> Among(
        List<ReportColumn> columns,
        IEnumerable<ReportLine> rows,
        ReportContext context
    )
    {
        var hits = new int[columns.Count];
        var named = columns.ConvertAll(_ => new HashSet<string>());
        var texts = rows.SelectMany(row => row.Cells)
            .Where(cell => cell is { Figure: null, Meaning.IsQualifier: false });
        foreach (var cell in texts)
        {
            if (ColumnFinder.Of(cell, columns) is { } column && IsLabel(cell, column, context))
            {
                hits[column.Index]++;
                named[column.Index].Add(cell.Text);
            }
        }

        var labels = new List<ReportColumn>();
        foreach (var column in columns.Where(column => MayHoldLabels(column, hits[column.Index])))
        {
            if (labels is not [.., var last] || BeginsPanel(column, last, columns))
            {
                labels.Add(column);
            }
            else if (
                column.Role == ColumnRole.Label
                && (last.Role != ColumnRole.Label || named[column.Index].Count > named[last.Index].Count)
            )
            {
                labels[^1] = column;
            }
        }

        return labels;
    }

    private static bool IsLabel(ReportCell cell, ReportColumn column, ReportContext context) =>
        cell.Meaning
            is { Analyte: not null }
                or { Main: [LabTerm.Other] or [LabTerm.Other, LabTerm.Pcb or LabTerm.Pcddf, ..] }
        || (column.Role == ColumnRole.Label && Labels.AnalyteOf(cell, context) is not null);

    private static bool MayHoldLabels(ReportColumn column, int hits) =>
        hits > 0
        && column switch
        {
            { Role: ColumnRole.Label } => true,
            { Field: FieldKind.ReportDate or FieldKind.Kind or FieldKind.Other }
                when 2 * hits > column.Tally.Texts && hits > 1 => true,
            { HoldsFigures: true }
            or { Role: ColumnRole.Aside, Index: > 0 }
            or { Field: not (null or FieldKind.Description or FieldKind.BareName) } => false,
            _ => hits >= Math.Min(column.Tally.Texts / 5.0, 5),
        };

    private static bool BeginsPanel(ReportColumn column, ReportColumn last, List<ReportColumn> columns)
    {
        // Labels under "Metals, mg/kg dry" have a heading that would suit results.
        var isHeadedAsLabels = column is { Role: ColumnRole.Label } or { Role: ColumnRole.Result, Tally.Figures: 0 };
        if (!isHeadedAsLabels && last.Role == ColumnRole.Label)
            return false;
        var followsResults = columns[last.Index..column.Index]
            .Exists(between => between is { HoldsFigures: true, Role: ColumnRole.Result or ColumnRole.Unknown });
        return followsResults && columns.Skip(column.Index).Any(after => after.HoldsFigures);
    }
}
