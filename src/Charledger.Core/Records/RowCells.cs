using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Records;

/// <summary>
/// The cells of one row, by their columns, as a kind's declaration reads them. The reader of files supplies them. A
/// cell that cannot be read notes a fault and gives a stand-in, so that a record is built in one expression and the
/// row's other faults are found too.
/// </summary>
internal abstract class RowCells
{
    public abstract RowSource Source { get; }

    public abstract bool HasFault { get; }

    /// <summary>The messages of all its faults so far. Null if it has none.</summary>
    public abstract string? FaultText { get; }

    /// <summary>Notes why the row cannot be used. Only a column's first fault is kept.</summary>
    /// <param name="message">The cause and the remedy, in sentences that follow the place.</param>
    public abstract void Fault(string code, RecordColumn? column, string message);

    /// <summary>Notes something that was read, but deserves a warning.</summary>
    public abstract void Doubt(string code, RecordColumn? column, string message);

    /// <summary>Says that what has been read so far is worth keeping, if it had no fault.</summary>
    public abstract void KeepDespiteLaterFaults();

    public abstract bool IsFilled(RecordColumn column);

    public abstract Id Id(IdColumn column);

    public abstract Id OptionalId(IdColumn column);

    public string Text(RecordColumn column) => OptionalText(column) ?? Missing(column, "");

    public abstract string? OptionalText(RecordColumn column);

    public DateOnly Date(DateColumn column) => OptionalDate(column) ?? Missing(column, default(DateOnly));

    public abstract DateOnly? OptionalDate(DateColumn column);

    public double Number(NumberColumn column) => OptionalNumber(column) ?? Missing(column, 0);

    /// <summary>A number within its column's range, in the column's own unit.</summary>
    public abstract double? OptionalNumber(NumberColumn column);

    public Percent Percentage(NumberColumn column) => new(Number(column));

    public Percent? OptionalPercentage(NumberColumn column) => Percent.OrNull(OptionalNumber(column));

    /// <summary>An amount with its unit, which the row's <c>unit</c>, the header or the cell itself may give.</summary>
    public abstract (double Amount, AmountUnit Unit) Amount(NumberColumn column);

    /// <summary>The unit that the header or the cell gave for the number just read from a column.</summary>
    public abstract StatedUnit? UnitStatedFor(NumberColumn column);

    public T Word<T>(WordColumn<T> column, T ifUnreadable = default)
        where T : struct => OptionalWord(column) ?? Missing(column, ifUnreadable);

    public T? OptionalWord<T>(WordColumn<T> column)
        where T : struct => (T?)WordIn(column);

    /// <summary>
    /// It is not generic, because a generic virtual call for each cell would slow a large table down.
    /// </summary>
    protected abstract object? WordIn(WordColumn column);

    protected T Missing<T>(RecordColumn column, T standIn)
    {
        Fault("missing-value", column, $"{column.Name} is empty. Fill it in.");
        return standIn;
    }
}
