using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;

namespace Charledger.Core.Carbon;

/// <summary>What a batch is made of, as measured or as estimated.</summary>
/// <param name="Estimate">Null for a measured batch.</param>
internal sealed record BatchCarbon(
    Percent Content,
    MolarRatio? HCorg,
    ReflectanceLine? Reflectance,
    EstimateLine? Estimate
)
{
    public static BatchCarbon Measured(Batch batch) =>
        new(
            batch.MeanCarbon!.Value,
            batch.Mean(LabKey.HCorg) is { } ratio ? new MolarRatio(ratio) : null,
            ReflectanceSamples.Summary(batch.Samples),
            Estimate: null
        );

    /// <summary>Only for an injection that has measurements.</summary>
    public static BatchCarbon OfBlend(Injection injection) =>
        new(injection.MeanCarbon!.Value, HCorg: null, Reflectance: null, Estimate: null);

    /// <summary>A batch's own samples can only make an estimate less favourable.</summary>
    public static BatchCarbon Estimated(Batch batch, EstimateLine estimate, ReflectanceLine? reflectance = null)
    {
        var content = new Percent(estimate.CarbonPct);
        if (batch.MeanCarbon is { } own)
            content = Percent.Min(content, own);

        MolarRatio? hCorg = null;
        if (estimate.HCorg is { } estimated)
            hCorg = new MolarRatio(Math.Max(estimated, batch.Mean(LabKey.HCorg) ?? estimated));
        return new BatchCarbon(content, hCorg, reflectance, estimate);
    }
}

/// <summary>A batch's carbon, or why it has none.</summary>
internal readonly record struct CarbonOrHold(BatchCarbon? Carbon, Hold? Hold)
{
    public static implicit operator CarbonOrHold(BatchCarbon carbon) => new(carbon, null);

    public static implicit operator CarbonOrHold(Hold hold) => new(null, hold);
}
