using System.Globalization;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Charledger.Storage.Accounts;

/// <param name="Tag">The ETag, without quotes.</param>
internal sealed record BlobEntry(string Name, string Tag, DateTimeOffset Modified, long Size)
{
    /// <summary>Known only of a blob that is being read, as is <see cref="FormatVersion"/>.</summary>
    public string? ContentType { get; init; }

    public int? FormatVersion { get; init; }
}

/// <param name="Format">Null for a file that is not a document of ours.</param>
internal readonly record struct BlobWrite(
    Precondition If = default,
    StoredFormat? Format = null,
    string? ContentType = null
);

/// <summary>A blob container. What is absent reads as null, and so does a write whose precondition fails.</summary>
internal sealed class Container(BlobContainerClient client, Func<CancellationToken, Task> prepare)
{
    private const string FormatKey = "formatversion";

    /// <summary>
    /// Above the largest upload. A longer write goes in blocks, and two writers to one name spoil each other's.
    /// </summary>
    private const long LargestSingleWrite = 512L << 20;

    public Task<BlobEntry?> FindAsync(string name, CancellationToken cancel) =>
        SendAsync(
            name,
            async blob =>
            {
                var properties = (await blob.GetPropertiesAsync(cancellationToken: cancel)).Value;
                return new BlobEntry(name, Bare(properties.ETag), properties.LastModified, properties.ContentLength);
            },
            cancel
        );

    /// <summary>
    /// Hands one version of a blob to a reader as it arrives. It fails if the blob changes on the way.
    /// </summary>
    public Task<T?> StreamAsync<T>(
        string name,
        StoredFormat? format,
        Func<BlobEntry, Stream, Task<T?>> read,
        CancellationToken cancel
    )
        where T : class =>
        SendAsync(
            name,
            async blob =>
            {
                using var download = (await blob.DownloadStreamingAsync(cancellationToken: cancel)).Value;
                var details = download.Details;
                var entry = new BlobEntry(name, Bare(details.ETag), details.LastModified, details.ContentLength)
                {
                    ContentType = details.ContentType,
                    FormatVersion = FormatVersionIn(details.Metadata),
                };
                if (entry.FormatVersion is { } found)
                    format?.Admit(found);
                return await StorageException.GuardAsync(Subject(name), () => read(entry, download.Content), cancel);
            },
            cancel
        );

    public Task<Tagged<byte[]>?> ReadAsync(string name, StoredFormat? format, CancellationToken cancel) =>
        StreamAsync(
            name,
            format,
            async (entry, content) => new Tagged<byte[]>(await BufferAsync(content, entry.Size, cancel), entry.Tag),
            cancel
        );

    /// <summary>Copies a blob of any size. False if there is none.</summary>
    public async Task<bool> CopyAsync(
        string name,
        StoredFormat? format,
        Stream destination,
        CancellationToken cancel
    ) =>
        await StreamAsync(
            name,
            format,
            async (entry, content) =>
            {
                await content.CopyToAsync(destination, cancel);
                return entry;
            },
            cancel
        )
            is not null;

    /// <summary>A range of one version of a blob. Null once that version is gone.</summary>
    public Task<BinaryData?> ReadRangeAsync(BlobEntry version, long offset, int length, CancellationToken cancel) =>
        SendAsync(
            version.Name,
            async blob =>
            {
                var options = new BlobDownloadOptions
                {
                    Range = new(offset, length),
                    Conditions = Conditions(Precondition.Unchanged(version.Tag)),
                };
                return (await blob.DownloadContentAsync(options, cancel)).Value.Content;
            },
            cancel
        );

    public async Task<Tagged<T>?> ReadPackedAsync<T>(string name, StoredFormat format, CancellationToken cancel) =>
        await ReadAsync(name, format, cancel) is { } blob ? new(format.Unpack<T>(blob.Value), blob.Tag) : null;

    public Task<string?> WritePackedAsync<T>(
        string name,
        T value,
        StoredFormat format,
        Precondition condition,
        CancellationToken cancel
    ) => WriteAsync(name, new BinaryData(StoredFormat.Pack(value)), new(condition, format), cancel);

    public Task<string?> WriteAsync(string name, BinaryData content, BlobWrite write, CancellationToken cancel) =>
        WriteAsync(name, content.ToStream(), write, cancel);

    /// <returns>
    /// The new ETag, or null if the precondition failed. It may have failed on this very write, if its answer was lost
    /// and it was sent again.
    /// </returns>
    public Task<string?> WriteAsync(string name, Stream content, BlobWrite write, CancellationToken cancel) =>
        SendAsync(
            name,
            async blob =>
            {
                var options = new BlobUploadOptions
                {
                    Conditions = Conditions(write.If),
                    TransferOptions = new() { InitialTransferSize = content.CanSeek ? LargestSingleWrite : null },
                    HttpHeaders = new() { ContentType = write.ContentType },
                    Metadata = write.Format is null
                        ? null
                        : new Dictionary<string, string>
                        {
                            [FormatKey] = write.Format.Version.ToString(CultureInfo.InvariantCulture),
                        },
                };
                return Bare((await blob.UploadAsync(content, options, cancel)).Value.ETag);
            },
            cancel
        );

    public Task DeleteAsync(string name, Precondition condition, CancellationToken cancel) =>
        SendAsync(
            name,
            async blob => await blob.DeleteAsync(conditions: Conditions(condition), cancellationToken: cancel),
            cancel
        );

    public Task<IReadOnlyList<BlobEntry>> ListAsync(string prefix, CancellationToken cancel) =>
        ListAsync(
            client
                .GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, cancel)
                .Select(blob => new BlobEntry(
                    blob.Name,
                    Bare(blob.Properties.ETag!.Value),
                    blob.Properties.LastModified!.Value,
                    blob.Properties.ContentLength!.Value
                )),
            cancel
        );

    /// <summary>The folders at the top of the container.</summary>
    public Task<IReadOnlyList<string>> FoldersAsync(CancellationToken cancel) =>
        ListAsync(
            client
                .GetBlobsByHierarchyAsync(BlobTraits.None, BlobStates.None, "/", null, cancel)
                .Where(item => item.IsPrefix)
                .Select(item => item.Prefix[..^1]),
            cancel
        );

    public static async Task<byte[]> BufferAsync(Stream content, long size, CancellationToken cancel)
    {
        var bytes = new byte[size];
        await content.ReadExactlyAsync(bytes, cancel);
        return bytes;
    }

    private async Task<IReadOnlyList<T>> ListAsync<T>(IAsyncEnumerable<T> items, CancellationToken cancel)
    {
        await prepare(cancel);
        return await StorageException.GuardAsync(client.Name, () => items.ToListAsync(cancel).AsTask(), cancel);
    }

    private async Task<T?> SendAsync<T>(string name, Func<BlobClient, Task<T?>> request, CancellationToken cancel)
        where T : class
    {
        await prepare(cancel);
        return await StorageException.GuardAsync(
            Subject(name),
            async () =>
            {
                try
                {
                    return await request(client.GetBlobClient(name));
                }
                catch (RequestFailedException refusal)
                    when (refusal.ErrorCode
                            is "BlobNotFound"
                                or "BlobAlreadyExists"
                                or "ConditionNotMet"
                                or "BlobImmutableDueToPolicy"
                    )
                {
                    // The last is how an archive under an immutability policy may say that the blob exists.
                    return null;
                }
            },
            cancel
        );
    }

    private static int? FormatVersionIn(IDictionary<string, string> metadata) =>
        metadata.TryGetValue(FormatKey, out var text)
        && int.TryParse(text, CultureInfo.InvariantCulture, out var version)
            ? version
            : null;

    private string Subject(string name) => $"{client.Name}/{name}";

    private static BlobRequestConditions Conditions(Precondition condition) =>
        new()
        {
            IfNoneMatch = condition.MustBeAbsent ? ETag.All : null,
            IfMatch = condition.Tag is { } tag ? new ETag($"\"{tag}\"") : null,
        };

    // Listings give an ETag without the quotes that headers put around it.
    private static string Bare(ETag tag) => tag.ToString().Trim('"');
}
