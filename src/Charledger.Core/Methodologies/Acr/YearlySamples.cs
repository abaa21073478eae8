using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using static Charledger.Core.Carbon.PoolEstimation.Symbols;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>The protocol samples a process once a year, so a batch with no sample takes its process's means.</summary>
internal static class YearlySamples
{
    public static PoolEstimation Estimation { get; } =
        new(Carbon: Mu, HCorg: Mu, "A batch with no sample takes the means of its process's yearly samples.");

    public static CarbonOrHold Estimate(Batch batch, ProcessHistory process)
    {
        var from = batch.Row!.Start.AddMonths(-Diversions.SampleMonths.Count);
        var to = batch.Row.End;
        var pool = process.Between(from, to.AddDays(1));
        if (pool.Count == 0)
        {
            return new Hold(
                "unsampled",
                $"Process {process.Id} has no measurement from {from.Iso()} to {to.Iso()}. "
                    + "A result on this batch, or on another in that time, releases it."
            );
        }

        var carbon = PoolStatistics.Of(Moments.Of(pool.Select(measurement => measurement.Carbon.Value)));
        var estimate = new EstimateLine(
            from,
            to,
            carbon.N,
            RawMean: carbon.Mean,
            RawSigma: carbon.Sigma,
            carbon.Mean,
            carbon.Sigma,
            Estimation.Carbon.ValueFor(carbon),
            $"the mean of {carbon.N.Counted("measurement")}"
        )
        {
            HCorg = EstimatedHCorg(pool),
            HCorgWorking = "the mean of those that give it",
        };
        return BatchCarbon.Estimated(batch, estimate);
    }

    private static double? EstimatedHCorg(IEnumerable<Measurement> pool)
    {
        var ratios = pool.Select(measurement => measurement.Sample[LabKey.HCorg]).OfType<double>().ToList();
        if (ratios.Count == 0)
            return null;
        return Estimation.HCorg.ValueFor(PoolStatistics.Of(Moments.Of(ratios)) with { Mean = ratios.Average() });
    }
}
