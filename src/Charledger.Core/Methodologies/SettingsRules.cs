using System.Text.RegularExpressions;
using Charledger.Core.Labs;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Core.Methodologies;

/// <summary>What makes a <c>project.json</c> unusable although it is well formed.</summary>
internal static partial class SettingsRules
{
    private const int MostDrawsPerMonth = 28;

    /// <summary>Monthly periods for 40 years. Each period costs a pass over all the batches.</summary>
    private const int MostPeriods = 480;

    private const string NameRule =
        "up to 64 letters, digits, dots, hyphens and underscores, with a letter or digit at each end";
    private static readonly DateOnly Earliest = new(1990, 1, 1);
    private static readonly DateOnly Latest = new(2200, 1, 1);

    /// <summary>Project and period ids become parts of paths, addresses and serial numbers.</summary>
    public static bool IsName(string? id) => id is not null && Name().IsMatch(id);

    /// <summary>One sentence for each fault, naming its key.</summary>
    public static IEnumerable<string> Faults(ProjectSettings project)
    {
        if (!IsName(project.Id))
            yield return $"id \"{project.Id}\" cannot name a folder. Use {NameRule}.";
        if (project.Start < Earliest || project.Start > Latest)
            yield return $"start {project.Start.Iso()} is not a plausible date.";
        if (project.BufferPct is not (>= 0 and <= 100))
            yield return "bufferPct must be from 0 to 100.";
        if (project.DrawsPerMonth is < 1 or > MostDrawsPerMonth)
            yield return $"drawsPerMonth must be from 1 to {MostDrawsPerMonth}.";
        foreach (var (endUse, _) in project.DurableFractions?.Where(entry => entry.Value is not (>= 0 and <= 1)) ?? [])
            yield return $"durableFractions.{endUse.Word()} must be a fraction from 0 to 1.";

        if (project.Periods.Count > MostPeriods)
        {
            yield return $"periods has {project.Periods.Count} entries, which is over the limit of {MostPeriods}. Make them longer, or list only those that are needed so far.";
            yield break;
        }

        foreach (var fault in PeriodFaults(project).Concat(MethodologyFaults(project)))
            yield return fault;
    }

    private static IEnumerable<string> PeriodFaults(ProjectSettings project)
    {
        if (project.Periods.Count == 0)
            yield return "the project has no periods. Add one, with its id, its last day and its durability.";

        var ids = new HashSet<Id>();
        var lastDayTaken = project.Start.DayNumber - 1;
        foreach (var (index, period) in project.Periods.Index())
        {
            if (!IsName(period.Id))
                yield return $"periods[{index}].id \"{period.Id}\" cannot name a folder. Use {NameRule}.";
            else if (!ids.Add(period.Id))
                yield return $"periods[{index}].id \"{period.Id}\" is used twice.";
            if (period.End.DayNumber <= lastDayTaken)
                yield return $"periods[{index}].end is {period.End.Iso()}, so \"{period.Id}\" ends before it begins. List the periods in order, from the project's start.";
            if (period.End > Latest)
                yield return $"periods[{index}].end {period.End.Iso()} is not a plausible date.";
            if (period.EnergyMj is { } energy && !(energy.Product > 0 && energy.CoProducts >= 0))
                yield return $"periods[{index}].energyMj.product must be above 0, and periods[{index}].energyMj.coProducts 0 or more.";
            lastDayTaken = period.End.DayNumber;
        }
    }

    private static IEnumerable<string> MethodologyFaults(ProjectSettings project)
    {
        if (KnownMethodologies.Find(project.Methodology) is not { } first)
        {
            var known = string.Join(", ", KnownMethodologies.All.Select(methodology => methodology.Id));
            return [$"methodology \"{project.Methodology}\" is not known. Use one of {known}."];
        }

        var versions = project
            .Periods.Select(period => VersionOf(project, period))
            .OfType<Methodology>()
            .Distinct()
            .DefaultIfEmpty(first);
        var foreignKeys = KnownMethodologies
            .All.Where(other => other != first)
            .SelectMany(other => other.ExclusiveKeysIn(project));
        return
        [
            .. project.Periods.Select((period, index) => FaultUnderItsVersion(project, period, index)).OfType<string>(),
            .. versions.Select(version => DiscountFault(project, version)).OfType<string>(),
            .. foreignKeys.Select(key => $"{key} means nothing under {first.Id}. Remove it."),
            .. versions.SelectMany(version => version.SettingsFaults(project)).Distinct(),
        ];
    }

    private static Methodology? VersionOf(ProjectSettings project, PeriodSettings period) =>
        KnownMethodologies.Find(project.Methodology, period.ProtocolVersion ?? Period.FirstProtocolVersion);

    private static string? FaultUnderItsVersion(ProjectSettings project, PeriodSettings period, int index)
    {
        if (VersionOf(project, period) is not { } methodology)
        {
            var known = KnownMethodologies.VersionsOf(project.Methodology).Select(each => $"\"{each}\"");
            return $"periods[{index}].protocolVersion \"{period.ProtocolVersion}\" of \"{period.Id}\" is not one that "
                + $"{project.Methodology} has in this release. "
                + $"Use {string.Join(" or ", known)}, or leave it out for the first.";
        }

        if (methodology.Durabilities.Contains(period.DurabilityYears))
            return null;
        return $"periods[{index}].durabilityYears {period.DurabilityYears} of \"{period.Id}\" is not one that "
            + $"{methodology.Id} has. Use {string.Join(" or ", methodology.Durabilities)}.";
    }

    private static string? DiscountFault(ProjectSettings project, Methodology methodology)
    {
        var least = methodology.LeastDiscountPct;
        if (project.DiscountPct is not { } discount || (discount >= least && discount <= 100))
            return null;

        var range = $"discountPct {discount.Show()} must be from {least.Show()}, the least under";
        return methodology.Version == Period.FirstProtocolVersion
            ? $"{range} {methodology.Id}, to 100."
            : $"{range} version {methodology.Version} of {methodology.Id}, to 100. It applies to every period. "
                + "Remove it, and each period takes the least of its own version.";
    }

    [GeneratedRegex(@"\A[A-Za-z0-9]([A-Za-z0-9._-]{0,62}[A-Za-z0-9])?\z")]
    private static partial Regex Name();
}
