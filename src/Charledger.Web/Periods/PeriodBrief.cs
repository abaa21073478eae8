using Charledger.Core.Credits;
using Charledger.Core.Issuance;
using Charledger.Core.Statements;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Projects;
using Charledger.Web.Issuance;

namespace Charledger.Web.Periods;

/// <summary>A period's current statement in brief, and how far it is from issuance.</summary>
/// <param name="StatementHash">The SHA-256 of the statement as it stands today.</param>
internal sealed record PeriodBrief(
    string Id,
    DateOnly Start,
    DateOnly End,
    PeriodStage Stage,
    StatementStatus Status,
    string StatementHash,
    Totals Totals,
    FindingCounts Findings
)
{
    public Outlook Outlook { get; init; }

    /// <summary>It may be issued, but for a verifier's opinion.</summary>
    public bool AwaitsVerifier { get; init; }

    /// <summary>It has ended, nothing blocks it, and every period before it is issued.</summary>
    public bool MayBeIssued { get; init; }

    public PeriodIssuance? Issuance { get; init; }

    /// <summary>
    /// How many of an issued period's credits have serials, from its own issuance and from later ones.
    /// </summary>
    public SeriesCredits? WithSerials { get; init; }

    /// <summary>Null until it is issued.</summary>
    public Restatement? Restatement { get; init; }

    public static IReadOnlyList<PeriodBrief> AllOf(ProjectState state, Ledger ledger, DateTimeOffset now) =>
        [
            .. from each in state.Periods.Index()
            let period = each.Item
            let issuance = ledger.EntryOf(period.Id)?.Entry.Issuance
            let stage = issuance is null ? StageBeforeIssuance(period, now) : PeriodStage.Issued
            let mayBeIssued = stage == PeriodStage.Ended
                && period.Status == StatementStatus.Ready
                && each.Index == ledger.Issuances.Count
            select new PeriodBrief(
                period.Id,
                period.Start,
                period.End,
                stage,
                period.Status,
                period.Hash,
                period.Totals,
                period.Findings
            )
            {
                Outlook = period.OutlookAt(now, isIssued: issuance is not null),
                MayBeIssued = mayBeIssued,
                AwaitsVerifier = mayBeIssued && period.Verification?.Obstacle is not null,
                Issuance = issuance is null ? null : issuance with { AlsoCreditedIn = [] },
                WithSerials = issuance is null ? null : SeriesCredits.Of(ledger.WithSerialsIn(period.Id)),
                Restatement = issuance is null ? null : Restatement.Of(period.Id, ledger, state.Credits()),
            },
        ];

    /// <summary>
    /// The period that staff should turn to. One with no credits is that only if it stands before an ended one with some.
    /// </summary>
    public static PeriodBrief? NextToIssue(IReadOnlyList<PeriodBrief> periods) =>
        periods.Any(period =>
            period.Stage == PeriodStage.Ended && period.Totals.Credits + period.Totals.AvoidanceCredits > 0
        )
            ? periods.FirstOrDefault(period => period.MayBeIssued)
            : null;

    /// <summary>What has serials, where that is not what today's files give.</summary>
    public string? AsIssued() =>
        WithSerials is { } issued && issued != SeriesCredits.Of(Totals) ? $"with serials for {issued.InWords()}" : null;

    private static PeriodStage StageBeforeIssuance(PeriodState period, DateTimeOffset now) =>
        period.HasEnded(now) ? PeriodStage.Ended : PeriodStage.Running;
}
