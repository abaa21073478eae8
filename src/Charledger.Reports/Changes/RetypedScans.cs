using Charledger.Core.Joining;

namespace Charledger.Reports.Changes;

/// <summary>Lists what a person typed in place of what was recognised, in each confirmation of a scan.</summary>
internal static class RetypedScans
{
    public static IEnumerable<Change> In(IEnumerable<DecisionLine> decisions) =>
        from line in decisions
        let decision = line.Decision
        from retyping in decision.Scan?.Retyped ?? []
        select new Change(
            ChangeKind.Changed,
            Fact.RecognisedText,
            FormattableString.Invariant($"page {retyping.Page}"),
            retyping.Recognised,
            retyping.Typed,
            decision.Path!,
            decision.Sha256!,
            decision.Sha256!,
            decision.At.ToUniversalTime()
        )
        {
            By = decision.By,
            Reason = decision.Reason,
        };
}
