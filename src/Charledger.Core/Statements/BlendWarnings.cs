using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;

namespace Charledger.Core.Statements;

/// <summary>Where a blend's samples and the other records are at odds, and the higher figure is the one that counts.</summary>
internal static class BlendWarnings
{
    /// <summary>As far as two reports on one sample may lie apart.</summary>
    private const double AgreedShare = 0.05;

    private const double MostOfTheMass = 0.5;

    public static IEnumerable<Finding> Of(PeriodAccount account) =>
        account
            .Blends.SelectMany(blend => new[] { RicherThanItsBatches(blend), LighterThanItsLoads(blend) })
            .OfType<Finding>();

    /// <summary>One small unsampled part is enough for the blend's mean to count without a comparison.</summary>
    private static Finding? RicherThanItsBatches(InjectedBlend blend)
    {
        var measured = blend.Parts.Where(part => part.OwnCarbon is not null).ToList();
        var mass = measured.Sum(part => part.Load.Credited.Value);
        if (blend is not { OfBatches: null, Carbon: { } carbon } || mass <= MostOfTheMass * blend.Credited.Value)
            return null;

        var own = measured.Sum(part => part.Load.Credited.Value * part.OwnCarbon!.Value.AsPercent.Value) / mass;
        if (Agrees(carbon.Value, own))
            return null;
        return Warning(
            blend,
            "blend-above-batches",
            $"is credited at its samples' {carbon.Value.Show(2)} % carbon, but the measured batches that make up most "
                + $"of it have {own.Show(2)} %. Check that the samples are of this blend, or sample its other batches."
        );
    }

    private static Finding? LighterThanItsLoads(InjectedBlend blend)
    {
        var measured = blend.Injection.Samples.Average(sample => sample[LabKey.BulkDensityTM3]);
        var used = blend
            .Parts.Where(part => part.Source is not null)
            .Max(part => part.Stock.Mass.WeighingOf(part.Load.Row).DensityTM3);
        if (measured is null || used is null || Agrees(used.Value, measured.Value))
            return null;
        return Warning(
            blend,
            "blend-density-lower",
            $"is turned into tonnes at {used.Value.Show()} t/m³, but its samples have {measured.Value.Show()}. "
                + "Give its rows that density, or the mass that was weighed."
        );
    }

    private static bool Agrees(double counted, double other) => counted - other <= AgreedShare * counted;

    private static Finding Warning(InjectedBlend blend, string code, string message) =>
        blend.Injection.Concerning(
            blend.Parts[0].Load.Row.Source.Finding(code, Severity.Warning, $"injection {blend.Injection.Id} {message}")
        );
}
