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
            _ => [.. TonnesBySample().SelectMany(each => OfValues(each.Key, each.Value))],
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

    private IEnumerable<CheckItem> OfValues(Sample sample, double tco2e) =>
        from key in InEquations
        where sample.Values.ContainsKey(key)
        let quantity = LabQuantity.Of(key)
        let row = sample.Row
        select Item(
            $"value/{row.SampleId}/{quantity.Name}",
            $"Sample {row.SampleId}: {quantity.Label}",
            tco2e,
            row.BatchId,
            row,
            PeriodDigest.OfValue(key, sample.Values[key])
        ) with
        {
            Value = new(row.SampleId.Text, key, sample.Values[key]),
        };

    /// <summary>A batch's tonnes rest equally on its samples, and on its pool's if it is estimated.</summary>
    private Dictionary<Sample, double> TonnesBySample()
    {
        Dictionary<Sample, double> tonnes = new(ReferenceEqualityComparer.Instance);
        foreach (var stock in rows.Stocks)
        {
            var pooled = rows.PoolOf(stock).Select(measurement => measurement.Sample);
            var samples = stock.Batch.Samples.Union<Sample>(pooled, ReferenceEqualityComparer.Instance).ToList();
            var share = rows.StoredBy(stock) / samples.Count;
            foreach (var sample in samples)
                tonnes[sample] = tonnes.GetValueOrDefault(sample) + share;
        }

        return tonnes;
    }

    private CheckItem Item(string key, string name, double tco2e, Id batch, Row row, string? value = null) =>
        new(key, name, CreditBalance.Rounded(tco2e), prints.OfRow(row, value)[..FingerprintLength], batch, row);
}
