using Charledger.Core.Findings;
using Charledger.Core.Records;

namespace Charledger.Core.Joining;

/// <summary>
/// Finds the batch or the load that a mapped row names by way of another table. A row for which there is not exactly
/// one keeps its stand-in, which names nothing: a load is then held, and a charge that needs the other row blocks.
/// </summary>
/// <param name="merged">The rows of the kinds that have been merged so far.</param>
internal sealed class LookUps(RecordSet merged, List<Finding> findings)
{
    private const int MostNamed = 20;

    private readonly List<(Row Row, LookUp Sought)> unresolved = [];

    /// <summary>The ids that each look-up would find.</summary>
    private ILookup<LookUp, Id> Found =>
        field ??= Targets().Distinct().ToLookup(target => target.Sought, target => target.Id);

    public List<RecordSet> ResolvedIn(List<RecordSet> files, RecordTable table)
    {
        var resolved = files.ConvertAll(file =>
            table.RowsOf(file).Any(row => SoughtBy(row) is not null)
                ? table.WithRows(file, table.RowsOf(file).Select(Resolved))
                : file
        );
        findings.AddRange(
            unresolved
                .Take(MostNamed)
                .Select(each => each.Row.Source.Finding("look-up-failed", table.FaultSeverity, WhyNot(each.Sought)))
        );
        return resolved;
    }

    /// <summary>A kiln programme may write the code of a burn where we ask for the batch.</summary>
    private LookUp? SoughtBy(Row row) =>
        row is DeliveryRow { LookUp: null } load && merged.Runs.Count > 0 && OnlyOfRuns.Contains(load.BatchId)
            ? new(LookUpKey.Run, load.BatchId)
            : row.LookUp;

    /// <summary>The ids of runs that no batch has too.</summary>
    private HashSet<Id> OnlyOfRuns =>
        field ??= [
            .. merged
                .Runs.Select(run => run.RunId)
                .Except(merged.Runs.Select(run => run.BatchId))
                .Except(merged.Batches.Select(batch => batch.BatchId)),
        ];

    private IEnumerable<(LookUp Sought, Id Id)> Targets()
    {
        foreach (var run in merged.Runs)
        {
            yield return (new(LookUpKey.Run, run.RunId), run.BatchId);
            yield return (new(LookUpKey.KilnAndDay, run.KilnId, run.Date), run.BatchId);
        }
        foreach (var load in merged.Deliveries.Where(load => !load.Ticket.IsEmpty))
            yield return (new(LookUpKey.Ticket, load.Ticket), load.DeliveryId);
    }

    private Row Resolved(Row row)
    {
        if (SoughtBy(row) is not { } sought)
            return row;
        if (Found[sought].ToList() is [var id])
            return (sought.By == LookUpKey.Ticket ? WithLoad(row, id) : WithBatch(row, id)) with { LookUp = null };
        if (row is not TripRow trip || sought.By != LookUpKey.Ticket || !trip.NeedsNoLoad())
            unresolved.Add((row, sought));
        return row;
    }

    private string WhyNot(LookUp sought) =>
        (sought.By, Found.Contains(sought)) switch
        {
            (LookUpKey.Ticket, true) => $"several loads have the ticket {sought.Key}. Give each load its own ticket.",
            (LookUpKey.Ticket, false) => $"no load has the ticket {sought.Key}. Correct the ticket, or add the load.",
            (LookUpKey.Run, _) => $"there is no run {sought.Key} that counts. Correct the id, or add or mend the run.",
            (_, true) => $"kiln {sought.Key} made runs for several batches on {sought.Day:O}, "
                + "so this row's batch is not known. Name its batch or its run.",
            _ => $"kiln {sought.Key} has no run on {sought.Day:O} that counts. "
                + "Correct the kiln or the day, or add or mend the run.",
        };

    private static Row WithBatch(Row row, Id batch) =>
        row switch
        {
            DeliveryRow load => load with { BatchId = batch },
            SampleRow sample => sample with { BatchId = batch },
            EmissionRow emission => emission with { BatchId = batch },
            TripRow trip => trip with { BatchId = batch },
            FlueRow flue => flue with { BatchId = batch },
            _ => row,
        };

    private static Row WithLoad(Row row, Id load) =>
        row switch
        {
            EmissionRow emission => emission with { DeliveryId = load },
            TripRow trip => trip with { DeliveryId = load },
            _ => row,
        };
}
