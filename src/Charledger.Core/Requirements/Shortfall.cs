using Charledger.Core.Findings;

namespace Charledger.Core.Requirements;

/// <summary>One way in which a batch, a load or a period falls short of a requirement.</summary>
/// <param name="Reason">A phrase such as "no recipient". All that share one are listed together.</param>
internal sealed record Shortfall(Requirement Requirement, string Reason)
{
    /// <summary>False where a value or a run is left out instead, and the rest of the batch still counts.</summary>
    public bool Holds { get; init; } = true;

    /// <summary>The share of the batch's tonnes that rests on it.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Which of the requirement's <see cref="Requirement.Parts"/> it is about.</summary>
    public string? Part { get; init; }

    public Hold AsHold() =>
        new(Requirement.Id, $"It falls short of the requirement {Requirement.Id}: {Reason}. {Requirement.Remedy}")
        {
            IsOfRequirement = true,
        };
}
