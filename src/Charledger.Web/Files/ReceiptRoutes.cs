using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Mappings;
using Charledger.Storage.Files;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

/// <summary>What became of one version of one file. While it is pending, nothing else is known.</summary>
internal sealed record ReceiptDetail(string Path, string Version, FileStatus Status)
{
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
}

internal sealed record ReceiptVersion(string Version, FileStatus Status, DateTimeOffset At);

internal static class ReceiptRoutes
{
    private const int VersionsShown = 20;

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
            Sha256 = file.Receipt.Version.Sha256,
            Size = file.Receipt.Version.Size,
            At = file.Receipt.At,
            Dropped = replaced is null ? null : await files.DroppedAsync(replaced, file.Receipt),
            Samples = samples,
            Tables = file.Tables,
            Sentences = file.Mapping?.Sentences().ToList(),
            Rows = file.Rows.Count > 0 ? file.Rows : null,
            Findings = samples is null
                ? paging.Of(file.Findings, finding => finding.Message)
                : new Paging(Size: LongLists.MostShown).Of(file.FindingsOn(samples.Items), finding => finding.Message),
            Versions = [.. history.Reverse().Take(VersionsShown).Select(VersionOf)],
        };
    }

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
