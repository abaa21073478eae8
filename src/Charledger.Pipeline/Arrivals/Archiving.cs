using System.Security.Cryptography;
using Charledger.Intake;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;

namespace Charledger.Pipeline.Arrivals;

/// <param name="Bytes">Null for a file that is not to be read, and was never held in memory.</param>
/// <param name="IsSuspect">
/// Whether an earlier reading of it may have taken the process down, as when the archive had its content before.
/// </param>
internal sealed record ArchivedFile(FileVersion Version, byte[]? Bytes, bool IsSuspect);

/// <summary>Moves bytes between the inbox, the archive and the reader.</summary>
internal sealed class Archiving(Inbox inbox, Archive archive)
{
    /// <summary>Downloads what a path holds now, and keeps it under its hash.</summary>
    /// <param name="isWanted">Is asked before any content is fetched.</param>
    /// <returns>Null if there is no such blob, or it is not wanted.</returns>
    public Task<ArchivedFile?> KeepAsync(
        string project,
        string path,
        Func<InboxFile, bool> isWanted,
        CancellationToken cancel
    ) =>
        inbox.StreamAsync(
            project,
            path,
            async (file, content) =>
            {
                if (!isWanted(file))
                    return null;
                if (SourceReader.IsTooLarge(path, file.Size))
                    return await KeepLargeAsync(file, content, cancel);
                return await KeepAsync(file, await Container.BufferAsync(content, file.Size, cancel), cancel);
            },
            cancel
        );

    public async Task<ArchivedFile> FetchAsync(FileVersion version, bool isSuspect, CancellationToken cancel) =>
        new(
            version,
            SourceReader.IsOnlyHashed(version.Path, version.Size)
                ? null
                : await archive.ReadAsync(version.Project, version.Sha256, cancel),
            isSuspect
        );

    private async Task<ArchivedFile> KeepAsync(InboxFile file, byte[] bytes, CancellationToken cancel)
    {
        var version = file.WithHash(StorageKey.Sha256(bytes));
        return new(
            version,
            bytes,
            IsSuspect: !await archive.KeepAsync(file.Project, version.Sha256, new MemoryStream(bytes), cancel)
        );
    }

    // Its name in the archive is known only once all of it has gone by, so it is streamed twice.
    private async Task<ArchivedFile> KeepLargeAsync(InboxFile file, Stream content, CancellationToken cancel)
    {
        var version = file.WithHash(Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancel)));
        return await inbox.StreamAsync(
            file.Project,
            file.Path,
            async (again, copy) =>
                again.Tag == file.Tag
                    ? new ArchivedFile(
                        version,
                        null,
                        IsSuspect: !await archive.KeepAsync(file.Project, version.Sha256, copy, cancel)
                    )
                    : null,
            cancel
        ) ?? throw new StorageException($"{file.Project}/{file.Path} changed while it was being archived.");
    }
}
