using Charledger.Core.Findings;
using Charledger.Core.Joining;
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
            ReleasesTco2e = severity == Severity.Held ? Stakes.ToRelease(line.Tco2e) : null,
        };
    }

    /// <summary>The portal refuses such a waiver, but one may be written by hand, or its batch may be renamed.</summary>
    public static IEnumerable<Finding> IdleWaivers(JoinedProject project, IReadOnlyList<Requirement> requirements)
    {
        foreach (var (file, waiver) in project.Enforcement.Waivers)
        {
            var (code, fault) = requirements.FirstOrDefault(each => new Id(each.Id) == (waiver.Requirement ?? ""))
                is { } known
                ? ("waiver-covers-nothing", WaiverScope.FaultOf(waiver, known, project))
                : ("requirement-unknown", $"The checklist has no requirement \"{waiver.Requirement}\".");
            if (fault is null)
                continue;
            var message = $"{file}: this waiver has no effect. {fault} Withdraw it, and waive again if that is needed.";
            yield return new Finding(code, Severity.Warning, message) { File = file };
        }
    }
}
