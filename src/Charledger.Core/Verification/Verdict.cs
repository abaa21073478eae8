using System.Text.Json.Serialization;
using Charledger.Core.Quantities;

namespace Charledger.Core.Verification;

[JsonConverter(typeof(KebabCase<VerdictKind>))]
internal enum VerdictKind
{
    Unverified,
    Stale,
    Negative,
    Positive,
}

/// <summary>What all verifiers together say of a period as it stands.</summary>
/// <param name="Opinions">Every opinion on it, oldest first.</param>
/// <param name="Unclosed">The findings on it that are open or only answered.</param>
internal sealed record Verdict(
    string Period,
    IReadOnlyList<OpinionStanding> Opinions,
    IReadOnlyList<FindingThread> Unclosed
)
{
    /// <summary>One verifier's negative opinion outweighs another's positive one.</summary>
    public VerdictKind Kind =>
        Decisive switch
        {
            null => VerdictKind.Unverified,
            { State: OpinionState.Stale } => VerdictKind.Stale,
            { Opinion.Outcome: OpinionOutcome.Positive } => VerdictKind.Positive,
            _ => VerdictKind.Negative,
        };

    private OpinionStanding? Decisive =>
        Opinions.LastOrDefault(each => each.Is(OpinionState.Current, OpinionOutcome.Negative))
        ?? Opinions.LastOrDefault(each => each.State == OpinionState.Current)
        ?? Opinions.LastOrDefault(each => each.State == OpinionState.Stale);

    /// <summary>Null if the period has a current positive opinion, and nothing stands against it.</summary>
    public Refusal? Objection() =>
        Kind switch
        {
            VerdictKind.Negative => new(
                "opinion-negative",
                $"{InWords()} The developer must mend what the verifier found, and the verifier then gives a new opinion."
            ),
            _ when Unclosed.Count > 0 => new(
                "findings-open",
                $"{Period} has {Unclosed.Count.Counted("finding")} that the verifier has not closed. "
                    + "The developer answers each, and the verifier closes it."
            ),
            VerdictKind.Stale => new(
                "opinion-stale",
                $"{InWords()} The verifier must give a new opinion, unless the change is undone."
            ),
            VerdictKind.Unverified => new(
                "opinion-missing",
                $"{InWords()} A verifier records one on the page Verification, once registry staff have given them that role under Set-up."
            ),
            _ => null,
        };

    public string InWords() =>
        Decisive switch
        {
            null => $"{Period} has no verifier's opinion.",
            { Change: { } change } stale =>
                $"The {stale.Opinion.Outcome.Word()} opinion of {stale.Opinion.Body} on {Period} is stale. {change.InWords()}",
            var current =>
                $"{Period} has a current {current.Opinion.Outcome.Word()} opinion, from {current.Opinion.Body}.",
        };
}
