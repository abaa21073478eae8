using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Records;

namespace Charledger.Core.Joining;

/// <summary>Finds the deliveries that rows of <c>samples</c> name in place of a batch.</summary>
internal static class SampledInjections
{
    /// <summary>A delivery exists even if its rows are faulty, or name no known batch.</summary>
    public static Dictionary<Id, Injection> In(RecordSet records, Func<Id, Batch?> findBatch)
    {
        var faulty = records.Rejected.Where(row => row is { Kind: RecordKind.Samples, BatchId.IsEmpty: true });
        var named = records
            .Samples.Select(row => row.DeliveryId)
            .Concat(faulty.Select(row => row.DeliveryId))
            .Where(id => !id.IsEmpty)
            .ToHashSet();
        if (named.Count == 0)
            return [];

        var injections =
            from part in PartsIn(records)
            where named.Contains(part.Delivery)
            orderby part.Batch
            group findBatch(part.Batch) by part.Delivery into batches
            select new Injection(batches.Key, [.. batches.OfType<Batch>().Distinct()]);
        return injections.ToDictionary(injection => injection.Id);
    }

    /// <summary>Its batches' own carbon does not stand in for a value that a report leaves out, which may be a poor one.</summary>
    public static void HoldWithoutCarbon(Injection injection, Product product)
    {
        if (injection.Holds.Count > 0 || injection.Measurements.Count > 0)
            return;
        injection.Holds.Add(
            new Hold(
                "injection-unmeasured",
                $"No report gives the {LabQuantity.Of(product.Carbon).Label} of any of its samples. "
                    + "Have a laboratory report it; if none will, the registry can set those samples aside."
            )
        );
    }

    /// <summary>Why a row that names a delivery binds nothing.</summary>
    public static (string Code, string Message) WhyUnbound(SampleRow row, IJoiningRules rules) =>
        rules.CountsByInjection
            ? (
                "sample-delivery-unknown",
                $"sample {row.SampleId} names delivery {row.DeliveryId}, which does not exist. "
                    + "Add the delivery, or correct the id."
            )
            : (
                "sample-needs-batch",
                $"sample {row.SampleId} names delivery {row.DeliveryId} and no batch, but {rules.Product.Name} is "
                    + "credited only from samples of its batches. Give its batch_id, or ask the registry to set it aside."
            );

    private static IEnumerable<(Id Delivery, Id Batch)> PartsIn(RecordSet records) =>
        records
            .Deliveries.Select(row => (row.DeliveryId, row.BatchId))
            .Concat(
                records.Rejected.Where(row => row.Kind == RecordKind.Deliveries).Select(row => (row.Key, row.BatchId))
            );
}
