using Charledger.Core.Issuance;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;
using Charledger.Web.Views;

namespace Charledger.Web.Issuance;

/// <param name="Faults">Each break in the chain of hashes.</param>
/// <param name="Head">The last entry's hash.</param>
/// <param name="Periods">Those that are issued.</param>
/// <param name="Owed">The sum of its debts, as today's files stand.</param>
internal sealed record LedgerDetail(
    IReadOnlyList<string> Faults,
    string? Head,
    IReadOnlyList<string> Periods,
    SeriesCredits Issued,
    long InBuffer,
    long Owed,
    Paged<SealedEntry> Entries
)
{
    public IReadOnlyList<Debt> Debts { get; init; } = [];

    /// <summary>The opinions that entries name, and that have been withdrawn since.</summary>
    public IReadOnlyList<NamedOpinion> WithdrawnOpinions { get; init; } = [];

    /// <summary>
    /// By the number of each entry on this page, what it withheld that the issuance before it had not.
    /// </summary>
    public IReadOnlyDictionary<int, IReadOnlyList<LotCredits>> NewlyWithheld { get; init; } =
        new Dictionary<int, IReadOnlyList<LotCredits>>();
}

/// <param name="After">
/// The ledger's head as it was seen, so that a request which is sent twice records one reversal.
/// </param>
internal sealed record ReversalOrder(string Period, long Tonnes, string Reason, string? After = null);

/// <summary>A project's issuances and reversals, newest first.</summary>
internal static class LedgerRoutes
{
    public static void Map(PortalRoutes routes)
    {
        routes.Page<LedgerPage>("/projects/{project}/ledger", Need.Reader, "Get ledger", ReadAsync);
        routes.Form<SealedEntry>(
            "/projects/{project}/reversals",
            Need.Registry,
            "Record a reversal",
            ReverseAsync,
            (made, links) => new(links.To("ledger"), $"The reversal is entry {made.Entry.Number} of the ledger.")
        );
    }

    private static async Task<LedgerDetail> ReadAsync(
        OpenProject opened,
        [AsParameters] Paging paging,
        Ledgers ledgers,
        VerificationLogs logs
    )
    {
        var chain = await ledgers.ReadAsync(opened.Id, opened.Cancel);
        var ledger = chain.Ledger;
        var debts = Debt.AllOf(ledger, opened.State.Credits());
        var shown = chain.Entries.Reverse().Select(made => opened.ShowsEverything ? made : WithoutOtherProjects(made));
        var entries = paging.Of(shown, made =>
            $"{TitleOf(made.Entry)} {made.Entry.By} {made.Hash} {SoughtSerials.In(made.Entry, paging.Search)}"
        );
        return new(
            chain.Faults,
            chain.Head,
            [.. ledger.Issuances.Select(issuance => issuance.Period)],
            SeriesCredits.Of(ledger.Serials),
            ledger.Buffer.Held.Sum(range => range.Credits),
            debts.Sum(debt => debt.Credits),
            entries
        )
        {
            Debts = debts,
            WithdrawnOpinions = ledger.OpinionsWithdrawnIn(await logs.ReadAsync(opened.Id, opened.Cancel)),
            NewlyWithheld = entries.Items.ToDictionary(
                made => made.Entry.Number,
                made => ledger.NewlyWithheldBy(made.Entry)
            ),
        };
    }

    /// <summary>What another project credits is none of a developer's business.</summary>
    private static SealedEntry WithoutOtherProjects(SealedEntry made) =>
        made.Entry.Issuance is { } issuance
            ? made with
            {
                Entry = made.Entry with { Issuance = issuance with { AlsoCreditedIn = [] } },
            }
            : made;

    private static async Task<SealedEntry> ReverseAsync(
        OpenProject opened,
        Input<ReversalOrder> input,
        Reversals reversals
    )
    {
        var order = input.Value;
        return (
            await reversals.RecordAsync(
                opened.Id,
                new(order.Period, order.Tonnes, order.Reason),
                opened.Caller.Name,
                order.After,
                opened.Cancel
            )
        ).OrRefuse();
    }

    public static string TitleOf(LedgerEntry entry) =>
        entry.Issuance is { } issuance ? $"Issuance of {issuance.Period}" : $"Reversal in {entry.Reversal?.Period}";
}
