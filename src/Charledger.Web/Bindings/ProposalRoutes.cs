using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Storage.Accounts;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Bindings;

/// <param name="Digest">Stands for the whole list.</param>
internal sealed record ProposalList(string Digest, Paged<ProposedBinding> Bindings);

/// <param name="Seen">The list's <c>digest</c>. Nothing is bound if the list has changed since.</param>
internal sealed record ProposalAcceptance(string Seen);

/// <summary>Binding, all at once, the results whose sample's id begins with a batch's.</summary>
internal static class ProposalRoutes
{
    private const string Pattern = "/projects/{project}/samples/proposed";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<ProposalsPage>(Pattern, Need.Developer, "List proposed bindings", ReadAsync);
        routes.Form<Deposit>(Pattern, Need.Developer, "Bind every proposed sample", BindAsync, (deposit, links) =>
            new(links.To("todo"), $"The samples have their rows, in {deposit.Path}.")
        );
    }

    private static async Task<ProposalList> ReadAsync(OpenProject opened, [AsParameters] Paging paging)
    {
        var proposed = (await opened.ViewAsync()).Get(ViewLists.Proposed(opened.Role));
        return new(DigestOf(RowsOf(proposed)), proposed.Page(paging with { Size = paging.Size ?? 100 }));
    }

    // One file for them all, since a report whose samples get their rows one after another looks like a shared one.
    private static async Task<Deposit> BindAsync(
        OpenProject opened,
        Input<ProposalAcceptance> input,
        BoundTables tables
    )
    {
        var rows = RowsOf((await opened.ViewAsync()).Get(ViewLists.Proposed(opened.Role)));
        if (rows.Count == 0 || input.Value.Seen != DigestOf(rows))
        {
            throw RefusalException.Conflict(
                "The list has changed since it was shown. Load the page again, and look at it once more."
            );
        }

        return await tables.AddAsync(opened, rows);
    }

    private static List<SampleRow> RowsOf(PackedList<ProposedBinding> proposed) =>
        [.. proposed.Range(0, proposed.Count).Select(each => new SampleRow(each.SampleId, each.BatchId, each.Date))];

    private static string DigestOf(List<SampleRow> rows) =>
        StorageKey.Digest([.. rows.Select(row => $"{row.SampleId}\n{row.BatchId}\n{row.Date.Iso()}")]);
}
