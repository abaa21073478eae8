using Charledger.Core.Decisions;
using Charledger.Core.Projects;

namespace Charledger.Core.Requirements;

/// <summary>A decision to let a requirement go unmet. Each thing that it names narrows what it covers.</summary>
/// <param name="File">The decision's own file.</param>
internal sealed record Waiver(string File, Decision Decision)
{
    public bool Covers(Shortfall shortfall, Period period, Id batch = default, Id process = default) =>
        IsOf(shortfall.Requirement, period)
        && Allows(Decision.Part, shortfall.Part ?? "")
        && Allows(Decision.BatchId, batch)
        && Allows(Decision.ProcessId, process);

    public bool IsOf(Requirement requirement, Period period) =>
        new Id(requirement.Id) == (Decision.Requirement ?? "") && Allows(Decision.Period, period.Id);

    /// <summary>What a waiver covers, as in "batch B-7 in period 2026-H1".</summary>
    public static string ScopeOf(Decision waiver)
    {
        (string Kind, string? Name)[] named =
        [
            ("the part", waiver.Part),
            ("batch", waiver.BatchId),
            ("process", waiver.ProcessId),
            ("period", waiver.Period),
        ];
        var scope = named.Where(each => each.Name is not null).Select(each => $"{each.Kind} {each.Name}").ToList();
        return scope.Count == 0 ? "the whole project" : string.Join(" in ", scope);
    }

    /// <summary>A name that is blank matches nothing, so that a slip cannot widen a waiver.</summary>
    private static bool Allows(string? named, Id actual) => named is null || (!actual.IsEmpty && actual == named);
}
