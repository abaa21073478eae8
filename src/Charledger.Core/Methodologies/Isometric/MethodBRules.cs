using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Processes;
using Charledger.Core.Sampling;
using static Charledger.Core.Carbon.PoolEstimation.Symbols;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>The equations and the limits of Method B, under which not every batch is sampled.</summary>
internal static class MethodBRules
{
    private static readonly Citation Section = Citation.Stated(IsometricTexts.Both, "Method B");
    private static readonly Citation Outliers = Citation.Stated(
        IsometricTexts.Both,
        "carbon content measurement outliers"
    );
    private static readonly Citation Silent = Citation.OurReading(IsometricTexts.Both, "Method B");

    /// <summary>Equation 5 of the biochar protocol, and Equation 6 of the bio-oil protocol.</summary>
    private static readonly Expression StandardError = Sigma / Sqrt(N);

    /// <summary>Equation 4 of the biochar protocol, and Equation 5 of the bio-oil protocol.</summary>
    private static readonly Expression Carbon = Max(0, Mu - StandardError);

    /// <summary>From the module on storage in soil. A higher ratio earns less, so here the error is added.</summary>
    private static readonly Expression HCorg = Mu + StandardError;

    public static PoolEstimation Estimation { get; } =
        new(Carbon, HCorg, "Method B winsorizes the carbon values once to μ ± 3σ. The H/Corg values stay as they are.")
        {
            Winsorizes = true,
            MostReflectanceSamples = ThousandYears.LeastSamples,
        };

    public static PoolRules Pools { get; } =
        new(
            new("Established_after", 30, "", "The measurements (bio-oil: batches) that establish a process", Section),
            new("Pool_months", 6, "months", "How far back a pool reaches", Section),
            new("Smallest_pool", 3, "measurements", "The smallest pool that gives an estimate or a bound", Silent)
        );

    public static Parameter OutlierSigmas { get; } =
        new("Outlier_sigmas", ControlBand.Sigmas, "σ", "How far from the mean a measurement is an outlier", Outliers);

    public static SamplingPlan Plan(string unlockUnit, Func<ProcessHistory, DateOnly, int> unlockCount) =>
        new()
        {
            Pools = Pools,
            UnlockUnit = unlockUnit,
            UnlockCount = unlockCount,
            LongestUnsampledRun = new(
                "Longest_unsampled_run",
                9,
                "batches",
                "The most batches in a row without a full set of measurements",
                Section
            ),
            DaysToAnswer = new(
                "Days_to_answer",
                30,
                "days",
                "How long after its batch's end a sampling request counts as missed",
                Silent
            ),
            MissedRequests = new("Missed_requests", 3, "requests", "The missed requests that open a review", Section),
            LowOutliers = new("Low_outliers", 4, "measurements", "The low outliers that open a review", Section),
            ReviewMonths = new(
                "Review_months",
                6,
                "months",
                "The time within which missed requests or low outliers open a review",
                Section
            ),
        };
}
