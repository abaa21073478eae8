using System.Security.Cryptography;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Backups;

/// <summary>
/// All of an account that cannot be worked out again, in plain files: each content once, under its SHA-256, and a
/// catalogue of which blob held which. A blob's own name would not do as a file's, since disks differ in what they
/// allow and tell apart.
/// </summary>
internal sealed class BackupFolder : IDisposable
{
    private readonly Catalogue catalogue;
    private readonly Lock gate = new();
    private readonly List<CatalogueEntry> history = [];
    private readonly Dictionary<(string, string), CatalogueEntry> latest = [];

    private BackupFolder(string root, FileStream file)
    {
        (Root, catalogue) = (root, new Catalogue(file));
        try
        {
            foreach (var line in catalogue.Read())
                Note(line);
        }
        catch
        {
            catalogue.Dispose();
            throw;
        }
    }

    public string Root { get; }

    /// <summary>Whether it has ever had all that its account had.</summary>
    public bool IsComplete { get; private set; }

    public DateTimeOffset WrittenAt { get; private set; }

    /// <summary>Each version of each blob in the inbox, oldest first, and the latest of all else.</summary>
    public IReadOnlyList<CatalogueEntry> Entries =>
        [
            .. history.Where(entry =>
                entry.Container == StorageLayout.Inbox
                || (entry.Sha256 is not null && ReferenceEquals(entry, Latest(entry.Container, entry.Name)))
            ),
        ];

    private string Unfinished => Path.Combine(Root, "unfinished");

    public static bool IsAt(string folder) => File.Exists(Path.Combine(folder, Catalogue.FileName));

    public static BackupFolder OpenToRead(string folder) =>
        new(Path.GetFullPath(folder), File.OpenRead(Path.Combine(folder, Catalogue.FileName)));

    /// <summary>Makes it if need be. No other process can open it meanwhile.</summary>
    public static BackupFolder OpenToWrite(string folder)
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        Disk.CreateFolder(root);
        var file = new FileStream(
            Path.Combine(root, Catalogue.FileName),
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 0
        );
        var backup = new BackupFolder(root, file);
        if (Directory.Exists(backup.Unfinished))
            Directory.Delete(backup.Unfinished, recursive: true);
        Directory.CreateDirectory(backup.Unfinished);
        Disk.Flush(root);
        return backup;
    }

    public CatalogueEntry? Latest(string container, string name)
    {
        lock (gate)
            return latest.GetValueOrDefault((container, name));
    }

    /// <summary>
    /// Writes a content to the disk. It is part of the backup once an entry that names it has been added.
    /// </summary>
    /// <returns>Its SHA-256.</returns>
    public async Task<string> StoreAsync(Stream content, CancellationToken cancel)
    {
        var unfinished = Path.Combine(Unfinished, Path.GetRandomFileName());
        try
        {
            string sha256;
            await using (var file = File.Create(unfinished))
            {
                await content.CopyToAsync(file, cancel);
                file.Flush(flushToDisk: true);
                file.Position = 0;
                sha256 = Convert.ToHexStringLower(await SHA256.HashDataAsync(file, cancel));
            }
            var folder = Path.GetDirectoryName(PathOf(sha256))!;
            lock (gate)
                Disk.CreateFolder(folder);
            File.Move(unfinished, PathOf(sha256), overwrite: true);
            Disk.Flush(folder);
            return sha256;
        }
        finally
        {
            File.Delete(unfinished);
        }
    }

    /// <summary>Adds all of the entries or none. They are on the disk when this returns.</summary>
    public void Add(IReadOnlyList<CatalogueEntry> entries, bool isComplete = false)
    {
        lock (gate)
        {
            var replacedTables = entries
                .Where(entry => entry.Container == CatalogueEntry.Tables)
                .Select(entry => Latest(entry.Container, entry.Name)?.Sha256)
                .ToList();
            Note(catalogue.Append(entries, isComplete, TimeProvider.System.GetUtcNow()));
            foreach (var sha256 in replacedTables.OfType<string>().Where(sha256 => !IsNeeded(sha256)))
                File.Delete(PathOf(sha256));
        }
    }

    public FileStream Open(string sha256) => File.OpenRead(PathOf(sha256));

    /// <summary>Whether a content is there, and has its hash.</summary>
    public bool IsSound(string sha256)
    {
        if (!File.Exists(PathOf(sha256)))
            return false;
        using var file = Open(sha256);
        return Convert.ToHexStringLower(SHA256.HashData(file)) == sha256;
    }

    /// <summary>One entry for each content that is missing or has been changed.</summary>
    public IReadOnlyList<CatalogueEntry> Damaged() =>
        [.. Entries.DistinctBy(entry => entry.Sha256).Where(entry => entry.Sha256 is { } sha256 && !IsSound(sha256))];

    /// <summary>The sentence that names one of the <see cref="Damaged"/> entries.</summary>
    public string DamageTo(CatalogueEntry entry) =>
        $"{PathOf(entry.Sha256!)}, which held {entry.Container}/{entry.Name}, is missing or has been changed.";

    public string PathOf(string sha256) =>
        Path.Combine(Root, "files", StorageKey.Of(sha256[..2]), StorageKey.Of(sha256));

    public void Dispose() => catalogue.Dispose();

    private bool IsNeeded(string sha256) =>
        history.Exists(entry =>
            entry.Sha256 == sha256
            && (entry.Container != CatalogueEntry.Tables || ReferenceEquals(entry, Latest(entry.Container, entry.Name)))
        );

    private void Note(CatalogueLine line)
    {
        (IsComplete, WrittenAt) = (IsComplete || line.IsComplete, line.At);
        history.AddRange(line.Entries);
        foreach (var entry in line.Entries)
            latest[(entry.Container, entry.Name)] = entry;
    }
}
