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
    /// <summary>It has ended, nothing blocks it, and every period before it is issued.</summary>
    public bool MayBeIssued { get; init; }

    public PeriodIssuance? Issuance { get; init; }

    /// <summary>
    /// How many of an issued period's credits have serials, from its own issuance and from later ones.
    /// </summary>
    public SeriesCredits? WithSerials { get; init; }

    public static IReadOnlyList<PeriodBrief> AllOf(ProjectState state, Ledger ledger, DateTimeOffset now) =>
        [
            .. from each in state.Periods.Index()
            let period = each.Item
            let issuance = ledger.EntryOf(period.Id)?.Entry.Issuance
            let stage = issuance is null ? StageBeforeIssuance(period, now) : PeriodStage.Issued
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
                MayBeIssued =
                    stage == PeriodStage.Ended
                    && period.Status == StatementStatus.Ready
                    && each.Index == ledger.Issuances.Count,
                Issuance = issuance is null ? null : issuance with { AlsoCreditedIn = [] },
                WithSerials = issuance is null ? null : SeriesCredits.Of(ledger.WithSerialsIn(period.Id)),
            },
        ];

    /// <summary>What has serials, where that is not what today's files give.</summary>
    public string? AsIssued() =>
        WithSerials is { } issued && issued != SeriesCredits.Of(Totals) ? $"with serials for {issued.InWords()}" : null;

    private static PeriodStage StageBeforeIssuance(PeriodState period, DateTimeOffset now) =>
        period.HasEnded(now) ? PeriodStage.Ended : PeriodStage.Running;
}
