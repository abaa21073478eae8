using System.Collections.Concurrent;
using Charledger.Core.Sources;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;

namespace Charledger.Storage.Backups;

/// <summary>
/// Puts a project's files back as the versions that they were. Each keeps its place in its path's history and the
/// address of its receipt, even one that was stored and not yet read.
/// </summary>
internal sealed class RestoringInbox(StorageAccount account, BackupFolder backup)
{
    private const int PathsAtOnce = 4;

    private readonly Archive archive = new(account);
    private readonly Container blobs = account.Container(StorageLayout.Inbox);

    /// <summary>
    /// Nothing is overwritten, so an account with older files would go on from those under the backup's newer ledger.
    /// </summary>
    /// <exception cref="BackupException">The backup has a later version of a file than the account has.</exception>
    public async Task RefuseOlderCopyAsync(
        string project,
        IEnumerable<CatalogueEntry> entries,
        CancellationToken cancel
    )
    {
        var backedUp = entries
            .Where(entry => entry.Sha256 is not null)
            .ToLookup(entry => Inbox.Locate(entry.Name)!.Value.Path);
        var recorded = (await archive.ArrivalsAsync(project, cancel))
            .Select(arrival => arrival.Version)
            .ToLookup(version => version.Path);
        foreach (var file in await new Inbox(account).ListAsync(project, cancel))
        {
            // A restored blob is as old as its version, whenever it was written here.
            var own = recorded[file.Path].FirstOrDefault(version => version.InboxTag == file.Tag) ?? file.WithHash("");
            if (backedUp[file.Path].LastOrDefault() is not { } latest)
                continue;
            var isKnown = recorded[file.Path].Append(own).Any(version => version.HasHadTag(latest.Tag));
            if (!isKnown && latest.Sha256 != own.Sha256 && latest.Modified >= own.Modified)
            {
                throw new BackupException(
                    $"The account has an older {project}/{file.Path} than the backup, and a restore overwrites nothing, so nothing was restored. "
                        + "Restore into an empty account, or into a new folder with --data."
                );
            }
        }
    }

    /// <param name="entries">Every version that the backup has of the project's files, oldest first.</param>
    /// <returns>How many files were put back. One that the account has, or has a receipt for, is left alone.</returns>
    public async Task<int> RestoreAsync(string project, IEnumerable<CatalogueEntry> entries, CancellationToken cancel)
    {
        var present = (await new Inbox(account).ListAsync(project, cancel))
            .Select(file => file.Path)
            .Concat(
                (await new Receipts(account).AllCurrentAsync(project, cancel)).Select(receipt => receipt.Version.Path)
            )
            .ToHashSet();
        var recorded = (await archive.ArrivalsAsync(project, cancel))
            .Where(arrival => arrival.Version.Sha256.Length > 0)
            .ToLookup(arrival => arrival.Version.Path);
        var paths = entries
            .GroupBy(entry => Inbox.Locate(entry.Name)!.Value.Path)
            .Where(path => !present.Contains(path.Key))
            .Select(path => new PathHistory(project, path.Key, [.. path], [.. recorded[path.Key]]))
            .ToList();

        await ArchiveAsync(project, paths.SelectMany(path => path.Entries), cancel);
        await RecordAsync(project, [.. paths.SelectMany(path => path.Unrecorded)], cancel);

        // A host may be running. The settings come last, so that it makes no statement from a part of the files.
        ConcurrentQueue<Arrival> restored = [];
        var bySettings = paths
            .Where(path => !path.IsDeleted)
            .ToLookup(path => ProjectLayout.KindOf(path.Path) == SourceKind.Settings);
        foreach (var group in new[] { bySettings[false], bySettings[true] })
        {
            await Parallel.ForEachAsync(group, Several(cancel), async (path, token) =>
                restored.Enqueue(await WriteAsync(path.Latest, token))
            );
        }

        await RecordAsync(project, [.. restored], cancel);
        return restored.Count;
    }

    private static ParallelOptions Several(CancellationToken cancel) =>
        new() { MaxDegreeOfParallelism = PathsAtOnce, CancellationToken = cancel };

    private async Task ArchiveAsync(string project, IEnumerable<CatalogueEntry> versions, CancellationToken cancel)
    {
        var unarchived = versions
            .Select(entry => entry.Sha256)
            .OfType<string>()
            .Except(await archive.HashesAsync(project, cancel));
        await Parallel.ForEachAsync(unarchived, Several(cancel), async (sha256, token) =>
        {
            await using var content = backup.Open(sha256);
            await archive.KeepAsync(project, sha256, content, token);
        });
    }

    private Task RecordAsync(string project, IReadOnlyList<Arrival> arrivals, CancellationToken cancel) =>
        arrivals.Count == 0 ? Task.CompletedTask : archive.RecordAsync(project, arrivals, cancel);

    private async Task<Arrival> WriteAsync(Arrival latest, CancellationToken cancel)
    {
        var version = latest.Version;
        await using var content = TemporaryFile.Create();
        if (!await archive.CopyAsync(version.Project, version.Sha256, content, cancel))
        {
            throw new BackupException(
                $"Neither the backup nor the account has the content of {version.Project}/{version.Path}."
            );
        }

        content.Position = 0;
        var tag = await blobs.WriteAsync(
            $"{version.Project}/{version.Path}",
            content,
            new(Precondition.Absent),
            cancel
        );
        return tag is null
            ? latest
            : latest with
            {
                Version = version with { RestoredTag = tag },
                Revision = latest.Revision + 1,
            };
    }

    /// <summary>
    /// One path's versions, as the backup's catalogue and the archive's record of arrivals know them together.
    /// </summary>
    private sealed record PathHistory(
        string Project,
        string Path,
        IReadOnlyList<CatalogueEntry> Entries,
        IReadOnlyList<Arrival> Recorded
    )
    {
        public bool IsDeleted => Entries[^1].Sha256 is null;

        public Arrival Latest => Recorded.Concat(Unrecorded).MaxBy(arrival => arrival.Revision)!;

        /// <summary>
        /// The versions that no join had recorded. Those that came before a recorded one never counted, and do not now.
        /// </summary>
        public IEnumerable<Arrival> Unrecorded
        {
            get
            {
                var versions = Entries.Where(entry => entry.Sha256 is not null).DistinctBy(entry => entry.Tag).ToList();
                var lastRecorded = versions.FindLastIndex(IsRecorded);
                var revision = Recorded.Select(arrival => arrival.Revision).DefaultIfEmpty().Max();
                foreach (var (index, entry) in versions.Index().Where(each => !IsRecorded(each.Item)))
                {
                    revision = Math.Max(revision + 1, entry.Modified.UtcTicks);
                    var version = new FileVersion(Project, Path, entry.Tag, entry.Modified, entry.Size, entry.Sha256!);
                    yield return new Arrival(version, entry.Modified, index > lastRecorded ? revision : 0);
                }
            }
        }

        private bool IsRecorded(CatalogueEntry entry) => Recorded.Any(arrival => arrival.Version.HasHadTag(entry.Tag));
    }
}
