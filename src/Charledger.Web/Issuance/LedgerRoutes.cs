using Charledger.Core.Issuance;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web.Projects;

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

    /// <summary>By the number of each entry on this page, what it withheld that the issuance before it had not.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<LotCredits>> NewlyWithheld { get; init; } =
        new Dictionary<int, IReadOnlyList<LotCredits>>();
}

/// <param name="After">The ledger's head as it was seen, so that a request which is sent twice records one reversal.</param>
internal sealed record ReversalOrder(string Period, long Tonnes, string Reason, string? After = null);

/// <summary>A project's issuances and reversals, newest first.</summary>
internal static class LedgerRoutes
{
    public static void Map(Twins routes)
    {
        routes.Page<LedgerDetail>("/projects/{project}/ledger", Need.Developer, "Get ledger", ReadAsync, Show);
        routes.Form<SealedEntry>(
            "/projects/{project}/reversals",
            Need.Registry,
            "Record a reversal",
            ReverseAsync,
            (made, visit) => new(visit.Links.To("ledger"), $"The reversal is entry {made.Entry.Number} of the ledger.")
        );
    }

    private static async Task<LedgerDetail> ReadAsync(OpenProject opened, [AsParameters] Paging paging, Ledgers ledgers)
    {
        var chain = await ledgers.ReadAsync(opened.Id, opened.Cancel);
        var ledger = chain.Ledger;
        var debts = Debt.AllOf(ledger, opened.State.Credits());
        var shown = chain
            .Entries.Reverse()
            .Select(made => opened.Role == Role.Registry ? made : WithoutOtherProjects(made));
        var entries = paging.Of(shown, made => $"{Title(made.Entry)} {made.Entry.By} {made.Hash}");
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

    private static string Title(LedgerEntry entry) =>
        entry.Issuance is { } issuance ? $"Issuance of {issuance.Period}" : $"Reversal in {entry.Reversal?.Period}";

    private static Screen Show(LedgerDetail ledger, Visit visit)
    {
        var none = Parts.Empty(
            "Nothing is issued yet",
            $"Registry staff issue a period once it has ended and nothing blocks it. The {Parts.Link(visit.Links.Home, "overview")} shows how each stands."
        );
        var debts = Html.Each(ledger.Debts, debt =>
            Parts.Note("warn", $"<strong>Owed: {debt.Credits.Grouped()} credits.</strong> {debt.Message}")
        );
        var entries = Html.Each(ledger.Entries.Items, made =>
            Entry(made, ledger.NewlyWithheld[made.Entry.Number], visit)
        );
        Html body = $"""
            {Html.Each(ledger.Faults, fault =>
                Parts.Note("bad", $"<strong>The ledger has been tampered with or damaged.</strong> {fault}")
            )}
            {Html.If(
                ledger.Head is not null,
                Parts.Tiles([
                    .. ledger.Issued.Tiles("issued"),
                    ("Held in the buffer", ledger.InBuffer.Grouped()),
                    ("Owed", ledger.Owed.Grouped()),
                ])
            )}
            {debts}
            {Pager.Around(visit, ledger.Entries, "entries", entries, none)}
            {(visit.IsRegistry && ledger.Head is not null ? Parts.Card(ReversalForm(ledger, visit)) : null)}
            """;
        return new("Ledger", body)
        {
            Tab = "ledger",
            Lead = ledger is { Faults: [], Head: not null }
                ? Html.Of($"Each entry carries the hash of the one before it. The chain is whole.")
                : null,
        };
    }

    private static Html Entry(SealedEntry made, IReadOnlyList<LotCredits> newlyWithheld, Visit visit)
    {
        var entry = made.Entry;
        var package =
            visit.IsRegistry && entry.Issuance is { } issued
                ? Parts.Button(
                    visit.Links.Period(issued.Period, OutputFile.Package.Name),
                    "Download the package",
                    quiet: true
                )
                : null;
        (string Name, string? Hash)[] hashes =
        [
            ("Statement", entry.Issuance?.StatementHash),
            ("Package", entry.Issuance?.PackageHash),
            ("This entry", made.Hash),
        ];
        return $"""
            <article class="entry">
            <div class="padded part-title"><div><h2>{entry.Number}. {Title(entry)}</h2>{Parts.Aside(
                $"By {entry.By}, {entry.At.Stamp()}"
            )}</div>{package}</div>
            {EntryParts.Of(entry, newlyWithheld)}
            <div class="padded">{Html.Each(hashes.Where(each => each.Hash is not null), each =>
                Parts.Aside($"{each.Name}: <code class=\"hash\">{each.Hash}</code>")
            )}</div>
            </article>
            """;
    }

    private static Html ReversalForm(LedgerDetail ledger, Visit visit) =>
        Fields.Folded(
            "Record a reversal",
            Fields.Form(
                visit,
                visit.Links.To("reversals"),
                $"""
                {Fields.Hidden(
                    "after",
                    ledger.Head
                )}<p class="aside">Stored carbon that has been released again. As many credits are cancelled from the buffer, for good.</p>
                <div class="fields">{Fields.Choice(
                    "Period",
                    "period",
                    null,
                    ledger.Periods.Select(period => (period, period))
                )}{Fields.Number("Whole tonnes of CO₂e", "tonnes", null)}</div>
                {Fields.Reason()}<button data-confirm="A reversal cannot be undone. Record it?">Record the reversal</button>
                """
            )
        );
}
