using Charledger.Core.Projects;

namespace Charledger.Core.Requirements;

/// <summary>Where a shortfall has its consequence: in each period that enforces requirements, unless it is waived.</summary>
internal sealed class Enforcement(IReadOnlyList<Period> periods, IReadOnlyList<Waiver> waivers)
{
    public IReadOnlyList<Waiver> Waivers => waivers;

    public bool IsWaived(Shortfall shortfall, Period period, Id batch = default, Id process = default)
    {
        for (var index = 0; index < waivers.Count; index++)
        {
            if (waivers[index].Covers(shortfall, period, batch, process))
                return true;
        }

        return false;
    }

    public bool IsWaivedInEveryPeriod(Shortfall shortfall, Id batch, Id process) =>
        periods.All(period => IsWaived(shortfall, period, batch, process));

    public bool Applies(Shortfall shortfall, Period period, Id batch = default, Id process = default) =>
        period.EnforcesRequirements && !IsWaived(shortfall, period, batch, process);

    /// <summary>
    /// Whether it applies in every period from a day on. All periods share their laboratory values, so one can be left
    /// out only if no period that merely lists its requirements may rest on it.
    /// </summary>
    public bool AppliesFrom(DateOnly day, Shortfall shortfall, Id batch, Id process) =>
        periods
            .Where(period => period.End >= day)
            .DefaultIfEmpty(periods[^1])
            .All(period => Applies(shortfall, period, batch, process));
}
