using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Pipeline.Registry;
using Charledger.Reports.Changes;
using Charledger.Storage.Accounts;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;
using Charledger.Web.Views;

namespace Charledger.Web.Issuance;

/// <summary>What issuing would write, or why it would be refused.</summary>
/// <param name="Warnings">The first few of the <paramref name="WarningCount"/> that issuing acknowledges.</param>
internal sealed record IssuePreview(
    Refusal? Refusal,
    LedgerEntry? Entry,
    int WarningCount,
    IReadOnlyList<Finding> Warnings
)
{
    /// <summary>How many findings keep tonnes out of these credits.</summary>
    public int HeldCount { get; init; }

    /// <summary>What it would withhold against an excess, beyond what is withheld already.</summary>
    public IReadOnlyList<LotCredits> NewlyWithheld { get; init; } = [];

    /// <summary>The changes to files that could have raised the credits. Null where they are not known.</summary>
    public IReadOnlyList<ChangeGroup>? Changes { get; init; }
}

/// <param name="StatementHash">From the preview. Nothing is issued if the statement has changed since.</param>
internal sealed record IssueOrder(string StatementHash, bool AcknowledgesWarnings = false)
{
    /// <summary>Each project that the preview's <c>alsoCreditedIn</c> names.</summary>
    public IReadOnlyList<string>? AcknowledgedProjects { get; init; }
}

/// <summary>Issuing a period, after a confirmation that shows its credits and serials.</summary>
internal static class IssueRoutes
{
    private const string Pattern = "/projects/{project}/periods/{period}/issuance";
    private const int WarningsShown = 50;
    private const int PreviewBytes = 20_000;

    private static readonly Refusal StillJoining = new(
        "files-unjoined",
        "Files that have just arrived are still being joined. The preview follows in a moment."
    );

    public static void Map(PortalRoutes routes)
    {
        routes.Page<IssuePage>(Pattern, Need.Registry, "Preview issuance", PreviewAsync);
        routes.Form<SealedEntry>(Pattern, Need.Registry, "Issue a period", IssueAsync, (made, links) =>
            new(
                links.To("ledger"),
                $"{made.Entry.Issuance!.Period} is issued, as entry {made.Entry.Number} of the ledger."
            )
        );
    }

    /// <summary>
    /// A preview works the whole project out again, so it is kept until any project's files, the ledger, the
    /// verification or the day change.
    /// </summary>
    private static async Task<IssuePreview> PreviewAsync(
        OpenProject opened,
        string period,
        Issuing issuing,
        Ledgers ledgers,
        VerificationLogs logs,
        ProjectStates states,
        Outputs outputs,
        VersionedCache cache,
        TimeProvider clock
    )
    {
        var (state, view, chain) = (
            opened.Period(period),
            await opened.ViewAsync(),
            await ledgers.ReadAsync(opened.Id, opened.Cancel)
        );
        if (opened.IsUpdating)
            return new(StillJoining, Entry: null, WarningCount: 0, Warnings: []);

        var key = ("preview", opened.Id, state.Id);
        var joins = StorageKey.Digest([
            .. (await states.ListAsync(opened.Cancel)).Select(each => $"{each.Id} {each.JoinedAt:O} {each.Release}"),
        ]);
        var hasEnded = state.HasEnded(clock.GetUtcNow());
        var verification = (await logs.ReadAsync(opened.Id, opened.Cancel)).Entries.Count;
        var version =
            $"{joins} {view.Version} {verification} {chain.Head} {chain.IsIntact} {state.IsClosed} {hasEnded}";
        return await cache.GetAsync(
            key,
            version,
            async () =>
                await BriefAsync(
                    await issuing.PreviewAsync(opened.Id, state.Id, CancellationToken.None),
                    opened.State,
                    outputs
                ),
            _ => PreviewBytes
        );
    }

    private static async Task<IssuePreview> BriefAsync(
        Outcome<IssuancePreview> outcome,
        ProjectState project,
        Outputs outputs
    )
    {
        if (outcome.IsRefused)
            return new(outcome.Refusal, null, 0, []);
        var (statement, entry, newlyWithheld) = outcome.Value;
        var findings = statement.Findings.ToLookup(finding => finding.Severity);
        return new(null, entry, findings[Severity.Warning].Count(), [.. findings[Severity.Warning].Take(WarningsShown)])
        {
            HeldCount = findings[Severity.Held].Count(),
            NewlyWithheld = newlyWithheld,
            Changes = await ClosedChanges.OfAsync(project, entry.Issuance!, outputs, CancellationToken.None),
        };
    }

    private static async Task<SealedEntry> IssueAsync(
        OpenProject opened,
        string period,
        Input<IssueOrder> order,
        Issuing issuing
    ) =>
        (
            await issuing.IssueAsync(
                new(opened.Id, period, order.Value.StatementHash, opened.Caller.Name, order.Value.AcknowledgesWarnings)
                {
                    AcknowledgedProjects = order.Value.AcknowledgedProjects ?? [],
                },
                opened.Cancel
            )
        ).OrRefuse();
}
