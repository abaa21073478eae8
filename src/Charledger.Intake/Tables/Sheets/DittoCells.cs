namespace Charledger.Intake.Tables.Sheets;

/// <summary>Gives a cell that has only a ditto mark the last value above it, as a reader of the sheet would.</summary>
internal sealed class DittoCells(RowCursor rows) : RowCursor
{
    /// <summary>The last cell of each column that had anything in it.</summary>
    private readonly Dictionary<int, Cell> above = [];
    private readonly List<Cell> cells = [];

    public override Cell this[int column] => column < cells.Count ? cells[column] : default;

    public override bool Next()
    {
        if (!rows.Next())
            return false;

        (Number, Count) = (rows.Number, rows.Count);
        cells.Clear();
        for (var column = 0; column < Count; column++)
        {
            var cell = rows[column];
            cells.Add(IsDitto(cell) ? above.GetValueOrDefault(column, cell) : cell);
            if (!cell.IsEmpty)
                above[column] = cells[column];
        }

        return true;
    }

    public override void Dispose() => rows.Dispose();

    /// <summary>One that is struck through or hidden stays as it is, so that its row is doubted.</summary>
    private static bool IsDitto(Cell cell) =>
        cell is { Kind: CellKind.Text, Text.Length: <= 5, IsStruck: false, MayBeStruck: false, IsHidden: false }
        && cell.Text.ToUpperInvariant()
            is "\""
                or "''"
                or "”"
                or "〃"
                or "-\"-"
                or "-DO-"
                or "DITTO"
                or "DITO"
                or "IDEM";
}
