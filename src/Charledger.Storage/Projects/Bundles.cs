using System.IO.Compression;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Projects;

/// <summary>
/// Keeps what a project's last package was made from in one blob, so that the next package fetches that and what is
/// new, not each of thousands of files again. It is only a cache: all in it is checked against its hash, and it may be
/// lost.
/// </summary>
internal sealed class Bundles(StorageAccount account)
{
    private static readonly StoredFormat Format = new("bundle", 1);

    private readonly Container blobs = account.Container(StorageLayout.Derived);

    public async Task<Bundle> OpenAsync(string project, CancellationToken cancel)
    {
        var stored = TemporaryFile.Create();
        try
        {
            await blobs.CopyAsync(Name(project), Format, stored, cancel);
            return new Bundle(stored);
        }
        catch
        {
            await stored.DisposeAsync();
            throw;
        }
    }

    /// <summary>Replaces the stored bundle with what was asked of this one, if any of that was new.</summary>
    public async Task SaveAsync(string project, Bundle bundle, CancellationToken cancel)
    {
        if (bundle.HasNew)
            await blobs.WriteAsync(Name(project), bundle.Finish(), new(Format: Format), cancel);
    }

    private static string Name(string project) => $"{project}/bundle.zip";
}

/// <summary>Contents by their SHA-256. One thread uses it at a time.</summary>
internal sealed class Bundle : IDisposable
{
    private readonly FileStream earlierFile;
    private readonly FileStream nextFile = TemporaryFile.Create();
    private readonly ZipArchive? earlier;
    private readonly ZipArchive next;
    private readonly HashSet<string> kept = [];

    public Bundle(FileStream stored)
    {
        earlierFile = stored;
        earlier = Undamaged(() => new ZipArchive(stored, ZipArchiveMode.Read, leaveOpen: true));
        next = new ZipArchive(nextFile, ZipArchiveMode.Create, leaveOpen: true);
    }

    public bool HasNew { get; private set; }

    public byte[] Get(string sha256, Func<byte[]> fetch)
    {
        var content = Undamaged(() => Earlier(sha256));
        if (content is null || StorageKey.Sha256(content) != sha256)
            (content, HasNew) = (fetch(), true);
        if (kept.Add(sha256))
        {
            using var entry = next.CreateEntry(sha256, CompressionLevel.NoCompression).Open();
            entry.Write(content);
        }

        return content;
    }

    /// <summary>The zip of all that was asked for. Nothing more can be.</summary>
    public Stream Finish()
    {
        next.Dispose();
        nextFile.Position = 0;
        return nextFile;
    }

    public void Dispose()
    {
        earlier?.Dispose();
        next.Dispose();
        earlierFile.Dispose();
        nextFile.Dispose();
    }

    private static T? Undamaged<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private byte[]? Earlier(string sha256)
    {
        using var entry = earlier?.GetEntry(sha256)?.Open();
        return entry is null ? null : BinaryData.FromStream(entry).ToArray();
    }
}
