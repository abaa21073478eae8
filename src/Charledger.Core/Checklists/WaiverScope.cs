using Charledger.Core.Credits;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Requirements;

namespace Charledger.Core.Checklists;

/// <summary>Checks what a waiver names against the project.</summary>
internal static class WaiverScope
{
    /// <summary>Why it covers nothing, as sentences. Null if it may cover something.</summary>
    public static string? FaultOf(Decision waiver, Requirement requirement, JoinedProject project) =>
        waiver switch
        {
            { Period: { } period } when project.Periods.All(each => new Id(each.Id) != period) =>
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
