using Charledger.Intake.Refusals;

namespace Charledger.Intake.Tables.Sheets;

/// <summary>
/// Steps through a sheet and keeps nothing, so that a table of millions of rows costs no more than what is made of it.
/// </summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>The current row's number as a spreadsheet shows it.</summary>
    public int Number { get; protected set; }

    /// <summary>How many cells the current row has, empty ones included.</summary>
    public int Count { get; protected set; }

    /// <summary>A cell of the current row, which is empty past the row's end.</summary>
    public abstract Cell this[int column] { get; }

    /// <exception cref="UnreadableTableException">The sheet is damaged, or passes a limit.</exception>
    public abstract bool Next();

    /// <summary>
    /// A text file's cell as UTF-8, for readers that can take its commonest forms without making a string. Otherwise
    /// empty.
    /// </summary>
    public virtual ReadOnlySpan<byte> Bytes(int column) => [];

    public bool IsBlank(int fromColumn = 0)
    {
        for (var column = fromColumn; column < Count; column++)
        {
            if (Bytes(column) is [> (byte)'=' and <= (byte)'~', ..] || !this[column].IsEmpty)
                return false;
        }

        return true;
    }

    public TableRow ToRow()
    {
        var length = Count;
        while (length > 0 && this[length - 1].IsEmpty)
            length--;

        var cells = new Cell[length];
        for (var column = 0; column < length; column++)
            cells[column] = this[column];
        return new(Number, cells);
    }

    public abstract void Dispose();
}
