using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records;

/// <summary>
/// What one pass over a table has made of its rows. Those in doubt wait for its end, since a later row may settle them.
/// </summary>
internal sealed class TableRecords(RecordKind kind)
{
    private readonly List<DoubtedRow> doubted = [];

    public List<Row> Rows { get; } = [];

    public List<RejectedRow> Rejected { get; } = [];

    public List<ReversalRow> Reversals { get; } = [];

    public RowFindings Findings { get; } = new();

    /// <param name="kept">The record, if it counts although it has faults.</param>
    public void AddFaulty(RejectedRow identity, IEnumerable<RowFault> faults, Row? kept)
    {
        foreach (var fault in faults)
            Report(identity, fault, kind.FaultSeverity());
        if (kept is null)
            Rejected.Add(identity);
        else
            Rows.Add(kept);
    }

    /// <summary>
    /// A note is left out, but it may take back a load by its id, or unnamed rows by their mark or colour.
    /// </summary>
    public void AddNote(TableRow note, RowSource source)
    {
        var text = string.Join(' ', note.Cells.Select(cell => cell.Text)).Trim();
        if (kind == RecordKind.Deliveries && string.Join(' ', RowRemarks.TakenBack(text)) is { Length: > 0 } named)
        {
            Reversals.Add(new(default, default, null) { Source = source, Named = named });
        }
        else if (
            kind is RecordKind.Deliveries or RecordKind.Batches
            && RowRemarks.IsLegend(text, note.Cells.Any(cell => cell.Footnote is not null))
        )
        {
            var message =
                $"this note, {RowReader.Quoted(text)}, says that rows with some mark or colour do not count, "
                + "and it cannot be told which they are. Delete those rows, and the note.";
            Findings.Add(source, new("unread-legend", null, message), Severity.Blocking);
            return;
        }

        Findings.Add(
            source,
            new(
                "note-row",
                null,
                "the row is taken as a note, and left out. If it is a record, give each of its values a cell."
            ),
            Severity.Warning
        );
    }

    public void AddDoubted(DoubtedRow row)
    {
        if (row.IsKept && !row.Doubt.IsOfSubtotal)
            Settle(row);
        else
            doubted.Add(row);
    }

    public void SettleDoubts(Subtotals subtotals)
    {
        if (Rows is [DeliveryRow first, ..] && subtotals.DoubtOn(first) is { } onTop)
        {
            Rows.RemoveAt(0);
            doubted.Add(
                new(onTop, first, new(kind, first.DeliveryId, first.BatchId, first.Date) { Source = first.Source })
            );
        }

        if (doubted.Count == 0)
            return;

        var wanted = doubted.SelectMany(NamesOf).ToHashSet();
        var sound = Rows.Where(row => row is not DeliveryRow { Fault: not null })
            .SelectMany(row => NamesOf(row).Where(wanted.Contains), (row, name) => (row, name))
            .ToLookup(each => each.name, each => each.row);
        foreach (var row in doubted)
        {
            if (!subtotals.StillStands(row.Doubt, row.Identity.Key))
            {
                Admit(row);
            }
            else if (
                NamesOf(row).SelectMany(name => sound[name].TakeLast(1)).FirstOrDefault(row.IsReplacedBy) is
                { } replacement
            )
            {
                LeaveOut(row, replacement);
            }
            else
            {
                Settle(row);
            }
        }

        Rows.Sort((one, other) => one.Source.Row.CompareTo(other.Source.Row));
    }

    /// <summary>
    /// What a row shares with the one that replaces it: its key, or its ticket. The parts of a blend differ by their
    /// batch.
    /// </summary>
    private static IEnumerable<(bool IsTicket, Id Name, Id Batch)> NamesOf(Row? row) =>
        row switch
        {
            DeliveryRow { Ticket.IsEmpty: false } load =>
            [
                (false, load.DeliveryId, load.BatchId),
                (true, load.Ticket, load.BatchId),
            ],
            DeliveryRow load => [(false, load.DeliveryId, load.BatchId)],
            BatchRow batch => [(false, batch.BatchId, batch.BatchId)],
            SampleRow { BatchId.IsEmpty: true } sample => [(false, sample.SampleId, sample.DeliveryId)],
            SampleRow sample => [(false, sample.SampleId, sample.BatchId)],
            _ => [],
        };

    private static IEnumerable<(bool IsTicket, Id Name, Id Batch)> NamesOf(DoubtedRow row) =>
        row switch
        {
            { Record: { } record } => NamesOf(record),
            { Identity: { BatchId.IsEmpty: true } faulty } => [(false, faulty.Key, faulty.DeliveryId)],
            { Identity: var faulty } => [(false, faulty.Key, faulty.BatchId)],
        };

    private void Admit(DoubtedRow row) => AddFaulty(row.Identity, row.Faults, row.Record);

    private void LeaveOut(DoubtedRow row, Row replacement) =>
        Report(
            row.Identity,
            new(
                "replaced-row",
                null,
                $"{row.Doubt.Cause}. It is left out, "
                    + FormattableString.Invariant($"and row {replacement.Source.Row} counts in its place. ")
                    + "Delete it if that is right."
            ),
            Severity.Warning
        );

    private void Settle(DoubtedRow row)
    {
        Report(row.Identity, new(row.Doubt.Code, null, row.Message), row.Severity);
        if (row.Reversal is { } reversal)
            Reversals.Add(reversal);
        if (row.IsKept)
        {
            Admit(row);
        }
        else if (row.Doubt.Kind != DoubtKind.Subtotal)
        {
            AddFaulty(
                row.Identity,
                row.Faults,
                row.HeldLoad is { } load ? load with { Fault = $"{row.Message} {load.Fault}".TrimEnd() } : null
            );
        }
    }

    private void Report(RejectedRow row, RowFault fault, Severity severity) =>
        Findings.Add(
            row.Source,
            fault,
            severity,
            row.BatchId.TextOrNull,
            kind == RecordKind.Deliveries ? row.Key.TextOrNull : row.DeliveryId.TextOrNull
        );
}
