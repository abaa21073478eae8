using Charledger.Core.Findings;
using Charledger.Core.Nets;
using Charledger.Core.Statements;
using Charledger.Pipeline;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Reports.Pages;
using Charledger.Storage.Files;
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
)
{
    /// <summary>Why the statement is not yet current. Null if it is, or is issued.</summary>
    public string? WhyNotCurrent { get; init; }
}

/// <param name="ByInjection">Whether the lines are of injections, and not of batches.</param>
/// <param name="NetTco2e">The period's, to which all pages of lines add up.</param>
internal sealed record NetList(bool ByInjection, string MassUnit, double NetTco2e, Paged<NetLine> Lines);

/// <summary>A period's statement, and the lists behind its figures.</summary>
internal static class PeriodRoutes
{
    public const string EvidenceName = "evidence.zip";

    private const string Period = "/projects/{project}/periods/{period}";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<PeriodPage>(Period, Need.Reader, "Get period", ReadAsync);
        routes.Page<ChargesPage>($"{Period}/charges", Need.Reader, "List charges", ChargesAsync);
        routes.Page<ChecklistPage>($"{Period}/checklist", Need.Reader, "Get checklist", ChecklistAsync);
        routes.Page<NetsPage>($"{Period}/nets", Need.Reader, "List each batch's or injection's net", NetsAsync);
        routes.Page<FindingsPage>($"{Period}/findings", Need.Reader, "List findings", FindingsAsync);

        // Each of these lists every source, other clients' too, so only registry staff and verifiers get them.
        routes.File(
            $"{Period}/{OutputFile.Package.Name}",
            Need.Reviewer,
            "Download package",
            Downloads.Bytes,
            (OpenProject opened, string period, HttpResponse response, PeriodOutputs outputs) =>
                DownloadAsync(opened, period, OutputFile.Package, response, outputs)
        );
        MapStatement(routes, OutputFile.Json, "Download statement", StatementJson.Bytes);
        MapStatement(routes, OutputFile.Page, "Download statement page", draft => StatementPage.Of(draft));
        routes.File(
            $"{Period}/{EvidenceName}",
            Need.Reviewer,
            "Download a package's evidence",
            Downloads.Bytes,
            DownloadEvidenceAsync
        );
    }

    private static void MapStatement(
        PortalRoutes routes,
        OutputFile file,
        string summary,
        Func<Statement, byte[]> write
    ) =>
        routes.File(
            $"{Period}/{file.Name}",
            Need.Reviewer,
            summary,
            Downloads.Bytes,
            async (
                OpenProject opened,
                string period,
                bool? latest,
                HttpResponse response,
                PeriodOutputs outputs,
                LatestDrafts drafts
            ) =>
            {
                if (latest != true || await drafts.FindMarkedAsync(opened, period) is not { } draft)
                    return await DownloadAsync(opened, period, file, response, outputs);

                var bytes = await OwnThread.RunAsync(() => write(draft));
                var name = $"{opened.Id}-{draft.Period}-not-current-{file.Name}";
                return Downloads.Attachment(response, name, body => body.WriteAsync(bytes, opened.Cancel).AsTask());
            }
        );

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
        var summary = view.Get(ViewLists.Periods).Find(state.Id).FirstOrDefault() ?? throw StillWorking();
        return new(
            standing,
            summary,
            summary.Rules.MassUnit,
            standing.Issuance is not null || state.IsClosed,
            view.Get(ViewLists.BatchesOf(state.Id)).Page(paging)
        )
        {
            WhyNotCurrent = standing.Issuance is null
                ? LatestDrafts.WhyNotCurrent(state, opened.IsUpdating, clock.GetUtcNow())
                : null,
        };
    }

    private static RefusalException StillWorking() =>
        RefusalException.Conflict("This period is still being worked out. Try again in a moment.");

    private static async Task<PeriodChecklist> ChecklistAsync(OpenProject opened, string period) =>
        (await opened.ViewAsync()).Get(ViewLists.Checklists).Find(opened.Period(period).Id).FirstOrDefault()
        ?? throw StillWorking();

    /// <param name="byBatch">Lists batches even where the methodology counts by injection.</param>
    private static async Task<NetList> NetsAsync(
        OpenProject opened,
        string period,
        bool? byBatch,
        [AsParameters] Paging paging
    )
    {
        var (id, view) = (opened.Period(period).Id, await opened.ViewAsync());
        var summary = view.Get(ViewLists.Periods).Find(id).FirstOrDefault() ?? throw StillWorking();
        var byInjection = summary.CountsByInjection && byBatch != true;
        var lines = view.Get(byInjection ? ViewLists.InjectionNetsOf(id) : ViewLists.BatchNetsOf(id));
        return new(byInjection, summary.Rules.MassUnit, summary.Totals.NetTco2e, lines.Page(paging));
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

    private static async Task<IResult> DownloadAsync(
        OpenProject opened,
        string period,
        OutputFile file,
        HttpResponse response,
        PeriodOutputs outputs
    )
    {
        var (id, copy) = await outputs.FindAsync(opened, period, file);
        return Downloads.Attachment(response, $"{opened.Id}-{id}-{file.Name}", copy);
    }

    /// <summary>The evidence that the package names, whatever has been replaced or added since.</summary>
    private static async Task<IResult> DownloadEvidenceAsync(
        OpenProject opened,
        string period,
        HttpResponse response,
        PeriodOutputs outputs,
        Archive archive
    )
    {
        var (id, files) = await outputs.EvidenceAsync(opened, period);

        // A zip is written without awaiting, which the response's own stream does not allow and its pipe does.
        return Downloads.Attachment(response, $"{opened.Id}-{id}-{EvidenceName}", _ => OwnThread.RunAsync(() =>
            {
                EvidenceZip.Write(files, Copy, response.BodyWriter.AsStream(leaveOpen: true));
                return files.Count;
            }));

        void Copy(string path, string sha256, Stream entry) =>
            archive.CopyAsync(opened.Id, sha256, entry, opened.Cancel).GetAwaiter().GetResult();
    }
}
