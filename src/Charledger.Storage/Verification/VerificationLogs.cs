using System.Collections.Concurrent;
using System.Globalization;
using Charledger.Core.Verification;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Verification;

/// <summary>
/// Each project's verification: one blob for each entry, in the archive and so outside the sources. An entry is made
/// by creating the blob with the next number, which only one writer can do.
/// </summary>
internal sealed class VerificationLogs(StorageAccount account)
{
    public const string Folder = "verification";

    private const int ReadsAtOnce = 8;
    private static readonly StoredFormat Format = new("verification-entry", VerificationEntry.CurrentFormatVersion);

    private readonly Container blobs = account.Container(StorageLayout.Archive);

    // A blob that is changed gets another ETag, so this hides nothing.
    private readonly ConcurrentDictionary<string, Tagged<VerificationEntry>> known = new();

    public static string BlobName(string project, int number) =>
        string.Create(CultureInfo.InvariantCulture, $"{project}/{Folder}/{number:D6}.json");

    public async Task<VerificationLog> ReadAsync(string project, CancellationToken cancel)
    {
        var listed = await blobs.ListAsync($"{project}/{Folder}/", cancel);
        var tags = listed.ToDictionary(blob => blob.Name, blob => blob.Tag);

        // With a gap among the numbers, one of these is not found.
        var entries = new VerificationEntry?[listed.Count];
        await Parallel.ForAsync(
            0,
            entries.Length,
            new ParallelOptions { MaxDegreeOfParallelism = ReadsAtOnce, CancellationToken = cancel },
            async (index, token) =>
            {
                var name = BlobName(project, index + 1);
                entries[index] = await EntryAsync(name, tags.GetValueOrDefault(name), token);
            }
        );
        var fault = Array.IndexOf(entries, null) is >= 0 and var lost
            ? $"The verification entry archive/{BlobName(project, lost + 1)} is missing or damaged."
            : null;
        return new([.. entries.OfType<VerificationEntry>()], fault);
    }

    /// <returns>The entry with its number, or null if another has followed this log first.</returns>
    public async Task<VerificationEntry?> TryAppendAsync(
        string project,
        VerificationLog log,
        VerificationEntry entry,
        CancellationToken cancel
    )
    {
        var made = entry with { Number = log.Entries.Count + 1, Attempt = Guid.NewGuid() };
        var name = BlobName(project, made.Number);
        var json = BinaryData.FromString(StoredFormat.ToJson(made));
        if (
            await blobs.WriteAsync(name, json, new(Precondition.Absent, Format, "application/json"), cancel) is not null
        )
        {
            return made;
        }

        // A write whose answer was lost is sent again, and then fails on its own result.
        return (await EntryAsync(name, tag: null, cancel))?.Attempt == made.Attempt ? made : null;
    }

    private async Task<VerificationEntry?> EntryAsync(string name, string? tag, CancellationToken cancel)
    {
        if (known.TryGetValue(name, out var kept) && kept.Tag == tag)
            return kept.Value;
        if (await blobs.ReadAsync(name, Format, cancel) is not { } blob)
            return null;

        try
        {
            var entry = Format.FromJson<VerificationEntry>(new BinaryData(blob.Value).ToString());
            return entry.Number > 0 ? (known[name] = new(entry, blob.Tag)).Value : null;
        }
        catch (DamagedDocumentException)
        {
            return null;
        }
    }
}
