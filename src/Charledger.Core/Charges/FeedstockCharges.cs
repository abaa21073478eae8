using Charledger.Core.Equations;
using Charledger.Core.Loads;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>
/// What taking a feedstock costs: replacing it in its former use, and the carbon that it would have stored anyway.
/// </summary>
internal static class FeedstockCharges
{
    public static IEnumerable<Charge> All(Deliveries deliveries, IChargeRules rules, ChargeTargets targets)
    {
        foreach (var stock in deliveries.Stocks)
        {
            var batch = stock.Batch;
            var end = batch.Row?.End ?? batch.Start ?? deliveries.Project.Settings.Start;
            foreach (var row in batch.Feedstocks)
            {
                var timing = targets.TimingOf(end, batch.Id);
                if (row.ReplacementKgPerT > 0)
                    yield return Replacement(row, stock, timing);
                if (rules.RetainedAnyway(row) is { Value: > 0 } retained)
                    yield return Counterfactual(row, stock, retained, rules.CarbonToCo2, timing);
            }
        }
    }

    /// <summary>As given, or from the batch's mass and the yield. It is 0 while that mass is unknown.</summary>
    public static ChargeFactor DryMass(FeedstockRow row, BatchStock stock)
    {
        if (row.DryT is { } given)
            return new ChargeFactor("dry t of feedstock", given);

        var yield = row.YieldPct!.Value;
        var yieldPct = new RecordedValue("yield (%)", yield.Value, row.Source.ToString());
        return new ChargeFactor(
            $"dry t of feedstock, at a yield of {yield.Show()} %",
            new ProducedMass(stock) / yieldPct * 100
        );
    }

    /// <summary>Rainbow distributed biochar, Eq. 10. The other protocols count it as leakage too.</summary>
    private static Charge Replacement(FeedstockRow row, BatchStock stock, Timing timing)
    {
        ChargeFactor[] factors =
        [
            DryMass(row, stock),
            new("kg CO2e for each dry t replaced", row.ReplacementKgPerT!.Value),
            ChargeFactor.TonnesPerKg,
        ];
        var name = $"{stock.Batch.Id} {row.Feedstock} replacement";
        return new Charge(name, Account.Emissions, Category.Leakage.Word(), factors, timing, row.Source)
        {
            BatchId = stock.Batch.Id,
        };
    }

    /// <summary>Rainbow distributed biochar, Eq. 5. Isometric's module on feedstock has the same product.</summary>
    private static Charge Counterfactual(
        FeedstockRow row,
        BatchStock stock,
        Expression retained,
        Parameter carbonToCo2,
        Timing timing
    )
    {
        ChargeFactor[] factors =
        [
            DryMass(row, stock),
            new("carbon", row.CarbonPct.AsFraction.Value),
            new("retained", retained),
            new("C to CO2", carbonToCo2),
        ];
        var name = $"{stock.Batch.Id} {row.Feedstock} counterfactual";
        return new Charge(name, Account.Counterfactual, "feedstock", factors, timing, row.Source)
        {
            BatchId = stock.Batch.Id,
        };
    }
}
