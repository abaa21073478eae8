using Charledger.Core.Findings;
using Charledger.Core.Statements;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web.Views;

namespace Charledger.Web.Periods;

/// <param name="HasOutputs">
/// Whether a statement and package can be downloaded: the issued ones, or else the current draft's.
/// </param>
internal sealed record PeriodDetail(
    PeriodBrief Standing,
    PeriodSummary Summary,
    string MassUnit,
    bool HasOutputs,
    Paged<BatchSummary> Batches
);

/// <summary>A period's statement, and the lists behind its figures.</summary>
internal static class PeriodRoutes
{
    private const string Period = "/projects/{project}/periods/{period}";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<PeriodPage>(Period, Need.Developer, "Get period", ReadAsync);
        routes.Page<ChargesPage>($"{Period}/charges", Need.Developer, "List charges", ChargesAsync);
        routes.Page<FindingsPage>($"{Period}/findings", Need.Developer, "List findings", FindingsAsync);

        // Each of these lists every source, other clients' too, so they leave only through registry staff.
        foreach (
            var (file, summary) in new[]
            {
                (OutputFile.Package, "Download package"),
                (OutputFile.Json, "Download statement"),
                (OutputFile.Page, "Download statement page"),
            }
        )
        {
            routes.File(
                $"{Period}/{file.Name}",
                Need.Registry,
                summary,
                Downloads.Bytes,
                (
                    OpenProject opened,
                    string period,
                    HttpResponse response,
                    Ledgers ledgers,
                    Outputs outputs,
                    IssuedPackages packages
                ) => DownloadAsync(opened, period, file, response, ledgers, outputs, packages)
            );
        }
    }

    private static async Task<PeriodDetail> ReadAsync(
        OpenProject opened,
        string period,
        [AsParameters] Paging paging,
        Ledgers ledgers,
        TimeProvider clock
    )
    {
        var (state, view, chain) = (
            opened.Period(period),
            await opened.ViewAsync(),
            await ledgers.ReadAsync(opened.Id, opened.Cancel)
        );
        var standing = PeriodBrief
            .AllOf(opened.State, chain.Ledger, clock.GetUtcNow())
            .Single(each => each.Id == state.Id);
        var summary = view.Get(ViewLists.Periods).Find(state.Id).FirstOrDefault()
            ?? throw RefusalException.Conflict("This period is still being worked out. Try again in a moment.");
        return new(
            standing,
            summary,
            summary.Rules.MassUnit,
            standing.Issuance is not null || state.IsClosed,
            view.Get(ViewLists.BatchesOf(state.Id)).Page(paging)
        );
    }

    private static async Task<Paged<ChargeLine>> ChargesAsync(
        OpenProject opened,
        string period,
        [AsParameters] Paging paging
    ) => (await opened.ViewAsync()).Get(ViewLists.ChargesOf(opened.Period(period).Id)).Page(paging);

    private static async Task<Paged<Finding>> FindingsAsync(
        OpenProject opened,
        string period,
        [AsParameters] Paging paging
    ) => (await opened.ViewAsync()).Get(ViewLists.FindingsOf(opened.Period(period).Id, opened.Role)).Page(paging);

    /// <summary>What was issued stays downloadable whatever becomes of the project's files.</summary>
    private static async Task<IResult> DownloadAsync(
        OpenProject opened,
        string period,
        OutputFile file,
        HttpResponse response,
        Ledgers ledgers,
        Outputs outputs,
        IssuedPackages packages
    )
    {
        if ((await ledgers.ReadAsync(opened.Id, opened.Cancel)).Ledger.EntryOf(period)?.Entry.Issuance is { } issued)
            return Send(issued.Period, body => packages.CopyAsync(opened.Id, issued, file, body, opened.Cancel));
        if (opened.Period(period) is { IsClosed: true, Closed: { } closed } draft)
        {
            return Send(draft.Id, body =>
                outputs.CopyAsync(opened.Id, draft.Id, closed.Hash, file.InEdition(closed.Edition), body, opened.Cancel)
            );
        }

        throw RefusalException.Conflict(
            "A statement and its package are written once the period has ended and every file has been joined."
        );

        IResult Send(string id, Func<Stream, Task<bool>> copy) =>
            Downloads.Attachment(response, $"{opened.Id}-{id}-{file.Name}", async body =>
            {
                if (!await copy(body))
                    throw RefusalException.NotFound($"Storage has no {file.Name} for this statement.");
            });
    }
}
