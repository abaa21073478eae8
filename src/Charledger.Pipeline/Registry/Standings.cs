using System.Text.Json.Serialization;
using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Sampling;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Reports.Json;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;

namespace Charledger.Pipeline.Registry;

[JsonConverter(typeof(KebabCase<PeriodStage>))]
internal enum PeriodStage
{
    Running,
    Ended,
    Issued,
}

/// <summary>A period as the files stand today, which for an issued one may differ from what was issued.</summary>
internal sealed record PeriodStanding(
    string Id,
    DateOnly Start,
    DateOnly End,
    PeriodStage Stage,
    StatementStatus Status,
    string StatementHash,
    Totals Totals
)
{
    public Outlook Outlook { get; init; }

    /// <summary>Its credits that have serials, from its own issuance and from later ones.</summary>
    public IReadOnlyList<LotCredits> WithSerials { get; init; } = [];

    /// <summary>As the last join found it. Null where no opinion is needed and no verifier has had a say.</summary>
    public VerificationBrief? Verification { get; init; }
}

internal sealed record ProcessAdvice(string ProcessId, string? SampleNext, string Message);

internal sealed record OpenRequest(string ProcessId, RequestLine Request);

/// <summary>All that registry staff need to know what to do next about a project.</summary>
internal sealed record ProjectStanding(string Project, string Methodology, IReadOnlyList<PeriodStanding> Periods)
{
    /// <summary>
    /// Why the last join failed, if it did, and what blocks or holds something in a period that is not yet issued.
    /// </summary>
    public required IReadOnlyList<Finding> Findings { get; init; }

    /// <summary>The files that are held or refused, and not withdrawn.</summary>
    public required IReadOnlyList<SourceLine> DoubtfulFiles { get; init; }

    public required IReadOnlyList<ReviewLine> Reviews { get; init; }

    /// <summary>The requests that are open or missed.</summary>
    public required IReadOnlyList<OpenRequest> Requests { get; init; }

    /// <summary>What to sample next. It is empty without Method B.</summary>
    public IReadOnlyList<ProcessAdvice> Advice { get; init; } = [];

    /// <summary>What the next issuance would settle.</summary>
    public required IReadOnlyList<Adjustment> Adjustments { get; init; }

    /// <summary>Credits issued in excess of what today's files give.</summary>
    public required IReadOnlyList<LotCredits> Owed { get; init; }

    /// <summary>Those, and every other debt.</summary>
    public required IReadOnlyList<Debt> Debts { get; init; }

    public required IReadOnlyList<string> LedgerFaults { get; init; }

    /// <summary>The latest few, newest first.</summary>
    public required IReadOnlyList<Notice> Notices { get; init; }

    /// <summary>Set while files wait to be read, so that all else here may be about to change.</summary>
    public string? Unread { get; init; }
}

internal sealed class Standings(
    CurrentProjects projects,
    ProjectStates states,
    Ledgers ledgers,
    Notices notices,
    TimeProvider clock
)
{
    public async Task<Outcome<ProjectStanding>> OfAsync(string project, int latestNotices, CancellationToken cancel)
    {
        var current = await projects.LoadAsync(project, cancel);
        if (current.IsRefused)
            return current.Refusal;

        var chain = await ledgers.ReadAsync(project, cancel);
        var (ledger, calculation) = (chain.Ledger, current.Value.Calculation);
        var statements = calculation.Statements().ToList();
        List<PeriodCredits> credits = [.. statements.Select(PeriodCredits.Of)];
        var state = (await states.FindAsync(project, cancel))?.Value;
        var sampling = calculation.SamplingAsOf(clock.Today());
        return new ProjectStanding(
            project,
            current.Value.Settings.Methodology,
            [.. statements.Select(statement => PeriodOf(statement, ledger, state))]
        )
        {
            Findings =
            [
                .. state?.Faults ?? [],
                .. state?.Troubles ?? [],
                .. Obstacles(statements.Skip(ledger.Issuances.Count)),
            ],
            DoubtfulFiles = [.. calculation.Project.Files.Sources.Where(IsDoubtful)],
            Reviews = sampling.Reviews,
            Requests = Unanswered(sampling),
            Advice =
            [
                .. from each in sampling.Processes
                where each.Advice is not null
                select new ProcessAdvice(each.Id, each.Advice!.SampleNext, each.Advice.Message),
            ],

            Adjustments = chain.IsIntact ? ledger.AdjustmentsFor(statements) : [],
            Owed = ledger.OwedBy(credits),
            Debts = Debt.AllOf(ledger, credits),
            LedgerFaults = chain.Faults,
            Notices = (await notices.NewestAsync(project, latestNotices, null, cancel)).Items,
            Unread = (await projects.UnreadAsync(project, current.Value.Snapshot, cancel))?.Message,
        };
    }

    private static IEnumerable<Finding> Obstacles(IEnumerable<Statement> statements) =>
        statements
            .SelectMany(statement => statement.Findings)
            .Where(finding => finding.Severity != Severity.Warning)
            .Distinct()
            .OrderBy(finding => finding.Severity);

    private static bool IsDoubtful(SourceLine file) => file.Status != ReadStatus.Accepted && !file.Withdrawn;

    private static List<OpenRequest> Unanswered(SamplingStatus sampling) =>
        [
            .. from process in sampling.Processes
            from request in process.Requests
            where request.Status != RequestStatus.Answered
            select new OpenRequest(process.Id, request),
        ];

    private PeriodStanding PeriodOf(Statement statement, Ledger ledger, ProjectState? state)
    {
        var byDate = statement.End < clock.Today() ? PeriodStage.Ended : PeriodStage.Running;
        var stage = ledger.EntryOf(statement.Period) is null ? byDate : PeriodStage.Issued;

        return new(
            statement.Period,
            statement.Start,
            statement.End,
            stage,
            statement.Status,
            StatementJson.Sha256(statement),
            statement.Totals
        )
        {
            Outlook = statement.OutlookOrStatus().AsOf(byDate == PeriodStage.Ended, stage == PeriodStage.Issued),
            WithSerials = ledger.WithSerialsIn(statement.Period),
            Verification = state?.FindPeriod(statement.Period)?.Verification,
        };
    }
}
