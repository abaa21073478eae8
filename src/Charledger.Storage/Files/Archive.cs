using Charledger.Storage.Accounts;

namespace Charledger.Storage.Files;

/// <summary>The facts of a receipt that cannot be worked out again from the file itself.</summary>
internal sealed record Arrival(FileVersion Version, DateTimeOffset At, long Revision)
{
    public static Arrival Of(Receipt receipt) => new(receipt.Version, receipt.At, receipt.Revision);
}

/// <summary>
/// Each project's files by their SHA-256, and the record of which path held which. Nothing here is overwritten.
/// </summary>
internal sealed class Archive(StorageAccount account)
{
    private static readonly StoredFormat ArrivalsFormat = new("arrivals", 1);

    private readonly Container blobs = account.Container(StorageLayout.Archive);

    /// <returns>False if the archive had this content already.</returns>
    public async Task<bool> KeepAsync(string project, string sha256, Stream content, CancellationToken cancel) =>
        await blobs.WriteAsync(FileName(project, sha256), content, new(Precondition.Absent), cancel) is not null;

    /// <summary>A file as it was received, checked against its hash.</summary>
    public async Task<byte[]> ReadAsync(string project, string sha256, CancellationToken cancel) =>
        await blobs.ReadAsync(FileName(project, sha256), null, cancel) is { Value: var bytes }
        && StorageKey.Sha256(bytes) == sha256
            ? bytes
            : throw new StorageException(
                $"The archive's copy of {FileName(project, sha256)} is missing or has been changed. Restore it from the account's earlier versions."
            );

    /// <summary>Copies a file of any size. False if the archive does not have it.</summary>
    public Task<bool> CopyAsync(string project, string sha256, Stream destination, CancellationToken cancel) =>
        blobs.CopyAsync(FileName(project, sha256), null, destination, cancel);

    public Task RecordAsync(string project, IReadOnlyList<Arrival> arrivals, CancellationToken cancel)
    {
        var packed = StoredFormat.Pack(arrivals);
        return blobs.WriteAsync(
            ArrivalsFolder(project) + StorageKey.Sha256(packed),
            new BinaryData(packed),
            new(Precondition.Absent, ArrivalsFormat),
            cancel
        );
    }

    /// <summary>All that was recorded, in no order. A version may be there more than once.</summary>
    public async Task<IReadOnlyList<Arrival>> ArrivalsAsync(string project, CancellationToken cancel)
    {
        List<Arrival> arrivals = [];
        foreach (var blob in await blobs.ListAsync(ArrivalsFolder(project), cancel))
            arrivals.AddRange((await blobs.ReadPackedAsync<Arrival[]>(blob.Name, ArrivalsFormat, cancel))?.Value ?? []);
        return arrivals;
    }

    /// <summary>The SHA-256 of each content that it has of a project.</summary>
    public async Task<IEnumerable<string>> HashesAsync(string project, CancellationToken cancel) =>
        (await blobs.ListAsync(FileName(project, ""), cancel)).Select(blob => blob.Name.Split('/')[^1]);

    public Task<IReadOnlyList<string>> ProjectsAsync(CancellationToken cancel) => blobs.FoldersAsync(cancel);

    private static string FileName(string project, string sha256) => $"{project}/files/{sha256}";

    private static string ArrivalsFolder(string project) => $"{project}/arrivals/";
}
