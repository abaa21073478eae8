using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>Finds the batch or delivery that a charge names, and so when it falls due.</summary>
internal sealed class ChargeTargets
{
    private readonly Deliveries deliveries;
    private readonly bool followDeliveries;
    private readonly Dictionary<Id, WithDelivery> named = [];

    /// <param name="followDeliveries">Whether a charge waits for the delivery, and does not go by its date.</param>
    public ChargeTargets(Deliveries deliveries, bool followDeliveries)
    {
        this.deliveries = deliveries;
        this.followDeliveries = followDeliveries;
        var records = deliveries.Project.Records;
        var ids = records.Emissions.Select(row => row.DeliveryId).Concat(records.Trips.Select(row => row.DeliveryId));
        var wanted = ids.Where(id => !id.IsEmpty).ToHashSet();
        if (wanted.Count == 0)
            return;

        NoteRows(deliveries.Project, wanted);
        if (followDeliveries)
            NoteLoads(wanted);
    }

    /// <summary>A charge whose target is missing cannot be dropped, since that would raise the credits.</summary>
    public Finding? Missing(Row row, Id batch, Id delivery = default)
    {
        if (!batch.IsEmpty && deliveries.Find(batch) is null)
            return Unknown(row, "unknown-batch", "batch", batch);
        if (!delivery.IsEmpty && !named.ContainsKey(delivery))
            return Unknown(row, "unknown-delivery", "delivery", delivery);
        return null;
    }

    public Timing TimingOf(DateOnly date, Id batch, Id delivery = default)
    {
        if (followDeliveries && !delivery.IsEmpty)
            return named[delivery];
        if (followDeliveries && !batch.IsEmpty)
            return new WithBatch(deliveries.Find(batch)!);
        return new OnDate(date);
    }

    private static Finding Unknown(Row row, string code, string kind, Id id) =>
        row.Source.Finding(
            code,
            Severity.Blocking,
            $"this row names {kind} {id}, which does not exist. Add the {kind}, or correct the id."
        );

    /// <summary>
    /// A delivery exists even if its row is faulty, names no known batch, or is dated after the last period.
    /// </summary>
    private void NoteRows(JoinedProject project, HashSet<Id> wanted)
    {
        var lastEnd = project.Periods[^1].End;
        foreach (var row in project.Records.Deliveries.Where(row => wanted.Contains(row.DeliveryId)))
            Note(row.DeliveryId, due: null, waiting: row.Date > lastEnd);

        var faulty = project.Records.Rejected.Where(row => row.Kind == RecordKind.Deliveries).Select(row => row.Key);
        foreach (var id in project.Orphans.Select(row => row.DeliveryId).Concat(faulty).Where(wanted.Contains))
            Note(id, due: null, waiting: true);
    }

    private void NoteLoads(HashSet<Id> wanted)
    {
        foreach (var stock in deliveries.Stocks)
        {
            foreach (var period in deliveries.Project.Periods)
                NoteLoads(stock.LoadsIn(period), wanted);
        }
    }

    private void NoteLoads(ReadOnlySpan<Load> loads, HashSet<Id> wanted)
    {
        foreach (ref readonly var load in loads)
        {
            if (wanted.Contains(load.Row.DeliveryId))
                Note(load.Row.DeliveryId, load.BearsCharges ? load.Row.Date : null, load.Status == DeliveryStatus.Held);
        }
    }

    /// <summary>A blend has several rows. Its charge falls due with the earliest.</summary>
    private void Note(Id delivery, DateOnly? due, bool waiting)
    {
        if (named.TryGetValue(delivery, out var known))
        {
            waiting |= known.Waiting;
            if (due is null || known.Due < due)
                due = known.Due;
        }

        named[delivery] = new WithDelivery(due, waiting);
    }
}
