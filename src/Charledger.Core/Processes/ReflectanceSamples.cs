using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Labs;

namespace Charledger.Core.Processes;

/// <summary>The samples that can show 1000 years' durability: both fractions, from enough readings.</summary>
internal static class ReflectanceSamples
{
    public static Parameter LeastReadings { get; } =
        new(
            "Least_readings",
            500,
            "readings",
            "The fewest reflectance readings with which a sample counts",
            Citation.Stated("Rainbow distributed biochar", "the text before Eq. 14; applied under Isometric too")
        );

    public static ReflectanceLine? Summary(IEnumerable<Sample> samples)
    {
        var (share, residual) = (default(Moments), default(Moments));
        foreach (var own in samples.Select(MomentsOf))
            (share, residual) = (share + own.Share, residual + own.Residual);
        return Summary(share, residual);
    }

    public static ReflectanceLine? Summary(Moments share, Moments residual) =>
        share.N == 0
            ? null
            : new ReflectanceLine(share.N, share.Mean, share.Sigma, residual.Mean, residual.Sigma, Ceiling: null);

    /// <summary>Empty for a sample that is not one of these.</summary>
    public static (Moments Share, Moments Residual) MomentsOf(Sample sample) =>
        sample[LabKey.RoCount] >= LeastReadings.Count
        && sample[LabKey.RoFraction] is { } ro
        && sample[LabKey.ResidualFraction] is { } left
            ? (Moments.Of(ro), Moments.Of(left))
            : default;

    public static Hold Missing(int needed, int found) =>
        new(
            "reflectance-missing",
            $"1000 years needs {needed} or more reflectance samples, each with the share of readings at 2 % or more, the residual share of organic carbon "
                + $"and at least {LeastReadings} readings; it has {found}. A report with those releases it."
        );
}
