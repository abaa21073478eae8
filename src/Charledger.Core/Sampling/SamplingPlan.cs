using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Processes;
using Charledger.Core.Projects;

namespace Charledger.Core.Sampling;

/// <summary>What a methodology asks of a process whose batches are not all sampled.</summary>
internal sealed record SamplingPlan
{
    public required PoolRules Pools { get; init; }

    /// <summary>What the process needs enough of before a batch may be estimated, such as "measurements".</summary>
    public required string UnlockUnit { get; init; }

    /// <summary>How many of those a process has from before a day.</summary>
    public required Func<ProcessHistory, DateOnly, int> UnlockCount { get; init; }

    public required Parameter LongestUnsampledRun { get; init; }

    /// <summary>How long after its batch's end a request counts as missed.</summary>
    public required Parameter DaysToAnswer { get; init; }

    /// <summary>How many missed requests open a review.</summary>
    public required Parameter MissedRequests { get; init; }

    /// <summary>How many low outliers open a review.</summary>
    public required Parameter LowOutliers { get; init; }

    /// <summary>How close together those must be.</summary>
    public required Parameter ReviewMonths { get; init; }

    public IEnumerable<Parameter> Parameters =>
        [LongestUnsampledRun, DaysToAnswer, MissedRequests, LowOutliers, ReviewMonths];
}

/// <summary>What a methodology decides about sampling.</summary>
internal interface ISamplingRules : ICarbonRules
{
    /// <summary>Null where the project has no random sampling, which is wherever it does not use Method B.</summary>
    SamplingPlan? SamplingPlanOf(ProjectSettings settings);
}
