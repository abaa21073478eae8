using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Pipeline.Registry;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;
using Charledger.Storage.Accounts;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web.Projects;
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
    private const int WarningsShown = 10;
    private const int ChangesShown = 20;
    private const int PreviewBytes = 20_000;

    public static void Map(Twins routes)
    {
        routes.Page<IssuePreview>(Pattern, Need.Registry, "Preview issuance", PreviewAsync, Show);
        routes.Form<SealedEntry>(Pattern, Need.Registry, "Issue a period", IssueAsync, (made, visit) =>
            new(
                visit.Links.To("ledger"),
                $"{made.Entry.Issuance!.Period} is issued, as entry {made.Entry.Number} of the ledger."
            )
        );
    }

    /// <summary>A preview works the whole project out again, so it is kept until any project's files, the ledger or the day change.</summary>
    private static async Task<IssuePreview> PreviewAsync(
        OpenProject opened,
        string period,
        Issuing issuing,
        Ledgers ledgers,
        ProjectStates states,
        Outputs outputs,
        Memo memo,
        TimeProvider clock
    )
    {
        var (state, view, chain) = (
            opened.Period(period),
            await opened.ViewAsync(),
            await ledgers.ReadAsync(opened.Id, opened.Cancel)
        );
        if (opened.IsUpdating)
        {
            return new(
                new Refusal(
                    "files-unjoined",
                    "Files that have just arrived are still being joined. The preview follows in a moment."
                ),
                null,
                0,
                []
            );
        }

        var key = ("preview", opened.Id, state.Id);
        var joins = StorageKey.Digest([
            .. (await states.ListAsync(opened.Cancel)).Select(each => $"{each.Id} {each.JoinedAt:O} {each.Release}"),
        ]);
        var version =
            $"{joins} {view.Version}  {chain.Head} {chain.IsIntact} {state.IsClosed} {state.HasEnded(clock.GetUtcNow())}";
        return await memo.GetAsync(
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

    private static Screen Show(IssuePreview preview, Visit visit)
    {
        var back = Parts.Link(visit.Links.Period(visit.Period), "Back to the period");
        var body = preview.Entry is { Issuance: { } issuance } entry
            ? Confirmation(entry, issuance, preview, visit)
            : Parts.Empty("It cannot be issued now", $"{preview.Refusal!.Message} {back}");
        return new($"Issue {visit.Period}", body)
        {
            Tab = "ledger",
            Lead = $"Check the credits and serials. An issuance is final: a later change is settled with the next one.",
        };
    }

    private static Html Changes(IReadOnlyList<ChangeGroup>? changes, Links links) =>
        changes is null
            ? Parts.Note("warn", $"{ClosedChanges.Unknown}")
            : Parts.FlushCard(
                Listing.Items(
                    "items",
                    changes,
                    change =>
                        $"""
                            <div><p>{change.InWords()}</p><p class="leads">{Parts.Link(
                                links.Receipt(change.File),
                                "See its versions"
                            )}</p></div>
                            """,
                    PackageLayout.ChangesTable,
                    ChangesShown
                )
            );

    private static Html Confirmation(LedgerEntry entry, PeriodIssuance issuance, IssuePreview preview, Visit visit)
    {
        var total = SeriesCredits.Of(issuance.Serials);
        var buffer = SeriesCredits.Of(issuance.Serials.Where(range => range.Lot.Holder == CreditHolder.Buffer));
        var held = Html.If(
            preview.HeldCount > 0,
            Parts.Note(
                "plain",
                $"""
                What is held ({Parts.Link(
                    visit.Links.Period(issuance.Period, "findings", ("q", "held")),
                    preview.HeldCount.Counted("finding")
                )}) is left out. Once released, it comes with a later period's issuance.
                """
            )
        );
        var elsewhere = Html.Each(issuance.AlsoCreditedIn, overlap =>
            Parts.Note(
                "bad",
                $"<strong>These tonnes may be counted twice.</strong> {overlap.InWords()} {Parts.Link(new Links(overlap.Project).Home, "Open that project")}"
            )
        );
        var acknowledgeElsewhere = Html.Each(issuance.AlsoCreditedIn.Index(), each =>
            Fields.Check(
                $"I have checked that no tonne is also credited in {each.Item.Project}",
                $"acknowledgedProjects.{each.Index}",
                required: true,
                value: each.Item.Project
            )
        );
        var allWarnings = Parts.SeeAll(
            visit.Links.Period(issuance.Period, "findings", ("q", "warning")),
            preview.WarningCount
        );
        return $"""
            {Parts.Tiles([.. total.Tiles("to issue"), .. buffer.Tiles("for the buffer").Select(tile => ($"Of these, {tile.Label.ToLowerInvariant()}", tile.Value))])}{elsewhere}{held}
            {Parts.Section("Serials", Parts.FlushCard(EntryParts.Of(entry, preview.NewlyWithheld)), Parts.Link(visit.Links.Period(issuance.Period), "Trace these figures"))}
            {Parts.Section("Changes that could have raised the credits", Changes(preview.Changes, visit.Links))}
            {Parts.Section("Warnings", Parts.FlushCard(FindingList.Of(visit, preview.Warnings)), allWarnings)}
            {Parts.Section("Confirm", Parts.Card(Fields.Form(visit, visit.Links.Period(issuance.Period, "issuance"), $"""
                {Fields.Hidden("statementHash", issuance.StatementHash)}
                <p>The ledger will record the statement for {Parts.Days(issuance.Start, issuance.End)}, whose SHA-256 is <code class="hash">{issuance.StatementHash}</code>, as issued by {visit.Caller!.Name}.</p>
                {Html.If(preview.WarningCount > 0, Fields.Check(preview.WarningCount == 1 ? "I have read the warning" : $"I have read all {preview.WarningCount.Grouped()} warnings", "acknowledgesWarnings", required: true))}
                {acknowledgeElsewhere}<div class="actions"><button>Issue {total.InWords()}</button>{Parts.Button(visit.Links.Period(issuance.Period), "Cancel", quiet: true)}</div>
                """)))}
            """;
    }
}
