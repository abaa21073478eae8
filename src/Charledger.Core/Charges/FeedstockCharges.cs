using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Charges;

/// <summary>What taking a feedstock costs: replacing it in its former use, and the carbon that it would have stored anyway.</summary>
internal static class FeedstockCharges
{
    public static IEnumerable<Charge> All(Deliveries deliveries, ChargeTargets targets)
    {
        var methodology = deliveries.Project.Methodology;
        foreach (var stock in deliveries.Stocks)
        {
            var batch = stock.Batch;
            foreach (var row in batch.Feedstocks)
            {
                var timing = targets.TimingOf(
                    batch.Row?.End ?? batch.Start ?? deliveries.Project.Settings.Start,
                    batch.Id
                );
                if (row.ReplacementKgPerT is > 0 and var replacement)
                {
                    Factor[] factors =
                    [
                        DryMass(row, stock),
                        new("kg CO2e for each dry t replaced", replacement),
                        new("t for each kg", 0.001),
                    ];
                    yield return new Charge(
                        $"{batch.Id} {row.Feedstock} replacement",
                        Account.Emissions,
                        Category.Leakage.Word(),
                        factors,
                        timing,
                        row.Source
                    )
                    {
                        BatchId = batch.Id,
                    };
                }

                if (methodology.RetainedAnyway(row) is { Value: > 0 } retained)
                {
                    Factor[] factors =
                    [
                        DryMass(row, stock),
                        new("carbon", Fraction.FromPct(row.CarbonPct).Value),
                        new("retained", retained.Value),
                        new("C to CO2", methodology.CarbonToCo2),
                    ];
                    yield return new Charge(
                        $"{batch.Id} {row.Feedstock} counterfactual",
                        Account.Counterfactual,
                        "feedstock",
                        factors,
                        timing,
                        row.Source
                    )
                    {
                        BatchId = batch.Id,
                    };
                }
            }
        }
    }

    /// <summary>As given, or from the batch's mass and the yield; 0 while that mass is unknown.</summary>
    public static Factor DryMass(FeedstockRow row, BatchStock stock) =>
        row.DryT is { } given
            ? new Factor("dry t of feedstock", given)
            : new Factor(
                $"dry t of feedstock, at a yield of {row.YieldPct!.Value.Show()} %",
                (stock.Mass.Produced?.Value ?? 0) / row.YieldPct.Value * 100
            );
}
