using Charledger.Core.Findings;
using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Intake.Records;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Mappings;

/// <summary>Applies one rule of a mapping to the rows of one table.</summary>
internal sealed class MappedRows : IRowSteps
{
    private readonly RecordRule rule;
    private readonly MappingMatch match;
    private readonly FieldColumns fields;
    private readonly (
        string Column,
        Func<RowReader, Cell> Cell,
        ValueTable<(bool IsKept, string Entry)> Verdicts
    )[] filters;
    private readonly int? ownPlace;
    private readonly int? sharesPlace;

    /// <summary>What each row says of the shares of its batches, by its number.</summary>
    private readonly Dictionary<int, string> statedShares = [];

    /// <summary>
    /// The places of the batch and the amount of a run or a load. A row with neither is a day without a run, or a lorry
    /// that left empty.
    /// </summary>
    private readonly (int Batch, int Amount, string AmountName)? output;

    /// <summary>The rows with nothing in the rule's own column.</summary>
    private readonly HashSet<int> empty = [];
    private readonly List<Row> voided = [];

    /// <summary>For each value by which rows were dropped, what it says of them.</summary>
    private readonly Dictionary<string, DoubtKind?> doubts = [];

    public MappedRows(RecordRule rule, MappingMatch match, FileContext file, Sheet sheet)
    {
        (this.rule, this.match) = (rule, match);
        fields = new(rule, match, file, sheet);
        filters =
        [
            .. (rule.Filters ?? []).Select(filter => (filter.Column, fields.CellIn(filter.Column), EntriesOf(filter))),
        ];
        ownPlace = rule.ForColumn is null ? null : match.Heading.PlaceOf(rule.ForColumn);
        if (
            rule.Kind is RecordKind.Runs or RecordKind.Deliveries
            && rule.TakenAs(CommonColumns.BatchId) is { } batch
            && rule.TakenAs(CommonColumns.Amount) is { } amount
        )
        {
            output = (match.Heading.PlaceOf(batch)!.Value, match.Heading.PlaceOf(amount)!.Value, amount);
        }

        if (
            rule.Fields.GetValueOrDefault(CommonColumns.BatchId.Name) is
            { Kind: StepKind.Split, Columns: [_, var shares] }
        )
        {
            sharesPlace = match.Heading.PlaceOf(shares);
        }

        var filtered = filters.Select(filter => match.Heading.PlaceOf(filter.Column)).OfType<int>().ToHashSet();
        Header = RecordHeader.OfMapping(rule.Kind.Table(), match.Heading.Row, fields.CellsRead, filtered);
    }

    public RecordHeader Header { get; }

    public SheetColumn[] Columns => field ??= [.. fields.Columns];

    public bool IsOfCharges => rule.Kind.FaultSeverity() == Severity.Blocking;

    /// <summary>Why each dropped row was dropped, by its number.</summary>
    public Dictionary<int, (string Column, string Value)> Dropped { get; } = [];

    public RowDoubt? Doubt { get; private set; }

    public bool GaveNothing(int row) => Dropped.ContainsKey(row) || empty.Contains(row);

    public void BeginPass()
    {
        Dropped.Clear();
        empty.Clear();
        voided.Clear();
        fields.BeginPass();
    }

    public bool Drops(RowReader row)
    {
        Doubt = null;
        if (ownPlace is { } place && IsBlank(row.CellAt(place)))
            return empty.Add(row.Source.Row);
        if (
            output is var (batch, amount, name)
            && !row.IsPlainlyAboveZero(amount)
            && IsBlank(row.CellAt(batch))
            && IsNought(row.CellAt(amount))
        )
        {
            Dropped[row.Source.Row] = (name, row.CellAt(amount).Text);
            return true;
        }

        foreach (var (column, cell, verdicts) in filters)
        {
            var value = cell(row).Text;
            if (!verdicts.TryFind(value, out var verdict))
            {
                Doubt ??= Unmet(column, value);
            }
            else if (!verdict.IsKept && !TakesALoadBack(value))
            {
                Dropped[row.Source.Row] = (column, verdict.Entry);
                NoteIfVoid(row, value);
                return true;
            }
        }
        return false;
    }

    public Row Completed(Row record, RowReader row)
    {
        if (sharesPlace is { } place && row.CellAt(place) is { IsEmpty: false } cell)
            statedShares[row.Source.Row] = cell.Text;
        return WithLookUp(record, row);
    }

    /// <summary>A trip that carries no product belongs to no load, whatever ticket it has.</summary>
    private Row WithLookUp(Row record, RowReader row) =>
        fields.LookUp?.Invoke(row) is { } sought
        && (sought.By, record) is not (LookUpKey.Ticket, TripRow { Carries: not Cargo.Product })
            ? record with
            {
                LookUp = sought,
            }
            : record;

    /// <summary>What was read, with each blend in its parts, and with what the void rows take back.</summary>
    public TableReading Finished(TableReading table)
    {
        fields.EndTable();
        if (rule.Fields.GetValueOrDefault(CommonColumns.BatchId.Name) is { Kind: StepKind.Split } split)
            table = Blending.InParts(table, split, statedShares);
        return voided.Count == 0 ? table : VoidRows.AppliedTo(table, rule.Kind.Table(), voided);
    }

    private static ValueTable<(bool, string)> EntriesOf(RowFilter filter) =>
        new([
            .. filter.Keep.Select(entry => (entry, (true, entry))),
            .. filter.Drop.Select(entry => (entry, (false, entry))),
        ]);

    private static bool IsBlank(Cell cell) => cell.IsEmpty || RowReader.MeansNothing(cell.Text);

    private static bool IsNought(Cell cell) => IsBlank(cell) || !cell.Text.AsSpan().ContainsAnyExcept("0.,");

    /// <summary>Dropping a credit note would let the load that it takes back count again.</summary>
    private bool TakesALoadBack(string value) =>
        rule.Kind == RecordKind.Deliveries && DoubtIn(value) == DoubtKind.Reversal;

    private DoubtKind? DoubtIn(string value)
    {
        if (!doubts.TryGetValue(value, out var doubt))
        {
            doubts[value] = doubt = RowStatusWords.IsUndecided(value)
                ? null
                : RowRemarks.DoubtIn(value, isOfTests: false);
        }

        return doubt;
    }

    private void NoteIfVoid(RowReader row, string value)
    {
        if (DoubtIn(value) is DoubtKind.Void or DoubtKind.Unsure && rule.Kind.Table().KeepsRejected)
            voided.Add(fields.WithoutCounting(() => rule.Kind.Table().ReadRow(row)));
    }

    private RowDoubt Unmet(string column, string value) =>
        new(
            RowFindings.UnmetValue,
            DoubtKind.ValueUnsure,
            FieldColumns.NotMet(column, value, match.File.Path),
            $"{MappedSheet.Where}, and say whether such rows count."
        )
        {
            IsForMapping = true,
        };
}
