using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;

namespace Charledger.Intake.LabReports.Leftovers;

/// <summary>Labels the numbers that a table's row leaves over, by their row or by their column.</summary>
internal static class TableLeftovers
{
    /// <returns>Null for a line that its table does not explain.</returns>
    public static IEnumerable<Leftover>? In(ScannedLine line, Func<ReportCell, bool> isOpen)
    {
        if (line.Row is not { } row)
            return null;
        var open = row.Table.Columns.Where(column =>
            MayHoldResults(column) && row.Cells[column.Index] is { } cell && isOpen(cell)
        );
        return row.Table switch
        {
            AnalyteRows table when table.IsOfNoSample(row.Name) => [],
            AnalyteRows table when row.IsRead => open.Select(column => InPanel(line, row, table, column))
                .OfType<Leftover>(),
            AnalyteColumns when row.IsRead => row.Name.Kind == RowKind.Other
                ? []
                : open.Select(column => UnderHeading(line, row, column)),
            SampleList when row.IsRead => open.Select(column => UnderHeading(line, row, column)),

            // The rest are the edges of classes, and the numbers and positions of readings.
            _ when row.IsRead => [],
            _ => LabelledByRow(line, row, open),
        };
    }

    private static bool MayHoldResults(ReportColumn column) =>
        column.Role is ColumnRole.Result or ColumnRole.Unknown or ColumnRole.Label;

    /// <summary>In a table with no known label, the headings still tell the results from the limits.</summary>
    private static IEnumerable<Leftover>? LabelledByRow(
        ScannedLine line,
        ScannedRow row,
        IEnumerable<ReportColumn> open
    ) =>
        row.Table.Columns.Find(column => column.Role == ColumnRole.Label) is { } labels
        && row.Cells[labels.Index] is { Figure: null, IsKey: false } label
            ? open.Select(column => InRow(line, row, column, label, row.Table.Columns))
            : null;

    private static Leftover? InPanel(ScannedLine line, ScannedRow row, AnalyteRows table, ReportColumn column)
    {
        if (table.Panels.Find(each => each.Columns.Contains(column)) is not { } panel)
        {
            return InRow(
                line,
                row,
                column,
                LooseLeftovers.LabelBefore(row.Cells[column.Index]!, line.Line),
                table.Columns[(table.Panels[^1].Columns[^1].Index + 1)..]
            );
        }

        var figure = InRow(line, row, column, row.Cells[panel.Label.Index], panel.Columns);
        if (panel.ResultsIn(line.Sample).Find(result => result.Column == column) is { } result)
        {
            return figure with
            {
                Sample = result.SampleIn(line.Sample).With(row.Name.Names),
                Column = [.. column.Meanings, .. panel.Headings],
            };
        }

        // A further column of a known row is as well known as its heading, and one before the labels numbers the rows.
        var isKnown =
            column.Index <= panel.Label.Index || column.Title?.Meaning.IsKnown == true || OtherFigures.Include(figure);
        return isKnown ? null : UnderHeading(line, row, column) with { IsSetAsResult = false };
    }

    private static Leftover InRow(
        ScannedLine line,
        ScannedRow row,
        ReportColumn column,
        ReportCell? label,
        List<ReportColumn> beside
    ) =>
        new(row.Cells[column.Index]!, label, line.Sample.With(row.Name.Names), line.Section)
        {
            Qualifiers =
            [
                .. beside
                    .Select(other => row.Cells[other.Index])
                    .Where(cell => cell != label)
                    .Concat(column.Own)
                    .OfType<ReportCell>()
                    .Where(LooseLeftovers.Qualifies),
            ],
            Column = column.Meanings,
        };

    private static Leftover UnderHeading(ScannedLine line, ScannedRow row, ReportColumn column)
    {
        var words = column.Own.Distinct().Where(heading => !heading.Meaning.IsQualifier).ToList();
        var label =
            words.Count > 0
                ? words.Aggregate((upper, lower) => upper.Then(lower))
                : column.Shared.LastOrDefault(heading => !heading.Meaning.IsQualifier) ?? column.Title;
        return new(row.Cells[column.Index]!, label, line.Sample.With(row.Name.Names), line.Section)
        {
            Qualifiers =
            [
                .. column.Own.Concat(column.Shared).Where(heading => heading.Meaning.IsQualifier && heading != label),
            ],
            Column = column.Meanings,
        };
    }
}
