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
        inputs.AddRange(storing.Select(stock => CarbonOf(stock, period)));
        inputs.AddRange(borne.Where(rows => rows.Key is not null).Select(rows => Together(rows.Key!, rows)));
        inputs.AddRange(borne[null].Select(WithoutUncertainty));
        return inputs;
    }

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
        var stored = stock.OutflowIn(period).Stored.Value;
        var sigma = stored * RelativeError(stock.AssessedFor(period));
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

    /// <summary>An estimate has had its standard error taken off already.</summary>
    private static double RelativeError(AssessedBatch batch)
    {
        if (batch.Status != BatchStatus.Measured)
            return 0;
        var carbon = Moments.Of(batch.Batch.Measurements.Select(measurement => measurement.Carbon.Value));
        return carbon.Mean > 0 ? carbon.StandardError / carbon.Mean : 0;
    }
}
