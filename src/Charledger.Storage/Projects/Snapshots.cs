using System.Collections.Concurrent;
using System.IO.Compression;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;

namespace Charledger.Storage.Projects;

/// <summary>A stored snapshot brought up to date.</summary>
/// <param name="Changes">The entries of the log that were laid over it.</param>
/// <param name="Tag">The stored snapshot's ETag, or null if there is none.</param>
internal sealed record LoadedSnapshot(Snapshot Snapshot, IReadOnlyList<TableRow<Change>> Changes, string? Tag)
{
    public IReadOnlyList<Receipt> ChangedReceipts =>
        [.. Changes.Select(entry => entry.Value.Receipt).OfType<Receipt>()];
}

/// <summary>
/// Keeps a project's receipts and readings together in one zip, so that loading it takes one request, and one more for
/// each file that changed since, however many files it has.
/// </summary>
internal sealed class Snapshots(StorageAccount account, ChangeLog log, Receipts receipts, Readings readings)
{
    private const string Index = "receipts";
    private const int DownloadsAtOnce = 8;
    private static readonly StoredFormat Format = new("snapshot", 1);

    private readonly Container blobs = account.Container(StorageLayout.Derived);

    /// <summary>Everything that has a receipt by now, whether or not a join has seen it.</summary>
    public async Task<LoadedSnapshot> LoadAsync(string project, CancellationToken cancel)
    {
        // The log comes first: an entry that a join removes in between is by then in the snapshot.
        var changes = await log.ReadAsync(project, cancel);
        var blob = await blobs.ReadAsync(Name(project), Format, cancel);
        var stored = blob is null
            ? new Snapshot(await receipts.AllVersionsAsync(project, cancel), new Dictionary<string, byte[]>())
            : Format.Parse(() => Unzip(blob.Value));
        var versions = Merge(
            stored.Versions.Concat(
                changes.OrderBy(entry => entry.Written).Select(entry => entry.Value.Receipt).OfType<Receipt>()
            )
        );
        return new(
            new Snapshot(versions, await GatherAsync(Snapshot.CurrentOf(versions), stored.Packed, cancel)),
            changes,
            blob?.Tag
        );
    }

    /// <returns>False if the stored snapshot has changed since this one was loaded.</returns>
    public async Task<bool> TrySaveAsync(string project, LoadedSnapshot loaded, CancellationToken cancel)
    {
        using var zip = Zip(loaded.Snapshot);
        return await blobs.WriteAsync(Name(project), zip, new(Precondition.Unchanged(loaded.Tag), Format), cancel)
            is not null;
    }

    /// <summary>The next load then starts from the receipts.</summary>
    public Task DiscardAsync(string project, CancellationToken cancel) =>
        blobs.DeleteAsync(Name(project), default, cancel);

    // A past version that is read again keeps its revision, so of equals the later counts.
    private static IReadOnlyList<Receipt> Merge(IEnumerable<Receipt> all) =>
        [
            .. Receipts.InOrder(
                all.GroupBy(receipt => (receipt.Version.Path, receipt.Version.Tag))
                    .Select(version =>
                        version.Reverse().MaxBy(receipt => receipt.Revision)! with
                        {
                            FirstFindings = [],
                        }
                    )
            ),
        ];

    private async Task<IReadOnlyDictionary<string, byte[]>> GatherAsync(
        IReadOnlyList<Receipt> current,
        IReadOnlyDictionary<string, byte[]> known,
        CancellationToken cancel
    )
    {
        var packed = new ConcurrentDictionary<string, byte[]>();
        await Parallel.ForEachAsync(
            current.Where(receipt => !receipt.IsOfEvidence),
            new ParallelOptions { MaxDegreeOfParallelism = DownloadsAtOnce, CancellationToken = cancel },
            async (receipt, token) =>
                packed[receipt.ReadingHash] = known.GetValueOrDefault(receipt.ReadingHash)
                    ?? await readings.LoadPackedAsync(receipt, token)
        );
        return packed;
    }

    private static MemoryStream Zip(Snapshot snapshot)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, content) in snapshot.Packed.Prepend(new(Index, StoredFormat.Pack(snapshot.Versions))))
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    private static Snapshot? Unzip(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        var entries = zip.Entries.ToDictionary(entry => entry.FullName, Content);
        return entries.Remove(Index, out var index) ? new Snapshot(Format.Unpack<Receipt[]>(index), entries) : null;
    }

    private static byte[] Content(ZipArchiveEntry entry)
    {
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }

    private static string Name(string project) => $"{project}/snapshot.zip";
}
