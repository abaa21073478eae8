using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>
/// As it is read, its dates and its amount may be empty, which are then the default. Its runs fill them in when files
/// are joined.
/// </summary>
internal sealed record BatchRow(Id BatchId, Id ProcessId, DateOnly Start, DateOnly End, double Amount, AmountUnit Unit)
    : Row
{
    public Id Feedstock { get; init; }

    public Percent? MoisturePct { get; init; }

    public double? BulkDensityTM3 { get; init; }

    public double? TempC { get; init; }

    public double? ResidenceMin { get; init; }

    public Id ReactorId { get; init; }
}

/// <summary>Declares the table of <c>batches</c>.</summary>
internal static class BatchRecords
{
    public static readonly IdColumn OwnBatchId = BatchId.AsOwnId($"run, {OwnId}", "The batch's own id.");

    public static readonly DateColumn Start = new(
        "start",
        "started, begin, production start, batch start, date started, beginn, produktionsbeginn, début, inicio"
    )
    {
        Meaning = "The day on which production began.",
        Vague = "from, von",
        IsBeginning = true,
    };

    public static readonly DateColumn End = new(
        "end",
        "ended, finish, finished, production end, batch end, date ended, ende, produktionsende, fin"
    )
    {
        Meaning = "The day on which production ended.",
        Vague = "to, until, stop, completed, completion, bis",
    };

    public static readonly NumberColumn Residence = new(
        "residence_min",
        "residence, residence time, verweilzeit",
        UnitSet.Minutes
    )
    {
        Meaning = "How long the feedstock stayed in the reactor.",
    };

    public static RecordTable<BatchRow> Table { get; } =
        new(RecordKind.Batches)
        {
            Meaning = "A batch that was produced.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            Needed = [OwnBatchId, ProcessId, Start, End, Amount, AmountUnits.Column],
            Optional = [Feedstock, Moisture, BulkDensity, PyrolysisTemp, Residence, ReactorId],
            Rare = [DryMatter],
            Excuses = (header, column) => column == AmountUnits.Column && header.StatesUnit(Amount),
            OtherNames = "batch, chargen",
            Subject = "batch biochar production produced run total produzierte produite producida",
            Read = Batch,
            Key = batch => new(batch.BatchId),
            AsRejected = batch =>
                new(RecordKind.Batches, batch.BatchId, batch.BatchId, batch.Start == default ? null : batch.Start)
                {
                    Source = batch.Source,
                    ProcessId = batch.ProcessId,
                },
            Summed = batch => new(batch.BatchId, batch.Amount),
            RowsIn = records => records.Batches,
            SetRows = (records, rows) => records with { Batches = rows },
        };

    private static BatchRow Batch(RowCells row)
    {
        var (id, process) = (row.Id(OwnBatchId), row.Id(ProcessId));
        var (start, end) = (row.OptionalDate(Start), row.OptionalDate(End));
        if (!row.HasFault && end < start)
        {
            row.Fault(
                "out-of-range",
                End,
                $"the batch ends on {end:O}, before it starts on {start:O}. Correct one of the dates."
            );
        }

        var (amount, unit) = row.IsFilled(Amount) ? row.Amount(Amount) : default;
        if (!row.HasFault && row.IsFilled(Amount) && amount == 0)
            row.Fault("out-of-range", Amount, "amount is 0. Enter what the batch produced.");

        return new(id, process, start ?? default, end ?? default, amount, unit)
        {
            Source = row.Source,
            Feedstock = row.OptionalId(Feedstock),
            MoisturePct = MoistureIn(row),
            BulkDensityTM3 = row.OptionalNumber(BulkDensity),
            TempC = row.OptionalNumber(PyrolysisTemp),
            ResidenceMin = row.OptionalNumber(Residence),
            ReactorId = row.OptionalId(ReactorId),
        };
    }
}
