using Charledger.Core.Checklists;
using Charledger.Core.Decisions;
using Charledger.Core.Requirements;
using Charledger.Core.Statements;

namespace Charledger.Core.Issuance;

/// <summary>A waiver that names something which does not exist would seem to be in force, and do nothing.</summary>
internal static class WaiverRules
{
    public static Refusal? Against(Decision waiver, ProjectCalculation calculation)
    {
        var project = calculation.Project;
        var known = project
            .Periods.SelectMany(period => calculation.MethodologyOf(period).Requirements)
            .DistinctBy(each => each.Id)
            .ToList();
        if (known.Find(each => new Id(each.Id) == waiver.Requirement!) is not { } requirement)
        {
            return new Refusal(
                "requirement-unknown",
                $"{project.Settings.Methodology} has no requirement \"{waiver.Requirement}\" that can be waived. "
                    + $"It has {string.Join(", ", known.Select(each => each.Id))}."
            );
        }

        if (WaiverScope.FaultOf(waiver, requirement, project) is { } fault)
            return new Refusal("waiver-covers-nothing", fault);
        return project.Files.Waivers.FirstOrDefault(earlier => IsTheSame(earlier.Decision, waiver)) is { } same
            ? new Refusal("already-waived", $"That has been waived already, in {same.File}.")
            : null;
    }

    private static bool IsTheSame(Decision one, Decision other) =>
        new Id(one.Requirement ?? "") == other.Requirement! && new Id(Waiver.ScopeOf(one)) == Waiver.ScopeOf(other);
}
