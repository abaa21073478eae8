using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>
/// Gives the results of a table's rows the statuses and the signs that stand in columns of their own.
/// </summary>
internal sealed class RowStatuses
{
    /// <summary>Enough rows to tell what a column holds.</summary>
    private const int RowsAsked = 2000;

    private const string Blank = "(blank)";

    private readonly List<StatusColumn> telling;
    private readonly StatusColumn? revisions;
    private readonly StatusScopes scopes;

    public RowStatuses(List<ReportColumn> columns, ReportHeader header, List<ReportLine> rows)
    {
        var asked = rows.Take(RowsAsked).ToList();
        var cells = asked.SelectMany(row => row.Cells).ToLookup(cell => ColumnFinder.Of(cell, columns));
        telling =
        [
            .. columns
                .Select(column => StatusColumn.Of(column, [.. cells[column]], asked.Count))
                .OfType<StatusColumn>(),
        ];
        revisions = telling.Find(each => each.Kind == StatusKind.Revision);
        scopes = new(columns, header, telling, cells);
    }

    /// <summary>Moves each sign in a row to the figure that it belongs to.</summary>
    /// <param name="speaksOfRow">
    /// Whether a word in a column with no heading of a status is about the row's results.
    /// </param>
    /// <returns>The status of each column's cell; null if none has any.</returns>
    public Status?[]? Read(ReportCell?[] row, Func<ReportColumn, ReportCell?[], bool> speaksOfRow)
    {
        Status?[]? statuses = null;
        foreach (var each in telling)
        {
            var title = each.Column.Title;
            if (row[each.Column.Index] is not { } cell)
            {
                if (each.OnlyTicks && Array.Find(row, other => other is not null) is { } first)
                    Give(scopes.OfStatus(each), new(Verdict.Unknown, first.Reworded(Blank), title));
                continue;
            }

            var (verdict, sign) = each.Read(cell);
            var isHeaded = title is not null && each.Kind != StatusKind.Remark;
            if (verdict > Verdict.Released && (isHeaded || speaksOfRow(each.Column, row)))
                Give(scopes.OfStatus(each), new(verdict.Value, cell, each.NeedsHeading ? title : null));

            // A result that was withdrawn and then blanked is still missing.
            if (verdict == Verdict.Withdrawn && scopes.Figures is [var only] && each.Kind != StatusKind.Name)
                row[only.Index] ??= cell.Reworded(Blank);

            if (sign is null)
                continue;
            var (signed, isClear) = scopes.OfSign(each);
            if (!isClear || !signed.TrueForAll(column => Sign(row, column, sign, cell)))
                Give(signed, new(Verdict.Doubted, cell, title));
        }

        return statuses;

        void Give(List<ReportColumn> scope, Status status)
        {
            statuses ??= new Status?[row.Length];
            foreach (var column in scope)
                statuses[column.Index] = Status.Graver(statuses[column.Index], status);
        }
    }

    /// <summary>The number of a row's revision, where the table gives one.</summary>
    public string? RevisionOf(ReportCell?[] row) => revisions is null ? null : row[revisions.Column.Index]?.Text ?? "";

    /// <returns>False if the figure already has the opposite sign.</returns>
    private static bool Sign(ReportCell?[] row, ReportColumn column, string sign, ReportCell from)
    {
        if (row[column.Index] is not { Figure.Number: { } number } figure)
        {
            if (row[column.Index] is null or { Figure.IsNotDetected: false })
                row[column.Index] = (row[column.Index] ?? from).Reworded(sign == "<" ? "ND" : from.Text);
            return true;
        }

        if (number.Bound != Bound.Exact)
            return number.Bound == (sign == "<" ? Bound.Below : Bound.Above);
        row[column.Index] = figure.Signed(sign);
        return true;
    }
}
