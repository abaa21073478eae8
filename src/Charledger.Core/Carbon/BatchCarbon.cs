using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;

namespace Charledger.Core.Carbon;

/// <summary>What a batch is made of, as measured or as estimated.</summary>
/// <param name="Estimate">Null for a measured batch.</param>
internal sealed record BatchCarbon(
    double CarbonPct,
    MolarRatio? HCorg,
    ReflectanceLine? Reflectance,
    EstimateLine? Estimate
)
{
    public static BatchCarbon Measured(Batch batch) =>
        new(
            batch.Measurements.Average(measurement => measurement.CarbonPct),
            batch.Mean(LabKey.HCorg) is { } ratio ? new MolarRatio(ratio) : null,
            ReflectanceSamples.Summary(batch.Samples),
            Estimate: null
        );

    /// <summary>A batch's own samples can only make an estimate less favourable.</summary>
    public static BatchCarbon Estimated(Batch batch, EstimateLine estimate, ReflectanceLine? reflectance = null) =>
        new(
            Math.Min(
                estimate.CarbonPct,
                batch.Measurements.Average(measurement => (double?)measurement.CarbonPct) ?? estimate.CarbonPct
            ),
            estimate.HCorg is { } ratio ? new MolarRatio(Math.Max(ratio, batch.Mean(LabKey.HCorg) ?? ratio)) : null,
            reflectance,
            estimate
        );
}

/// <summary>A batch's carbon, or why it has none.</summary>
internal readonly record struct CarbonOrHold(BatchCarbon? Carbon, Hold? Hold)
{
    public static implicit operator CarbonOrHold(BatchCarbon carbon) => new(carbon, null);

    public static implicit operator CarbonOrHold(Hold hold) => new(null, hold);
}
