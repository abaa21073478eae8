using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Charges;

/// <summary>Finds the batch or delivery that a charge names, and so when it falls due.</summary>
internal sealed class ChargeTargets
{
    private readonly Deliveries deliveries;
    private readonly bool followDeliveries;
    private readonly Dictionary<Id, WithDelivery> named = [];

    public ChargeTargets(Deliveries deliveries)
    {
        this.deliveries = deliveries;
        var project = deliveries.Project;
        followDeliveries = project.Methodology.ChargesFollowDeliveries;
        var wanted = project.Records.Emissions.Select(row => row.DeliveryId).Where(id => !id.IsEmpty).ToHashSet();
        if (wanted.Count == 0)
            return;

        var lastEnd = project.Periods[^1].End;
        foreach (var row in project.Records.Deliveries.Where(row => wanted.Contains(row.DeliveryId)))
            Note(row.DeliveryId, due: null, waiting: row.Date > lastEnd);
        foreach (var row in project.Orphans.Where(row => wanted.Contains(row.DeliveryId)))
            Note(row.DeliveryId, due: null, waiting: true);
        foreach (
            var row in project.Records.Rejected.Where(row =>
                row.Kind == RecordKind.Deliveries && wanted.Contains(row.Key)
            )
        )
        {
            Note(row.Key, due: null, waiting: true);
        }

        foreach (
            var (stock, period) in deliveries
                .Stocks.Where(_ => followDeliveries)
                .SelectMany(_ => project.Periods, (stock, period) => (stock, period))
        )
        {
            foreach (ref readonly var load in stock.LoadsIn(period))
            {
                if (wanted.Contains(load.Row.DeliveryId))
                {
                    Note(
                        load.Row.DeliveryId,
                        load.BearsCharges ? load.Row.Date : null,
                        load.Status == DeliveryStatus.Held
                    );
                }
            }
        }
    }

    /// <summary>A charge whose target is missing cannot be dropped, since that would raise the credits.</summary>
    public Finding? Missing(Row row, Id batch, Id delivery = default) =>
        !batch.IsEmpty && deliveries.Find(batch) is null
            ? row.Source.Finding(
                "unknown-batch",
                Severity.Blocking,
                $"this row names batch {batch}, which does not exist. Add the batch, or correct the id."
            )
        : !delivery.IsEmpty && !named.ContainsKey(delivery)
            ? row.Source.Finding(
                "unknown-delivery",
                Severity.Blocking,
                $"this row names delivery {delivery}, which does not exist. Add the delivery, or correct the id."
            )
        : null;

    public Timing TimingOf(DateOnly date, Id batch, Id delivery = default) =>
        followDeliveries && !delivery.IsEmpty ? named[delivery]
        : followDeliveries && !batch.IsEmpty ? new WithBatch(deliveries.Find(batch)!)
        : new OnDate(date);

    private void Note(Id delivery, DateOnly? due, bool waiting) =>
        named[delivery] = named.TryGetValue(delivery, out var known)
            ? new WithDelivery(due is null || known.Due < due ? known.Due : due, known.Waiting || waiting)
            : new WithDelivery(due, waiting);
}
