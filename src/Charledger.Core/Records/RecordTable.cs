using Charledger.Core.Findings;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Records;

/// <summary>Who writes a kind of table, and so vouches for it.</summary>
internal enum Keeper
{
    /// <summary>The project's developer, in any file under <c>records/</c>.</summary>
    Developer,

    /// <summary>The registry, in one CSV file beside <c>project.json</c> that is named after the kind.</summary>
    Registry,
}

/// <summary>What makes a row the same one in another file, or in another version of its file.</summary>
/// <param name="Within">A second part of the key, such as a delivery's batch.</param>
internal readonly record struct RowKey(Id Id, Id Within = default)
{
    public override string ToString() => Within.IsEmpty ? Id.Text : $"({Id}, {Within})";
}

/// <summary>
/// The amount of a row that a subtotal would add up, with what helps to tell a subtotal from a record.
/// </summary>
internal readonly record struct SummedRow(Id Id, double Amount, Id Batch = default, bool HasTicket = false);

/// <summary>
/// The declaration of one kind of record. The reader, the templates, the merging of files and the list of changes all
/// follow from it, and a test holds the manual to it. This part is the same for every type of row.
/// </summary>
internal abstract class RecordTable(RecordKind kind)
{
    public RecordKind Kind => kind;

    /// <summary>What one row is, as a sentence.</summary>
    public required string Meaning { get; init; }

    public required Keeper KeptBy { get; init; }

    /// <summary>
    /// What a fault in the table does. Leaving out a batch, a delivery or a baseline only lowers the credits, so it is
    /// held. Leaving out a charge, a request or a map's warmer temperature would raise them, so it blocks.
    /// </summary>
    public required Severity FaultSeverity { get; init; }

    /// <summary>
    /// Whether its rows cap those of another table. Unread as a whole, it blocks, since none can tell what it caps.
    /// </summary>
    public bool CapsOtherRecords { get; init; }

    /// <summary>What it does when no row of the table can be read.</summary>
    public Severity RefusalSeverity => CapsOtherRecords ? Severity.Blocking : FaultSeverity;

    /// <summary>What it does to have rows under a methodology that does not read them. Null for no finding.</summary>
    public Severity? UnusedSeverity { get; init; }

    /// <summary>The columns that a header must have, beginning with the row's own id.</summary>
    public required RecordColumn[] Needed { get; init; }

    public RecordColumn[] Optional { get; init; } = [];

    /// <summary>Optional columns that templates leave out.</summary>
    public RecordColumn[] Rare { get; init; } = [];

    /// <summary>Whether a header can do without a needed column, because others stand for it.</summary>
    public Func<IHeaderColumns, RecordColumn, bool> Excuses { get; init; } = (_, _) => false;

    /// <summary>Other beginnings of a file's or sheet's name that tell this kind, parted by commas.</summary>
    public string OtherNames { get; init; } = "";

    /// <summary>
    /// Whether a header that is complete for another kind counts before this one, whatever the table's name. Projects
    /// have files such as equipment.csv with the columns of <c>emissions</c>, and those must go on being read.
    /// </summary>
    public bool YieldsToOtherKinds { get; init; }

    /// <summary>
    /// Words for what a row is about, parted by spaces, which any header may add: "delivered" in "Mass delivered".
    /// </summary>
    public string Subject { get; init; } = "";

    /// <summary>
    /// Whether its rows are samples or tests, so that "test" and "duplicate" beside one cast no doubt on it.
    /// </summary>
    public bool IsOfTests { get; init; }

    /// <summary>
    /// Whether every row is kept. Otherwise equal rows count once, and different rows with one key conflict.
    /// </summary>
    public bool KeysMayRepeat { get; init; }

    /// <summary>The key of a row that could not be read. It must be stated where the key has two parts.</summary>
    public Func<RejectedRow, RowKey> KeyOfRejected { get; init; } = row => new(row.Key);

    public bool IsKeptByRegistry => KeptBy == Keeper.Registry;

    public IEnumerable<RecordColumn> Columns => [.. Needed, .. Optional, .. Rare, .. OfEveryKind];

    private RecordColumn[] OfEveryKind => IsKeptByRegistry ? [] : [CommonColumns.Evidence];

    public RecordColumn? Column(string name) => Columns.FirstOrDefault(column => column.Name == name);

    public IEnumerable<string> TemplateHeader =>
        Needed.Concat(Optional).Concat(OfEveryKind).Select(column => column.Name);

    public IReadOnlyList<string> SubjectWords => field ??= Spelling.Words(Subject);

    /// <summary>Its own name and its other names, as spellings are compared.</summary>
    public IReadOnlyList<string> NameKeys => field ??= Spelling.Keys($"{Kind.Word()},{OtherNames}");

    /// <summary>Whether a faulty row is a rival to a sound one with its key.</summary>
    public abstract bool KeepsRejected { get; }

    /// <summary>The key by which files are merged, where that is not the <see cref="RowKey"/>.</summary>
    public abstract Func<Row, object>? LongKeyOf { get; }

    /// <summary>Whether a file's or sheet's name has this kind's in it, anywhere.</summary>
    public bool IsMentionedIn(string name) => !IsKeptByRegistry && NameKeys.Any(Spelling.Key(name).Contains);

    public abstract Row ReadRow(RowCells cells);

    public abstract RowKey KeyOf(Row row);

    /// <summary>Null for a kind whose conflicting rows are simply left out.</summary>
    public abstract RejectedRow? Rejected(Row row);

    /// <summary>Null for a kind whose rows nobody adds up.</summary>
    public abstract SummedRow? SummedOf(Row row);

    public abstract bool IsOnlyACharge(Row row);

    public abstract IReadOnlyList<Row> RowsOf(RecordSet records);

    public abstract RecordSet WithRows(RecordSet records, IEnumerable<Row> rows);
}

/// <summary>The part of a kind's declaration that depends on its type of row.</summary>
internal sealed class RecordTable<TRow>(RecordKind kind) : RecordTable(kind)
    where TRow : Row
{
    /// <summary>
    /// Makes a record of a row's cells, and notes what is wrong with them. It counts only if nothing is.
    /// </summary>
    public required Func<RowCells, TRow> Read { get; init; }

    public required Func<TRow, RowKey> Key { get; init; }

    /// <summary>For a key of more than two parts: a tuple of them, by which files are then merged.</summary>
    public Func<TRow, object>? LongKey { get; init; }

    /// <summary>
    /// For a kind that other rows refer to: what stands for a row whose key is in conflict, so that it is known to
    /// exist although it cannot be used.
    /// </summary>
    public Func<TRow, RejectedRow>? AsRejected { get; init; }

    /// <summary>For a kind whose amounts people add up, so that a subtotal among its rows is found.</summary>
    public Func<TRow, SummedRow>? Summed { get; init; }

    /// <summary>
    /// Whether a row can only lower the credits, and so still counts when it is marked as void or is hidden.
    /// </summary>
    public Func<TRow, bool> OnlyLowersCredits { get; init; } = _ => false;

    /// <summary>Where a <see cref="RecordSet"/> keeps the rows.</summary>
    public required Func<RecordSet, IReadOnlyList<TRow>> RowsIn { get; init; }

    public required Func<RecordSet, IReadOnlyList<TRow>, RecordSet> SetRows { get; init; }

    public override bool KeepsRejected => AsRejected is not null;

    public override Func<Row, object>? LongKeyOf => LongKey is null ? null : row => LongKey((TRow)row);

    public override Row ReadRow(RowCells cells)
    {
        Row row = Read(cells);
        return cells.IsFilled(CommonColumns.Evidence)
            ? row with
            {
                Evidence = cells.OptionalText(CommonColumns.Evidence),
            }
            : row;
    }

    public override RowKey KeyOf(Row row) => Key((TRow)row);

    public override RejectedRow? Rejected(Row row) => AsRejected?.Invoke((TRow)row);

    public override SummedRow? SummedOf(Row row) => Summed?.Invoke((TRow)row);

    public override bool IsOnlyACharge(Row row) => OnlyLowersCredits((TRow)row);

    public override IReadOnlyList<Row> RowsOf(RecordSet records) => RowsIn(records);

    public override RecordSet WithRows(RecordSet records, IEnumerable<Row> rows) =>
        SetRows(records, rows as IReadOnlyList<TRow> ?? rows.Cast<TRow>().ToArray());
}
