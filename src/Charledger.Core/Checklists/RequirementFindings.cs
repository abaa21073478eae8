using Charledger.Core.Findings;
using Charledger.Core.Projects;
using Charledger.Core.Requirements;

namespace Charledger.Core.Checklists;

/// <summary>What a checklist adds to a statement's findings.</summary>
internal static class RequirementFindings
{
    public static Finding Of(RequirementLine line, Period period)
    {
        var (severity, effect) = (period.EnforcesRequirements, line.Consequence) switch
        {
            (false, _) => (Severity.Warning, "It is only listed, so no figure changes."),
            (_, Consequence.Blocked) => (Severity.Blocking, "That blocks the statement."),
            (_, Consequence.LeftOut) => (Severity.Held, "What falls short does not count."),
            _ => (Severity.Held, "What falls short is held."),
        };
        var message =
            $"The requirement \"{line.Title}\" is unmet. {string.Join(' ', line.Reasons)} {effect} {line.Remedy}";
        return new Finding(line.Id, severity, message)
        {
            Requirement = line.Id,
            Period = period.Id,
            ReleasesTco2e = severity == Severity.Held && line.Tco2e > 0 ? Math.Round(line.Tco2e, 1) : null,
        };
    }

    /// <summary>The portal refuses such a waiver, but one may have been written by hand.</summary>
    public static IEnumerable<Finding> UnknownWaivers(
        Enforcement enforcement,
        IReadOnlyList<Requirement> requirements,
        Period period
    ) =>
        from waiver in enforcement.Waivers
        where requirements.All(requirement => new Id(requirement.Id) != (waiver.Decision.Requirement ?? ""))
        select new Finding(
            "requirement-unknown",
            Severity.Warning,
            $"{waiver.File}: this waiver has no effect, because period {period.Id} has no requirement "
                + $"\"{waiver.Decision.Requirement}\". Withdraw it, and waive one of the checklist."
        )
        {
            File = waiver.File,
        };
}
