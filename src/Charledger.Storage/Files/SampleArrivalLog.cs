using System.Collections.Concurrent;
using Charledger.Core.Joining;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Files;

/// <summary>
/// Keeps each project's <see cref="SampleArrivals"/> in the archive, one blob for each join that had news.
/// </summary>
internal sealed class SampleArrivalLog(StorageAccount account)
{
    private static readonly StoredFormat Format = new("sample-arrivals", 1);

    private readonly Container blobs = account.Container(StorageLayout.Archive);

    // Every join reads them all, and a blob is named by its hash.
    private readonly ConcurrentDictionary<string, SampleArrivals> known = new();

    public async Task<SampleArrivals> ReadAsync(string project, CancellationToken cancel)
    {
        List<SampleArrivals> parts = [];
        foreach (var blob in await blobs.ListAsync(Folder(project), cancel))
        {
            if (!known.TryGetValue(blob.Name, out var part))
            {
                part = known[blob.Name] = (
                    await blobs.ReadPackedAsync<SampleArrivals>(blob.Name, Format, cancel)
                )?.Value
                    ?? new([], []);
            }

            parts.Add(part);
        }
        return new([.. parts.SelectMany(part => part.Listed)], [.. parts.SelectMany(part => part.Unlisted)]);
    }

    public async Task AddAsync(string project, SampleArrivals news, CancellationToken cancel)
    {
        var packed = StoredFormat.Pack(news);
        var name = Folder(project) + StorageKey.Sha256(packed);
        await blobs.WriteAsync(name, new BinaryData(packed), new(Precondition.Absent, Format), cancel);
        known[name] = news;
    }

    private static string Folder(string project) => $"{project}/samples/";
}
