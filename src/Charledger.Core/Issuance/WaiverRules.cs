using Charledger.Core.Credits;
using Charledger.Core.Decisions;
using Charledger.Core.Quantities;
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

        if (FaultOfScope(waiver, requirement, calculation) is { } fault)
            return new Refusal("waiver-covers-nothing", fault);
        return project.Files.Waivers.FirstOrDefault(earlier => IsTheSame(earlier.Decision, waiver)) is { } same
            ? new Refusal("already-waived", $"That has been waived already, in {same.File}.")
            : null;
    }

    private static bool IsTheSame(Decision one, Decision other) =>
        new Id(one.Requirement ?? "") == other.Requirement! && new Id(Waiver.ScopeOf(one)) == Waiver.ScopeOf(other);

    private static string? FaultOfScope(Decision waiver, Requirement requirement, ProjectCalculation calculation)
    {
        var project = calculation.Project;
        return waiver switch
        {
            { Period: { } period } when calculation.FindPeriod(period) is null =>
                $"There is no period \"{period}\". There are {project.Periods.Select(each => each.Id).ToList().Some()}.",
            { Part: { } part } when requirement.Parts.All(each => new Id(each) != part) =>
                $"{requirement.Id} has no part \"{part}\". "
                    + (requirement.Parts.Count == 0 ? "Leave the part out." : $"It has {requirement.Parts.Some()}."),
            not { BatchId: null, ProcessId: null } when requirement is IPeriodCheck =>
                $"{requirement.Id} is about a whole period. Waive it for a period or for the project.",
            { BatchId: { } batch } when project.FindBatch(batch) is null =>
                $"There is no batch \"{batch}\". Check its id.",
            { ProcessId: { } process } when project.FindProcess(process) is null =>
                $"No batch is of a process \"{process}\". Check its id.",
            { BatchId: { } batch, ProcessId: { } process } when project.FindBatch(batch)!.ProcessId != process =>
                $"Batch {batch} is not of process {process}. Name one or the other.",
            _ => null,
        };
    }
}
