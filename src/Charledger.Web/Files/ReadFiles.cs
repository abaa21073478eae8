using System.Collections;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Reports.Changes;
using Charledger.Storage.Access;
using Charledger.Storage.Files;
using Charledger.Web.Components;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

/// <summary>Finds what was read from a file, for a caller who may see it.</summary>
internal sealed class ReadFiles(Receipts receipts, Readings readings, VersionedCache cache)
{
    private const int BytesOfAnItem = 2000;

    /// <summary>The same whether or not the file exists, so that names cannot be tried out.</summary>
    public static RefusalException NotYours() =>
        RefusalException.Forbidden("This is not one of your files, and may hold other clients' results.");

    public static RefusalException Unknown() =>
        RefusalException.NotFound("There is no such file, or it has not been read yet.");

    /// <param name="version">Null for the current one.</param>
    /// <returns>Null while it has no receipt.</returns>
    public async Task<ReadFile?> FindAsync(OpenProject opened, string path, string? version)
    {
        var isOwn = opened.Caller.MayRead(opened.Id, path);
        if (!isOwn && opened.Role != Role.Developer)
            throw NotYours();

        var view = await opened.ViewAsync();
        var listed = view.Get(ViewLists.Files(isOwn ? Role.Registry : Role.Developer))
            .Find(path)
            .FirstOrDefault(file => file.Path == path);
        if (!isOwn && (listed is null || (version ?? listed.Version) != listed.Version))
            throw NotYours();
        if (await receipts.OfAsync(opened, path, isOwn ? version : listed!.Version) is not { } receipt)
            return null;

        var read = await cache.GetAsync(
            ("reading", opened.Id, path),
            receipt.ReadingHash,
            () => LoadAsync(receipt),
            file =>
                BytesOfAnItem
                * (1L + file.Findings.Count + (file.Report?.Samples.Count ?? 0) + file.NotUnderstood.Count)
        );
        read = read with { Receipt = receipt, IsPartlyShown = !isOwn };
        if (view.WithdrawalOf(path)?.Decision.Sha256 == receipt.Version.Sha256)
            return read with { Status = FileStatus.Withdrawn, Findings = [] };
        if (listed?.Version == receipt.Version.Tag)
            read = AsItStands(read, listed, view, opened.Role);

        return read with
        {
            Findings = [.. read.Findings.Select(finding => finding.For(opened.Role))],
        };
    }

    /// <summary>What a version leaves out of the one that it replaced, in words. Null if nothing.</summary>
    public async Task<string?> DroppedAsync(Receipt earlier, Receipt later)
    {
        var dropped = await cache.GetAsync(
            ("dropped", later.Version.Project, later.Version.Path),
            $"{earlier.ReadingHash} {later.ReadingHash}",
            async () =>
                string.Join(
                    "; ",
                    Fact.Dropped(
                            await readings.LoadAsync(earlier, CancellationToken.None),
                            await readings.LoadAsync(later, CancellationToken.None)
                        )
                        .GroupBy(key => key.Table, key => key.Id)
                        .Select(ids => $"{Fact.Counted(ids.Key, ids.Count())} ({ids.ToList().Some(3)})")
                ),
            _ => BytesOfAnItem
        );
        return dropped.Length > 0 ? dropped : null;
    }

    private static ReadFile AsItStands(ReadFile read, FileEntry listed, ProjectView view, Role reader)
    {
        var path = listed.Path;
        var decided = view.Get(ViewLists.DecidedFiles).Find(path).FirstOrDefault(file => file.Path == path);
        var standing = view.Get(ViewLists.Standings(reader)).Find(path).FirstOrDefault(file => file.Path == path);
        var ofReading = decided?.Report is { } report
            ? FindingsAfterDecisions(report)
            : decided?.Findings ?? read.Findings;
        return read with
        {
            Status = listed.Status,
            Listed = listed with { ReleasesTco2e = standing?.ReleasesTco2e },
            Report = decided?.Report ?? read.Report,
            Findings = [.. ofReading, .. standing?.Findings ?? []],
        };
    }

    /// <summary>A decided report keeps the findings that held it, which must not read as if they still did.</summary>
    private static IReadOnlyList<Finding> FindingsAfterDecisions(LabReport report)
    {
        var accepted = report
            .Samples.Where(sample => sample.Status == ReadStatus.Accepted)
            .Select(sample => new Id(sample.SampleId ?? ""))
            .ToHashSet();
        bool IsSettled(Finding finding) =>
            report.Status == ReadStatus.Accepted || (finding.SampleId is { } sample && accepted.Contains(sample));
        return
        [
            .. report.Findings.Select(finding =>
                finding.Severity == Severity.Held && IsSettled(finding)
                    ? finding with
                    {
                        Severity = Severity.Warning,
                        Message = $"{finding.Message} The registry has since settled this.",
                    }
                    : finding
            ),
        ];
    }

    private async Task<ReadFile> LoadAsync(Receipt receipt)
    {
        var reading = await readings.LoadAsync(receipt, CancellationToken.None);
        return new(receipt, FileLists.StatusOf(reading.Status), reading.Report, reading.Findings, RowsIn(reading))
        {
            Tables = reading.Tables,
            Decision = reading.Decision,
            Mapping = reading.Status == ReadStatus.Accepted ? reading.Mapping : null,
        };
    }

    private static Dictionary<string, int> RowsIn(FileReading reading) =>
        reading.Records is not { } records
            ? []
            : typeof(RecordSet)
                .GetProperties()
                .Where(kind => kind.Name != nameof(RecordSet.Voided))
                .Select(kind =>
                    (Kind: kind.Name.ToLowerInvariant(), Count: (kind.GetValue(records) as ICollection)?.Count ?? 0)
                )
                .Where(rows => rows.Count > 0)
                .ToDictionary();
}

internal static class ReceiptLookup
{
    /// <summary>The receipt of one version, or of the current one. A name that no file could have has none.</summary>
    public static async Task<Receipt?> OfAsync(this Receipts receipts, OpenProject opened, string path, string? version)
    {
        if (Inbox.FaultOf(opened.Id, path) is not null)
            return null;
        return version is null
            ? (await receipts.CurrentAsync(opened.Id, path, opened.Cancel))?.Value
            : await receipts.FindAsync(opened.Id, path, version, opened.Cancel);
    }
}
