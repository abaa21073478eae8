using Charledger.Core.Sources;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Files;

/// <summary>A blob in the inbox: its first folder is the project, and the rest is the path within it.</summary>
internal sealed record InboxFile(string Project, string Path, string Tag, DateTimeOffset Modified, long Size)
{
    public FileVersion WithHash(string sha256) => new(Project, Path, Tag, Modified, Size, sha256);
}

/// <summary>The container that users write to.</summary>
internal sealed class Inbox(StorageAccount account)
{
    private const int LongestName = 1024;

    private readonly Container blobs = account.Container(StorageLayout.Inbox);

    /// <summary>Why a file cannot be stored under this name, or null if it can.</summary>
    public static string? FaultOf(string project, string path)
    {
        var name = Name(project, path);
        if (project.Contains('/'))
            return "A project's id cannot hold a slash.";
        if (name.Length > LongestName)
            return $"A file's path may have {LongestName} characters, its project's id included. Shorten it.";
        if (name.Any(letter => char.IsControl(letter) || letter == '\\'))
            return "A file's path cannot hold a backslash or a control character. Rename it.";
        return name.Split('/').Any(part => part.Length == 0 || part.EndsWith('.'))
            ? "No part of a file's path may be empty or end in a dot. Rename it."
            : null;
    }

    /// <summary>
    /// The project and path that a blob's name stands for. Null for litter, a folder's marker, or a blob outside every
    /// project.
    /// </summary>
    public static (string Project, string Path)? Locate(string blobName) =>
        blobName.Split('/', 2) is [{ Length: > 0 } project, { Length: > 0 } path]
        && !path.EndsWith('/')
        && ProjectLayout.KindOf(path) != SourceKind.Litter
            ? (project, path)
            : null;

    public Task<IReadOnlyList<string>> ProjectsAsync(CancellationToken cancel) => blobs.FoldersAsync(cancel);

    public async Task<IReadOnlyList<InboxFile>> ListAsync(string project, CancellationToken cancel) =>
        [
            .. (await blobs.ListAsync(Name(project, ""), cancel))
                .Where(blob => Locate(blob.Name) is not null)
                .Select(blob => File(project, blob)),
        ];

    public async Task<InboxFile?> FindAsync(string project, string path, CancellationToken cancel) =>
        await blobs.FindAsync(Name(project, path), cancel) is { } blob ? File(project, blob) : null;

    public Task<Tagged<byte[]>?> ReadAsync(string project, string path, CancellationToken cancel) =>
        blobs.ReadAsync(Name(project, path), null, cancel);

    public Task<T?> StreamAsync<T>(
        string project,
        string path,
        Func<InboxFile, Stream, Task<T?>> read,
        CancellationToken cancel
    )
        where T : class =>
        blobs.StreamAsync(Name(project, path), null, (blob, content) => read(File(project, blob), content), cancel);

    /// <returns>The new version's ETag, or null if the precondition failed.</returns>
    /// <exception cref="ArgumentException">The name has a <see cref="FaultOf"/>.</exception>
    public Task<string?> WriteAsync(
        string project,
        string path,
        Stream content,
        Precondition condition,
        CancellationToken cancel
    ) =>
        FaultOf(project, path) is { } fault
            ? throw new ArgumentException(fault, nameof(path))
            : blobs.WriteAsync(Name(project, path), content, new(condition), cancel);

    private static string Name(string project, string path) => $"{project}/{path}";

    private static InboxFile File(string project, BlobEntry blob) =>
        new(project, blob.Name[(project.Length + 1)..], blob.Tag, blob.Modified, blob.Size);
}
