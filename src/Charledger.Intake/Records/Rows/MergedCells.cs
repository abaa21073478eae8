using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records.Rows;

/// <summary>
/// Gives each row of a merged cell its value, as a reader of the sheet would. An amount cannot be shared out so, and
/// becomes an error.
/// </summary>
internal sealed class MergedCells(RowCursor rows, IEnumerable<MergedRange> merged, IReadOnlySet<int> additiveColumns)
    : RowCursor
{
    private readonly ILookup<int, MergedRange> byFirstRow = merged
        .Where(range => range.LastRow > range.FirstRow)
        .ToLookup(range => range.FirstRow);
    private readonly Dictionary<int, (int LastRow, Cell Cell)> open = [];
    private bool isBlank;

    public override Cell this[int column] =>
        !isBlank && open.TryGetValue(column, out var merge) && merge.LastRow >= Number ? merge.Cell : rows[column];

    public override bool Next()
    {
        if (!rows.Next())
            return false;

        (Number, Count, isBlank) = (rows.Number, rows.Count, rows.IsBlank());
        foreach (var range in byFirstRow[Number])
        {
            var cell = rows[range.FirstColumn];
            open[range.FirstColumn] = (
                range.LastRow,
                additiveColumns.Contains(range.FirstColumn) && !cell.IsEmpty
                    ? Cell.OfError("one cell merged over several rows")
                    : cell
            );
        }

        return true;
    }

    public override void Dispose() => rows.Dispose();
}
