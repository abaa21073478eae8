using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Processes;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>The measurements that an estimate draws on, and what Method B's equations make of them.</summary>
internal sealed class MethodBPool
{
    private readonly ReflectanceLine? reflectance;

    /// <param name="moments">Those of the <paramref name="measurements"/>.</param>
    /// <param name="start">The batch's start, which the pool ends before.</param>
    public MethodBPool(
        IReadOnlyList<Measurement> measurements,
        PoolMoments moments,
        DateOnly from,
        DateOnly start,
        PoolRules rules
    )
    {
        var raw = moments.Carbon;
        var outliers = OutliersIn(measurements, raw.Band);
        var winsorized =
            raw
            - Moments.Of(outliers.Select(outlier => outlier.RawPct))
            + Moments.Of(outliers.Select(outlier => outlier.ClampedPct));
        var carbon = PoolStatistics.Of(winsorized).Apply(MethodBRules.Estimation.Carbon);
        Estimate = new EstimateLine(
            from,
            start.AddDays(-1),
            winsorized.N,
            raw.Mean,
            raw.Sigma,
            winsorized.Mean,
            winsorized.Sigma,
            carbon.Value,
            carbon.Working
        )
        {
            Winsorized = outliers,
        };

        if (moments.HCorg.N >= rules.Smallest.Count)
        {
            var hCorg = PoolStatistics.Of(moments.HCorg).Apply(MethodBRules.Estimation.HCorg);
            Estimate = Estimate with { HCorg = hCorg.Value, HCorgWorking = hCorg.Working };
        }

        reflectance = ReflectanceSamples.Summary(moments.RoFraction, moments.Residual);
    }

    public EstimateLine Estimate { get; }

    /// <summary>
    /// The pool's, as if from no more samples than a batch needs, and limited by any of the batch's own.
    /// </summary>
    public ReflectanceLine? ReflectanceFor(Batch batch)
    {
        if (reflectance is null)
            return null;

        var own = ReflectanceSamples.Summary(batch.Samples);
        return reflectance with
        {
            N = Math.Min(reflectance.N, MethodBRules.Estimation.MostReflectanceSamples!.Count),
            Ceiling = own?.RoFraction * own?.Residual,
        };
    }

    private static List<ClampLine> OutliersIn(IReadOnlyList<Measurement> measurements, ControlBand band) =>
        [
            .. measurements
                .Where(measurement => band.Clamp(measurement.Carbon) != measurement.Carbon)
                .Select(measurement => ClampLine.Of(measurement, band)),
        ];
}
