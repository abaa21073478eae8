using System.Security.Cryptography;
using Charledger.Intake.Rasters;
using Charledger.Storage.Accounts;

namespace Charledger.Pipeline.SoilMaps;

/// <summary>
/// A raster in the account's <c>maps</c> container. It is read in ranges, and its hash is stored for all hosts to
/// share.
/// </summary>
/// <param name="citedAs">Its name in <c>temperatures.csv</c>.</param>
internal sealed class SoilMapBlob(StorageAccount account, string name, string citedAs)
    : SoilMapSource($"the blob {StorageLayout.Maps}/{name}")
{
    private static readonly StoredFormat HashFormat = new("map-hash", 1);

    private readonly Container maps = account.Container(StorageLayout.Maps);
    private readonly Container derived = account.Container(StorageLayout.Derived);

    public override async Task<string?> VersionAsync(CancellationToken cancel) =>
        await maps.FindAsync(name, cancel) is { } blob ? VersionOf(blob) : null;

    public override async Task<T> UseAsync<T>(Func<SoilMap, T> work, CancellationToken cancel)
    {
        var blob = await maps.FindAsync(name, cancel) ?? throw Gone();
        var map = new SoilMap(citedAs, await HashAsync(blob, cancel), blob.Size, Read);
        return await OwnThread.RunAsync(() => work(map));

        // LibTiff cannot await, which is why the work has a thread of its own.
        void Read(long offset, Span<byte> into) =>
            (maps.ReadRangeAsync(blob, offset, into.Length, cancel).GetAwaiter().GetResult() ?? throw Gone())
                .ToMemory()
                .Span.CopyTo(into);
    }

    private static string VersionOf(BlobEntry blob) => $"{blob.Name} {blob.Tag}";

    private async Task<string> HashAsync(BlobEntry blob, CancellationToken cancel)
    {
        // No project's id begins with a hyphen.
        var key = $"-maps/{StorageKey.Digest(VersionOf(blob))}";
        if (await derived.ReadPackedAsync<string>(key, HashFormat, cancel) is { } known)
            return known.Value;

        var hash = await maps.StreamAsync(
            name,
            null,
            async (found, content) =>
                found.Tag == blob.Tag
                    ? Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancel))
                    : throw Gone(),
            cancel
        ) ?? throw Gone();
        await derived.WritePackedAsync(key, hash, HashFormat, default, cancel);
        return hash;
    }
}
