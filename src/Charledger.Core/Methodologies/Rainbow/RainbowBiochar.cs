using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>What Rainbow's two biochar methodologies share.</summary>
internal abstract class RainbowBiochar : Methodology
{
    private const double HCorgLimit = 0.7;
    private const double LeastRetainedPct = 0.5;

    public override IReadOnlyList<int> Durabilities { get; } = [100, 1000];

    /// <summary>Only feedstock that would have been left on the soil would have stored anything.</summary>
    public override Fraction RetainedAnyway(FeedstockRow feedstock) =>
        feedstock.Fate == Fate.Soil
            ? Fraction.FromPct(Math.Max(LeastRetainedPct, feedstock.RetainedPct ?? 0))
            : default;

    public override Hold? MissingFor(int years, BatchCarbon carbon) =>
        years == 100 ? HydrogenRatio.Missing(carbon)
        : carbon.Reflectance is null ? ReflectanceSamples.Missing(needed: 1, found: 0)
        : null;

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) =>
        HydrogenRatio.TooHigh(batch, carbon, HCorgLimit);
}
