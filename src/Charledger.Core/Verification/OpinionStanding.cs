using System.Text.Json.Serialization;
using Charledger.Core.Credits;
using Charledger.Core.Quantities;

namespace Charledger.Core.Verification;

[JsonConverter(typeof(KebabCase<OpinionState>))]
internal enum OpinionState
{
    Current,
    Stale,

    /// <summary>Its verifier has given a later one on the period. Withdrawing that does not bring this one back.</summary>
    Superseded,
    Withdrawn,
}

/// <summary>An opinion, and whether it still counts.</summary>
internal sealed record OpinionStanding(string Period, string By, DateTimeOffset At, Opinion Opinion, OpinionState State)
{
    /// <summary>Given for a stale one.</summary>
    public ChangeSinceOpinion? Change { get; init; }

    public WithdrawalLine? Withdrawal { get; init; }

    /// <summary>Every opinion on a period, oldest first.</summary>
    public static IReadOnlyList<OpinionStanding> AllOn(
        Id period,
        VerificationLog log,
        PeriodDigest digest,
        Totals totals
    ) => [.. log.OpinionsOn(period).Select(entry => Of(entry, log, digest, totals))];

    public bool Is(OpinionState state, OpinionOutcome outcome) => State == state && Opinion.Outcome == outcome;

    private static OpinionStanding Of(VerificationEntry entry, VerificationLog log, PeriodDigest digest, Totals totals)
    {
        var opinion = entry.Opinion!;
        var current = new OpinionStanding(entry.Period, entry.By, entry.At, opinion, OpinionState.Current);
        if (log.WithdrawalOf(opinion.Number) is { } gone)
        {
            return current with
            {
                State = OpinionState.Withdrawn,
                Withdrawal = new(gone.By, gone.At, gone.Withdrawal!.Reason),
            };
        }

        if (log.OpinionsOn(entry.Period).Any(later => later.Number > entry.Number && later.By == entry.By))
            return current with { State = OpinionState.Superseded };
        if (!digest.Is(opinion.Digest))
            return current with { State = OpinionState.Stale, Change = ChangeSinceOpinion.Of(opinion, digest, totals) };
        return current;
    }
}

internal sealed record WithdrawalLine(string By, DateTimeOffset At, string Reason);

/// <summary>How a period differs from what an opinion was given on. Credits include avoidance credits.</summary>
/// <param name="Parts">The parts of the digest that differ. Empty if the digest is of another version.</param>
internal sealed record ChangeSinceOpinion(IReadOnlyList<string> Parts, long CreditsThen, long CreditsNow)
{
    /// <summary>The threshold that Isometric's protocols set for the sum of all errors and omissions.</summary>
    public const double MaterialPct = 5;

    /// <summary>Null if there were no credits then.</summary>
    public double? Pct => CreditsThen == 0 ? null : 100.0 * (CreditsNow - CreditsThen) / CreditsThen;

    public bool IsMaterial => Pct is { } pct ? Math.Abs(pct) >= MaterialPct : CreditsNow > 0;

    public static ChangeSinceOpinion Of(Opinion opinion, PeriodDigest digest, Totals totals)
    {
        var isComparable = opinion.Digest.StartsWith(PeriodDigest.Prefix, StringComparison.Ordinal);
        var changed = digest.Parts.Where(part => opinion.DigestParts.GetValueOrDefault(part.Key) != part.Value);
        return new(isComparable ? [.. changed.Select(part => part.Key)] : [], AllOf(opinion.Totals), AllOf(totals));

        static long AllOf(Totals totals) => totals.Credits + totals.AvoidanceCredits;
    }

    public string InWords() => $"{WhatChanged()} {HowMuch()}";

    private string WhatChanged() =>
        Parts.Count == 0
            ? "This release of Charledger works the digest out in another way."
            : $"What has changed since, with any evidence that it names: {Parts.Some()}.";

    private string HowMuch()
    {
        if (CreditsNow == CreditsThen)
            return $"The credits are still {CreditsNow}.";

        var share = Pct is { } pct ? $", by {Math.Abs(pct).Show(2)} %" : "";
        return $"The credits have gone from {CreditsThen} to {CreditsNow}{share}, which "
            + $"{(IsMaterial ? "reaches" : "is below")} the materiality threshold of {MaterialPct.Show()} %.";
    }
}
