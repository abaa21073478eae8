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
        var storing = delivered
            .Select(stock => (Stock: stock, Outflow: stock.OutflowIn(period)))
            .Where(batch => batch.Outflow.Stored.Value > 0)
            .ToList();
        List<UncertainInput> inputs = [];

        // One scale weighs every load, so its errors add up and do not cancel.
        if (storing.Count > 0)
        {
            inputs.Add(
                new UncertainInput(
                    "delivered mass",
                    storing.Sum(batch => batch.Outflow.Stored.Value),
                    storing.Sum(batch => batch.Outflow.ScaleSigma.Value),
                    storing.Sum(batch => batch.Outflow.StoredWithoutUncertainty.Value),
                    Source: null
                )
            );
        }

        inputs.AddRange(
            storing.Select(batch => new UncertainInput(
                $"carbon of batch {batch.Stock.Batch.Id}",
                batch.Outflow.Stored.Value,
                batch.Outflow.Stored.Value * RelativeError(batch.Stock.AssessedFor(period)),
                Unstated: 0,
                batch.Stock.Batch.Source
            ))
        );
        var borne = charges.Where(due => due.Amount.Value > 0).ToLookup(due => due.Charge.ErrsWith);
        inputs.AddRange(borne.Where(rows => rows.Key is not null).Select(rows => Together(rows.Key!, rows)));
        inputs.AddRange(
            borne[null]
                .Select(due => new UncertainInput(
                    $"charge {due.Charge.Id}",
                    due.Amount.Value,
                    Sigma: 0,
                    Unstated: 0,
                    due.Charge.Source
                ))
        );
        return inputs;
    }

    /// <summary>Rows that err together are one input, whose errors add up. Splitting a row then changes nothing.</summary>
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
