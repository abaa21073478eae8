using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Mappings;
using Charledger.Core.Standings;
using Charledger.Storage.Files;
using Charledger.Web.Recognised;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

internal static class ReceiptRoutes
{
    private const int VersionsShown = 20;
    private const int PredecessorsShown = 12;

    public static void Map(PortalRoutes routes) =>
        routes.Page<ReceiptPage>("/projects/{project}/receipts/{**path}", Need.Member, "Get receipt", ReadAsync);

    private static async Task<ReceiptDetail> ReadAsync(
        OpenProject opened,
        string path,
        string? version,
        [AsParameters] Paging paging,
        ReadFiles files,
        Receipts receipts,
        Inbox inbox,
        ScanReviews scans
    )
    {
        if (await files.FindAsync(opened, path, version) is not { } file)
            return await PendingAsync(opened, path, version, inbox);

        var samples = file.Report is { Samples.Count: > 0 } report
            ? paging.Of(report.Samples, sample => $"{sample.SampleId} {sample.LabSampleId} {sample.Status.Word()}")
            : null;
        var history = file.IsPartlyShown ? [] : await receipts.HistoryAsync(opened.Id, path, opened.Cancel);
        var replaced = history.TakeWhile(receipt => receipt.Version.Tag != file.Receipt.Version.Tag).LastOrDefault();
        return new(path, file.Receipt.Version.Tag, file.Status)
        {
            Standing = file.Standing,
            Updating = opened.IsUpdating,
            Joined = file.Listed is not null || file.Receipt.IsOfEvidence || file.Status == FileStatus.Withdrawn,
            ReleasesTco2e = file.Listed?.ReleasesTco2e,
            MayWithdraw = WithdrawalRights.Against(opened, file) is null,
            Withdrawn = file.Status == FileStatus.Withdrawn ? WithdrawnAs(opened, path) : null,
            MayReplace = file.Listed is null || file.IsPartlyShown ? [] : PredecessorsOf(opened, path),
            Replaces = file.Listed is null || file.IsPartlyShown ? [] : opened.LoadedView.ReplacedBy(path),
            Decision = file.Decision,
            Sha256 = file.Receipt.Version.Sha256,
            Size = file.Receipt.Version.Size,
            At = file.Receipt.At,
            Dropped =
                replaced is null || file.Report?.ScannedPages is not null
                    ? null
                    : await files.DroppedAsync(replaced, file.Receipt),
            Scan =
                file is { Report.ScannedPages: { } scanned, Status: not FileStatus.Withdrawn }
                && history[^1].Version.Tag == file.Receipt.Version.Tag
                    ? (await scans.OfAsync(opened, file.Receipt.Version, scanned)).Detail.Progress
                    : null,
            Samples = samples,
            SampleStandings = samples?.Items.Select(file.StandingOf).ToList(),
            NotUnderstood = file.NotUnderstood,
            Tables = file.Tables,
            Sentences = file.Mapping?.Sentences().ToList(),
            Rows = file.Rows.Count > 0 ? file.Rows : null,
            Findings = FindingsOf(file, samples, paging, isForPeople: !opened.Request.IsForApi()),
            Versions = [.. history.Reverse().Take(VersionsShown).Select(VersionOf)],
        };
    }

    /// <summary>A person is told once of what repeats, unless they search a table's findings.</summary>
    private static Paged<Finding> FindingsOf(ReadFile file, Paged<LabSample>? samples, Paging paging, bool isForPeople)
    {
        var (findings, pages) = samples is null
            ? (file.Findings, paging)
            : (file.FindingsOn(samples.Items), new Paging(Size: LongLists.MostShown));
        var isBrief = isForPeople && string.IsNullOrWhiteSpace(pages.Search);
        var gravestFirst = findings.OrderBy(finding => !FileStanding.KeepsSomethingBack(finding));
        return pages.Of(isBrief ? Repeats.SaidOnce(gravestFirst) : findings, finding => finding.Message);
    }

    private static Withdrawn WithdrawnAs(OpenProject opened, string path)
    {
        var decision = opened.LoadedView.WithdrawalOf(path)!.Decision;
        Withdrawn shown =
            opened.ShowsEverything || decision.BySender == true
                ? new(decision.By, decision.At, decision.Reason)
                : new("registry staff", decision.At, Reason: null);
        return shown with { ReplacedBy = decision.ReplacedBy };
    }

    private static List<Predecessor> PredecessorsOf(OpenProject opened, string path) =>
        [
            .. opened
                .LoadedView.Get(ViewLists.Predecessors)
                .Find(path)
                .Where(each => each.Later == path)
                .Take(PredecessorsShown),
        ];

    private static async Task<ReceiptDetail> PendingAsync(OpenProject opened, string path, string? version, Inbox inbox)
    {
        var waiting = Inbox.FaultOf(opened.Id, path) is null
            ? await inbox.FindAsync(opened.Id, path, opened.Cancel)
            : null;
        if (waiting is null || (version ?? waiting.Tag) != waiting.Tag)
            throw RefusalException.NotFound("There is no such file, or this version was replaced before it was read.");
        return new(path, waiting.Tag, FileStatus.Pending);
    }

    private static ReceiptVersion VersionOf(Receipt receipt) =>
        new(receipt.Version.Tag, FileLists.StatusOf(receipt.Status), receipt.At);
}
