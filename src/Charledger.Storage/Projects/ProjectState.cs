using System.Text.Json.Serialization;
using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Core.Verification;
using Charledger.Storage.Access;

namespace Charledger.Storage.Projects;

/// <summary>What a project's last join found. It is small, so a list of all projects takes one request.</summary>
internal sealed record ProjectState(string Id, DateTimeOffset JoinedAt)
{
    /// <summary>Null while <c>project.json</c> is missing or unusable.</summary>
    public ProjectSettings? Settings { get; init; }

    /// <summary>Why there are no statements. While there is a fault, <see cref="Periods"/> is empty.</summary>
    public IReadOnlyList<Finding> Faults { get; init; } = [];

    /// <summary>
    /// What keeps failing after the statements have been worked out, such as writing a package. They stand all the
    /// same.
    /// </summary>
    public IReadOnlyList<Finding> Troubles { get; init; } = [];

    /// <summary>The <see cref="Snapshot.Basis"/> of the files that <see cref="Periods"/> follow from.</summary>
    public string? Basis { get; init; }

    /// <summary>The release of Charledger that joined it. Null for 0.1.0.</summary>
    public string? Release { get; init; }

    public IReadOnlyList<PeriodState> Periods { get; init; } = [];

    public FileCounts Files { get; init; } = new(0, 0, 0);

    /// <summary>
    /// How many changes were waiting when a join gave up on them. It is 0 after a join that went through.
    /// </summary>
    public int StalledChanges { get; init; }

    /// <summary>The version of the soil temperature map that the join saw, if there was one.</summary>
    public string? SoilMap { get; init; }

    public IReadOnlyList<PeriodCredits> Credits() =>
        [
            .. Periods.Zip(Settings?.Periods ?? [], (period, terms) =>
                new PeriodCredits(period.Id, period.Start, period.End, terms.DurabilityYears, period.Totals)
            ),
        ];

    public PeriodState? FindPeriod(Id id) => Periods.FirstOrDefault(period => id == period.Id);
}

/// <summary>The current files, as they stand once decisions are applied. Withdrawn ones are not counted.</summary>
internal sealed record FileCounts(int Accepted, int Held, int Refused);

internal sealed record FindingCounts(int Blocking, int Held, int Warnings);

/// <summary>A period's current draft in brief.</summary>
/// <param name="Hash">
/// The SHA-256 of its <c>statement.json</c>, which names the whole draft in <see cref="Drafts"/>.
/// </param>
internal sealed record PeriodState(
    string Id,
    DateOnly Start,
    DateOnly End,
    string Hash,
    StatementStatus Status,
    Totals Totals,
    FindingCounts Findings,
    int OpenReviews
)
{
    /// <summary>The <see cref="Snapshot.Edition"/> of the files that the draft was worked out from.</summary>
    public int Edition { get; init; }

    /// <summary>The last statement of this period that was written to <see cref="Outputs"/>.</summary>
    public ClosedStatement? Closed { get; init; }

    /// <summary>Null until a release that gives one has joined the project.</summary>
    public Outlook? Outlook { get; init; }

    /// <summary>Null where no opinion is needed and no verifier has had a say.</summary>
    public VerificationBrief? Verification { get; init; }

    /// <summary>Whether <see cref="Outputs"/> has the current draft.</summary>
    [JsonIgnore]
    public bool IsClosed => Closed?.Hash == Hash && Closed.Edition == Edition;

    public Outlook OutlookAt(DateTimeOffset now, bool isIssued = false) =>
        (Outlook ?? Status.AsOutlook()).AsOf(HasEnded(now), isIssued);

    /// <summary>A period's last day is over when it is over in UTC.</summary>
    public bool HasEnded(DateTimeOffset now) => End < DateOnly.FromDateTime(now.UtcDateTime);
}

/// <param name="Message">The verdict in words.</param>
/// <param name="OpenFindings">The verifier's findings that wait for the developer.</param>
/// <param name="AnsweredFindings">Those that wait for the verifier.</param>
/// <param name="Obstacle">For the next period to issue: why it would be refused for want of an opinion.</param>
internal sealed record VerificationBrief(
    VerdictKind Verdict,
    string Message,
    bool OpinionIsNeeded,
    int OpenFindings,
    int AnsweredFindings,
    Refusal? Obstacle
)
{
    /// <summary>How many findings someone of this role has to act on, or to see answered.</summary>
    public int FindingsFor(Role role) => role == Role.Verifier ? AnsweredFindings : OpenFindings;

    /// <summary>What whoever issues without needing an opinion should know. Null if all is well.</summary>
    public string? Objection() =>
        (Verdict, OpenFindings + AnsweredFindings) switch
        {
            (_, > 0 and var unclosed) => $"{Message} {unclosed.Counted("finding is", "findings are")} not closed.",
            (VerdictKind.Positive, _) => null,
            _ => Message,
        };
}

internal sealed record ClosedStatement(string Hash, DateTimeOffset At, int Edition = 0);
