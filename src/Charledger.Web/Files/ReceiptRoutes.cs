using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Mappings;
using Charledger.Core.Standings;
using Charledger.Storage.Files;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

/// <summary>What became of one version of one file. While it is pending, nothing else is known.</summary>
internal sealed record ReceiptDetail(string Path, string Version, FileStatus Status)
{
    /// <summary>Its status, but held too where it was read well and something in it does not count.</summary>
    public FileStatus Standing { get; init; } = Status;

    /// <summary>The project is being worked out again, so what is known of the file may be about to change.</summary>
    public bool Updating { get; init; }

    /// <summary>Whether it has been checked against the project's other files.</summary>
    public bool Joined { get; init; }

    /// <summary>About how many stored tonnes of CO2e mending all its faults would release.</summary>
    public double? ReleasesTco2e { get; init; }

    /// <summary>Whether the caller may withdraw it, or bring it back if it is withdrawn.</summary>
    public bool MayWithdraw { get; init; }

    public Withdrawn? Withdrawn { get; init; }

    /// <summary>Earlier files that still count, and that this one may be meant to replace.</summary>
    public IReadOnlyList<Predecessor> MayReplace { get; init; } = [];

    /// <summary>For a decision's own file: what was decided.</summary>
    public Decision? Decision { get; init; }

    public string? Sha256 { get; init; }

    public long? Size { get; init; }

    public DateTimeOffset? At { get; init; }

    /// <summary>For a report: its samples with their values.</summary>
    public Paged<LabSample>? Samples { get; init; }

    /// <summary>For a table: how many rows of each kind were read.</summary>
    public IReadOnlyDictionary<string, int>? Rows { get; init; }

    /// <summary>For a file of records: each table's mapping, its ignored columns and its dropped rows.</summary>
    public IReadOnlyList<TableSummary>? Tables { get; init; }

    /// <summary>For a mapping: all that it says, in words.</summary>
    public IReadOnlyList<string>? Sentences { get; init; }

    /// <summary>For a report, those on the whole file and on this page's samples.</summary>
    public Paged<Finding>? Findings { get; init; }

    /// <summary>The rows or results of the version before this one that this one leaves out, in words.</summary>
    public string? Dropped { get; init; }

    /// <summary>The latest versions of this path, newest first.</summary>
    public IReadOnlyList<ReceiptVersion> Versions { get; init; } = [];

    /// <summary>For a report, what became of each sample on this page, in the order of <see cref="Samples"/>.</summary>
    public IReadOnlyList<ResultStanding>? SampleStandings { get; init; }

    public bool IsCurrent() => Versions is [] || Versions[0].Version == Version;
}

/// <param name="Reason">Null where it is the registry's and the caller is not shown its decisions.</param>
internal sealed record Withdrawn(string By, DateTimeOffset At, string? Reason);

internal sealed record ReceiptVersion(string Version, FileStatus Status, DateTimeOffset At);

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
        Inbox inbox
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
            Decision = file.Decision,
            Sha256 = file.Receipt.Version.Sha256,
            Size = file.Receipt.Version.Size,
            At = file.Receipt.At,
            Dropped = replaced is null ? null : await files.DroppedAsync(replaced, file.Receipt),
            Samples = samples,
            SampleStandings = samples?.Items.Select(file.StandingOf).ToList(),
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
        return opened.ShowsEverything || decision.BySender == true
            ? new(decision.By, decision.At, decision.Reason)
            : new("registry staff", decision.At, Reason: null);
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
