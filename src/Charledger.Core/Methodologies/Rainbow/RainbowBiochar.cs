using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>What Rainbow's two biochar methodologies share.</summary>
internal abstract class RainbowBiochar : Methodology
{
    private static readonly Parameter HCorgLimit = new(
        "H_Corg_limit",
        0.7,
        "molar",
        "A batch's H/Corg must be under this",
        Citation.Module(RainbowTexts.Both, "eligibility of biochar")
    );

    private static readonly Parameter LeastRetained = new(
        "Least_retained_pct",
        0.5,
        "%",
        "The least share of a feedstock's carbon that would have stayed in the soil",
        Citation.Stated(RainbowTexts.Both, "Assumptions")
    );

    public override IReadOnlyList<int> Durabilities { get; } = [100, 1000];

    public override Parameter SamplesPerBatch { get; } =
        new(
            "Samples_per_batch",
            1,
            "sample",
            "The measurements that a batch needs",
            Citation.Stated(RainbowTexts.Both, "measurements for each production batch")
        );

    public override Parameter CarbonToCo2 { get; } =
        new(
            "C_to_CO2",
            44.0 / 12,
            "t CO2/t C",
            "44/12, the ratio of the molar masses of CO2 and carbon",
            Citation.Stated(RainbowTexts.Both, "Eq. 13 (distributed) and Eq. 2 of the module on soils (BiCRS)")
        );

    public override WarmingPotentials Gwp => SixthAssessment.Gwp;

    /// <summary>
    /// S_biomass of Eq. 5. Only feedstock that would have been left on the soil would have stored anything.
    /// </summary>
    public override Expression RetainedAnyway(FeedstockRow feedstock)
    {
        if (feedstock.Fate != Fate.Soil)
            return 0;
        if (feedstock.RetainedPct is not { } stated)
            return LeastRetained / 100;
        return Max(LeastRetained, new RecordedValue("retained (%)", stated.Value, feedstock.Source.ToString())) / 100;
    }

    public override Hold? MissingFor(int years, BatchCarbon carbon)
    {
        if (years == 100)
            return HydrogenRatio.Missing(carbon);
        return carbon.Reflectance is null ? ReflectanceSamples.Missing(needed: 1, found: 0) : null;
    }

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) =>
        HydrogenRatio.TooHigh(batch, carbon, HCorgLimit);

    public override IEnumerable<Parameter> Limits(ProjectSettings settings, int years) => [HCorgLimit];
}
