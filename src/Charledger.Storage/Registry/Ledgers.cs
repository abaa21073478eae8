using System.Collections.Concurrent;
using System.Globalization;
using Charledger.Core.Issuance;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Registry;

/// <summary>
/// Each project's ledger: one blob for each entry, in the archive, where nothing is overwritten. An entry is made by
/// creating the blob with the next number, which only one writer can do.
/// </summary>
internal sealed class Ledgers(StorageAccount account)
{
    private const string HeadPartition = "ledger-head";
    private static readonly StoredFormat EntryFormat = new("ledger-entry", LedgerEntry.CurrentFormatVersion);
    private static readonly StoredFormat HeadFormat = new("ledger-head", 1);

    private readonly Container blobs = account.Container(StorageLayout.Archive);
    private readonly StorageTable table = account.Table(StorageLayout.Registry);

    // Every join reads the ledger. A blob that is changed gets another ETag, so this hides nothing from the check.
    private readonly ConcurrentDictionary<string, Tagged<byte[]>> known = new();

    public static string BlobName(string project, int number) =>
        string.Create(CultureInfo.InvariantCulture, $"{Folder(project)}{number:D6}.json");

    public async Task<LedgerChain> ReadAsync(string project, CancellationToken cancel)
    {
        // The head is noted after its entry, so it is read before: then it is never ahead of a sound ledger.
        var head = await HeadAsync(project, cancel);
        Dictionary<int, byte[]> files = [];
        foreach (var blob in await blobs.ListAsync(Folder(project), cancel))
        {
            if (
                int.TryParse(
                    Path.GetFileNameWithoutExtension(blob.Name),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out var number
                )
                && blob.Name == BlobName(project, number)
                && await FileAsync(blob, cancel) is { } file
            )
            {
                files[number] = file;
            }
        }

        return LedgerChain.Check(project, files, head?.Value);
    }

    /// <returns>Null if another entry has taken its number.</returns>
    public async Task<SealedEntry?> TryAppendAsync(LedgerEntry entry, CancellationToken cancel)
    {
        var (made, file) = SealedEntry.Seal(entry with { Attempt = Guid.NewGuid() });
        var name = BlobName(entry.Project, entry.Number);

        // A write whose answer was lost is sent again, and then fails on its own result.
        if (
            await blobs.WriteAsync(
                name,
                new BinaryData(file),
                new(Precondition.Absent, EntryFormat, "application/json"),
                cancel
            )
                is null
            && (await blobs.ReadAsync(name, EntryFormat, cancel))?.Value.AsSpan().SequenceEqual(file) != true
        )
        {
            return null;
        }

        return made;
    }

    /// <summary>Notes the end of an intact chain apart from it, unless a later end is noted already.</summary>
    public async Task NoteHeadAsync(SealedEntry last, CancellationToken cancel)
    {
        var (project, number) = (last.Entry.Project, last.Entry.Number);
        var noted = await HeadAsync(project, cancel);
        while ((noted?.Value.Number ?? 0) < number)
        {
            var row = RowWrite.Of(
                StorageKey.Of(project),
                new LedgerHead(number, last.Hash),
                HeadFormat,
                Precondition.Unchanged(noted?.Tag)
            );
            if (await table.WriteAsync(HeadPartition, [row], cancel))
                return;
            noted = await HeadAsync(project, cancel);
        }
    }

    private Task<Tagged<LedgerHead>?> HeadAsync(string project, CancellationToken cancel) =>
        table.ReadAsync<LedgerHead>(HeadPartition, StorageKey.Of(project), HeadFormat, cancel);

    private async Task<byte[]?> FileAsync(BlobEntry blob, CancellationToken cancel)
    {
        if (known.TryGetValue(blob.Name, out var file) && file.Tag == blob.Tag)
            return file.Value;
        return await blobs.ReadAsync(blob.Name, EntryFormat, cancel) is { } read
            ? (known[blob.Name] = read).Value
            : null;
    }

    private static string Folder(string project) => $"{project}/ledger/";
}
