using Charledger.Core.Batches;
using Charledger.Core.Credits;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Verification;

/// <summary>Lists what can be checked in a period, and shares its stored tonnes out among each population.</summary>
internal sealed class CheckItems(PeriodRows rows, Fingerprints prints)
{
    private const int FingerprintLength = 16;

    /// <summary>The values that enter the equations for mass, carbon and durability.</summary>
    private static readonly LabKey[] InEquations =
    [
        LabKey.MoisturePct,
        LabKey.COrgPct,
        LabKey.CAsReceivedPct,
        LabKey.HCorg,
        LabKey.RoFraction,
        LabKey.ResidualFraction,
        LabKey.BulkDensityTM3,
        LabKey.DryBulkDensityTM3,
    ];

    public IReadOnlyList<CheckItem> Of(Population population) =>
        population switch
        {
            Population.Loads => [.. rows.Loads().Select(OfLoad)],
            Population.Runs => [.. rows.Stocks.SelectMany(OfRuns)],
            _ => [.. StakesBySample().SelectMany(each => OfValues(each.Key, each.Value))],
        };

    private CheckItem OfLoad(Load load) =>
        Item(
            $"load/{load.Row.DeliveryId}/{load.Row.BatchId}",
            $"Load {load.Row.DeliveryId} of batch {load.Row.BatchId}",
            load.Stored.Value,
            load.Row.BatchId,
            load.Row
        );

    private IEnumerable<CheckItem> OfRuns(BatchStock stock)
    {
        var whole = stock.Batch.Runs.Sum(AmountOf);
        return stock.Batch.Runs.Select(run =>
            Item(
                $"run/{run.RunId}",
                $"Run {run.RunId} of batch {run.BatchId}",
                whole > 0 ? rows.StoredBy(stock) * AmountOf(run) / whole : 0,
                run.BatchId,
                run
            )
        );

        static double AmountOf(RunRow run) => run.Amount * run.Unit.Size();
    }

    private IEnumerable<CheckItem> OfValues(Sample sample, Stake stake) =>
        from key in InEquations
        where sample.Values.ContainsKey(key)
        let quantity = LabQuantity.Of(key)
        let row = sample.Row
        select Item(
            $"value/{row.SampleId}/{quantity.Name}",
            $"Sample {row.SampleId}: {quantity.Label}",
            stake.Tco2e,
            stake.Batch,
            row,
            PeriodDigest.OfValue(key, sample.Values[key])
        ) with
        {
            Value = new(row.SampleId.Text, key, sample.Values[key]),
        };

    /// <summary>
    /// A batch's tonnes rest equally on its samples, and on its pool's if it is estimated, but for those that rest on
    /// the samples of its injections.
    /// </summary>
    private Dictionary<Sample, Stake> StakesBySample()
    {
        Dictionary<Sample, Stake> stakes = new(ReferenceEqualityComparer.Instance);
        foreach (var stock in rows.Stocks)
        {
            var parts = rows.BlendPartsOf(stock);
            var pooled = rows.PoolOf(stock).Select(measurement => measurement.Sample);
            var own = stock.Batch.Samples.Union<Sample>(pooled, ReferenceEqualityComparer.Instance).ToList();
            ShareOut(rows.StoredBy(stock) - parts.Sum(RestingOnBlend), own, stock);
            foreach (var part in parts)
                ShareOut(RestingOnBlend(part), part.Blend.Injection.Samples, stock);
        }

        return stakes;

        void ShareOut(double tco2e, List<Sample> samples, BatchStock stock)
        {
            foreach (var sample in samples)
            {
                var batch = sample.Row.BatchId.IsEmpty ? stock.Batch.Id : sample.Row.BatchId;
                var known = stakes.GetValueOrDefault(sample, new(0, batch));
                stakes[sample] = known with { Tco2e = known.Tco2e + tco2e / samples.Count };
            }
        }
    }

    /// <summary>Where the lower of two figures counts, a wrong value in either could raise it, so each bears half.</summary>
    private static double RestingOnBlend(BlendPart part) =>
        part.Load.Stored.Value / (part.Blend.OfBatches is null ? 1 : 2);

    private CheckItem Item(string key, string name, double tco2e, Id batch, Row row, string? value = null) =>
        new(key, name, CreditBalance.Rounded(tco2e), prints.OfRow(row, value)[..FingerprintLength], batch, row);

    /// <param name="Batch">The batch whose page shows the sample. For an injection's, that is its first.</param>
    private readonly record struct Stake(double Tco2e, Id Batch);
}
