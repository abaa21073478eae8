using Charledger.Core.Issuance;
using Charledger.Core.Statements;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Projects;
using Charledger.Web.Issuance;

namespace Charledger.Web.Projects;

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

    public static IReadOnlyList<PeriodBrief> AllOf(ProjectState state, Ledger ledger, DateTimeOffset now) =>
        [
            .. from each in state.Periods.Index()
            let period = each.Item
            let issuance = ledger.EntryOf(period.Id)?.Entry.Issuance
            let stage = issuance is not null ? PeriodStage.Issued
            : period.HasEnded(now) ? PeriodStage.Ended
            : PeriodStage.Running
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
                Issuance = issuance,
            },
        ];

    /// <summary>What was issued, where today's files give other credits.</summary>
    public string? AsIssued() =>
        Issuance is not null && SeriesCredits.Of(Issuance.Credits) is var issued && issued != SeriesCredits.Of(Totals)
            ? $"as {issued.InWords()}"
            : null;

    /// <summary>The one word that says most about it.</summary>
    public Html Tag() =>
        Stage == PeriodStage.Issued || (Stage == PeriodStage.Running && Status == StatementStatus.Ready)
            ? Parts.Tag(Stage)
            : Parts.Tag(Status);
}
