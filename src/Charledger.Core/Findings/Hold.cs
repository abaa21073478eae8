namespace Charledger.Core.Findings;

/// <summary>A reason to leave something out, in sentences that end with what would release it.</summary>
internal sealed record Hold(string Code, string Message)
{
    /// <summary>The checklist reports all such holds in one line for each requirement.</summary>
    public bool IsOfRequirement { get; init; }
}
