using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Loads;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Credits;

/// <summary>An input to a period's net, independent of the others. All figures are in tonnes of CO2e.</summary>
/// <param name="Tco2e">The tonnes that are in proportion to it.</param>
/// <param name="Sigma">One standard deviation of those.</param>
/// <param name="Unstated">The part of them that could state an uncertainty and does not.</param>
internal sealed record UncertainInput(string Name, double Tco2e, double Sigma, double Unstated, RowSource? Source)
{
    /// <summary>An input is minor under this share of net.</summary>
    public const double MinorShare = 0.01;

    public static List<UncertainInput> Of(
        Period period,
        IReadOnlyList<BatchStock> delivered,
        IReadOnlyList<DueCharge> charges
    )
    {
        var storing = delivered.Where(stock => stock.OutflowIn(period).Stored.Value > 0).ToList();
        var borne = charges.Where(due => due.Amount.Value > 0).ToLookup(due => due.Charge.ErrsWith);
        List<UncertainInput> inputs = [];
        if (storing.Count > 0)
            inputs.Add(DeliveredMass([.. storing.Select(stock => stock.OutflowIn(period))]));
        inputs.AddRange(OfBatchCarbon(storing, period));
        inputs.AddRange(OfBlendCarbon(storing, period));
        inputs.AddRange(borne.Where(rows => rows.Key is not null).Select(rows => Together(rows.Key!, rows)));
        inputs.AddRange(borne[null].Select(WithoutUncertainty));
        return inputs;
    }

    /// <summary>One standard deviation of the sum of some inputs.</summary>
    public static double SigmaOf(IEnumerable<UncertainInput> inputs) =>
        Math.Sqrt(inputs.Sum(input => input.Sigma * input.Sigma));

    /// <summary>One for each batch, as far as its own carbon counts.</summary>
    public static IEnumerable<UncertainInput> OfBatchCarbon(IEnumerable<BatchStock> stocks, Period period) =>
        stocks.Select(stock => CarbonOf(stock, period)).Where(input => input.Tco2e > 0);

    /// <summary>One for each injection whose own samples count, with these batches' parts of it.</summary>
    public static IEnumerable<UncertainInput> OfBlendCarbon(IEnumerable<BatchStock> stocks, Period period) =>
        from stock in stocks
        from part in stock.BlendPartsIn(period)
        where part.StoredOnBlend.Value > 0
        group part by part.Blend.Injection into parts
        let stored = parts.Sum(part => part.StoredOnBlend.Value)
        select new UncertainInput(
            $"carbon of injection {parts.Key.Id}",
            stored,
            stored * RelativeError(parts.Key),
            Unstated: 0,
            parts.First().Load.Row.Source
        );

    /// <summary>One scale weighs every load, so its errors add up and do not cancel.</summary>
    private static UncertainInput DeliveredMass(List<Outflow> outflows) =>
        new(
            "delivered mass",
            outflows.Sum(outflow => outflow.Stored.Value),
            outflows.Sum(outflow => outflow.ScaleSigma.Value),
            outflows.Sum(outflow => outflow.StoredWithoutUncertainty.Value),
            Source: null
        );

    private static UncertainInput CarbonOf(BatchStock stock, Period period)
    {
        var stored = stock.StoredOnOwnCarbon(period).Value;

        // An estimate has had its standard error taken off already.
        var sigma = stock.AssessedFor(period).Status == BatchStatus.Measured ? stored * RelativeError(stock.Batch) : 0;
        return new($"carbon of batch {stock.Batch.Id}", stored, sigma, Unstated: 0, stock.Batch.Source);
    }

    private static UncertainInput WithoutUncertainty(DueCharge due) =>
        new($"charge {due.Charge.Id}", due.Amount.Value, Sigma: 0, Unstated: 0, due.Charge.Source);

    /// <summary>
    /// Rows that err together are one input, whose errors add up. Splitting a row then changes nothing.
    /// </summary>
    private static UncertainInput Together(string name, IEnumerable<DueCharge> rows) =>
        new(
            name,
            rows.Sum(due => due.Amount.Value),
            rows.Sum(due => due.Sigma.Value),
            rows.Where(due => due.Charge.UncertaintyPct is null).Sum(due => due.Amount.Value),
            rows.MaxBy(due => due.Amount.Value).Charge.Source
        );

    /// <summary>σ/√n/μ of its carbon values.</summary>
    public static double RelativeError(Sampled sampled)
    {
        var carbon = Moments.Of(sampled.Measurements.Select(measurement => measurement.Carbon.Value));
        return carbon.Mean > 0 ? carbon.StandardError / carbon.Mean : 0;
    }
}
