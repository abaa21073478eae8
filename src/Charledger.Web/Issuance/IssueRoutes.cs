using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Registry;
using Charledger.Web.Projects;
using Charledger.Web.Views;

namespace Charledger.Web.Issuance;

/// <summary>What issuing would write, or why it would be refused.</summary>
/// <param name="Warnings">The first few of the <paramref name="WarningCount"/> that issuing acknowledges.</param>
internal sealed record IssuePreview(Refusal? Refusal, LedgerEntry? Entry, int WarningCount, IReadOnlyList<Finding> Warnings);

/// <param name="StatementHash">From the preview. Nothing is issued if the statement has changed since.</param>
internal sealed record IssueOrder(string StatementHash, bool AcknowledgesWarnings = false);

/// <summary>Issuing a period, after a confirmation that shows its credits and serials.</summary>
internal static class IssueRoutes
{
    private const string Pattern = "/projects/{project}/periods/{period}/issuance";
    private const int WarningsShown = 10;
    private const int PreviewBytes = 20_000;

    public static void Map(Twins routes)
    {
        routes.Page<IssuePreview>(Pattern, Need.Registry, "Preview issuance", PreviewAsync, Show);
        routes.Form<SealedEntry>(Pattern, Need.Registry, "Issue a period", IssueAsync,
            (made, visit) => new(visit.Links.To("ledger"), $"{made.Entry.Issuance!.Period} is issued, as entry {made.Entry.Number} of the ledger."));
    }

    /// <summary>A preview works the whole project out again, so it is kept until the files, the ledger or the day change.</summary>
    private static async Task<IssuePreview> PreviewAsync(OpenProject opened, string period, Issuing issuing, Ledgers ledgers, Memo memo, TimeProvider clock)
    {
        var (state, view, chain) = (opened.Period(period), await opened.ViewAsync(), await ledgers.ReadAsync(opened.Id, opened.Cancel));
        if (opened.IsUpdating)
            return new(new Refusal("files-unjoined", "Files that have just arrived are still being joined. The preview follows in a moment."), null, 0, []);

        var key = ("preview", opened.Id, state.Id);
        var version = $"{view.Version} {chain.Head} {chain.IsIntact} {state.HasEnded(clock.GetUtcNow())}";
        return await memo.GetAsync(key, version, async () => Brief(await issuing.PreviewAsync(opened.Id, state.Id, CancellationToken.None)), _ => PreviewBytes);
    }

    private static IssuePreview Brief(Outcome<IssuancePreview> outcome)
    {
        if (outcome.IsRefused)
            return new(outcome.Refusal, null, 0, []);
        var warnings = outcome.Value.Statement.Findings.Where(finding => finding.Severity == Severity.Warning).ToList();
        return new(null, outcome.Value.Entry, warnings.Count, [.. warnings.Take(WarningsShown)]);
    }

    private static async Task<SealedEntry> IssueAsync(OpenProject opened, string period, Input<IssueOrder> order, Issuing issuing) =>
        (await issuing.IssueAsync(new(opened.Id, period, order.Value.StatementHash, opened.Caller.Name, order.Value.AcknowledgesWarnings), opened.Cancel)).OrRefuse();

    private static Screen Show(IssuePreview preview, Visit visit)
    {
        var back = Parts.Link(visit.Links.Period(visit.Period), "Back to the period");
        var body = preview.Entry is { Issuance: { } issuance } entry
            ? Confirmation(entry, issuance, preview, visit)
            : Parts.Empty("It cannot be issued now", $"{preview.Refusal!.Message} {back}");
        return new($"Issue {visit.Period}", body) { Tab = "ledger", Lead = $"Check the credits and serials. An issuance is final: a later change is settled with the next one." };
    }

    private static Html Confirmation(LedgerEntry entry, PeriodIssuance issuance, IssuePreview preview, Visit visit)
    {
        long Held(CreditHolder holder) => issuance.Serials.Where(range => range.Lot.Holder == holder).Sum(range => range.Credits);
        var total = issuance.Serials.Sum(range => range.Credits);
        var allWarnings = Parts.SeeAll(visit.Links.Period(issuance.Period, "findings", ("q", "warning")), preview.WarningCount);
        return $"""
            {Parts.Tiles(("Credits to issue", total.Grouped()), ("To the supplier", Held(CreditHolder.Supplier).Grouped()), ("To the buffer", Held(CreditHolder.Buffer).Grouped()))}
            {Parts.Section("Serials", Parts.FlushCard(EntryParts.Of(entry)))}
            {Parts.Section("Warnings", Parts.FlushCard(FindingList.Of(visit, preview.Warnings)), allWarnings)}
            {Parts.Section("Confirm", Parts.Card(Fields.Form(visit, visit.Links.Period(issuance.Period, "issuance"), $"""
                {Fields.Hidden("statementHash", issuance.StatementHash)}
                <p>The ledger will record the statement for {Parts.Days(issuance.Start, issuance.End)}, whose SHA-256 is <code class="hash">{issuance.StatementHash}</code>, as issued by {visit.Caller!.Name}.</p>
                {Html.If(preview.WarningCount > 0, Fields.Check(preview.WarningCount == 1 ? "I have read the warning" : $"I have read all {preview.WarningCount.Grouped()} warnings", "acknowledgesWarnings", required: true))}
                <div class="actions"><button>Issue {total.Grouped()} credits</button>{Parts.Button(visit.Links.Period(issuance.Period), "Cancel", quiet: true)}</div>
                """)))}
            """;
    }
}
