using System.Text.Json;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Verification;

namespace Charledger.Storage.Backups;

/// <param name="Projects">Those that the backup has files of.</param>
/// <param name="Restored">How many blobs the account lacked.</param>
/// <param name="AlreadyThere">
/// Those of the projects that the account had, which keep their own files and members.
/// </param>
internal sealed record RestoreResult(IReadOnlyList<string> Projects, int Restored, IReadOnlyList<string> AlreadyThere);

/// <summary>
/// Gives an account what a backup has and it lacks. Nothing is overwritten, so it can be run again after it was cut
/// short. Each project then needs rebuilding.
/// </summary>
internal sealed class Restoring(StorageAccount account, BackupFolder backup)
{
    private const int CopiesAtOnce = 4;

    private readonly Archive archive = new(account);

    /// <summary>Call <see cref="BackupFolder.Damaged"/> first.</summary>
    /// <exception cref="BackupException">
    /// The account contradicts the backup, or is an older copy of it. Nothing has been written.
    /// </exception>
    public async Task<RestoreResult> AllAsync(BackupScope scope, Action<string> report, CancellationToken cancel)
    {
        var entries = backup.Entries.ToLookup(entry => entry.Container);
        await RefuseAnotherLedgerAsync(entries[StorageLayout.Archive], cancel);
        var inbox = new RestoringInbox(account, backup);
        var filesByProject = entries[StorageLayout.Inbox].ToLookup(entry => Inbox.Locate(entry.Name)?.Project);
        foreach (var project in filesByProject)
        {
            if (project.Key is not null)
                await inbox.RefuseOlderCopyAsync(project.Key, project, cancel);
        }

        var hadProjects = (await archive.ProjectsAsync(cancel)).ToHashSet();
        foreach (var table in entries[CatalogueEntry.Tables].Where(table => scope.Tables.Contains(table.Name)))
            await RestoreTableAsync(table, hadProjects, cancel);

        var restored = 0;
        foreach (var container in scope.Containers.Except([StorageLayout.Inbox]))
        {
            report($"Restoring the {container}");
            restored += await RestoreContainerAsync(container, entries[container], cancel);
        }

        foreach (var project in filesByProject)
        {
            report($"Restoring the files of {project.Key}");
            restored += project.Key is null
                ? await RestoreContainerAsync(StorageLayout.Inbox, project.Where(IsStillThere), cancel)
                : await inbox.RestoreAsync(project.Key, project, cancel);
        }

        var folders = entries[StorageLayout.Archive]
            .Concat(entries[StorageLayout.Inbox])
            .Select(entry => entry.Name.Split('/')[0]);
        List<string> projects = [.. (await archive.ProjectsAsync(cancel)).Intersect(folders)];
        return new(projects, restored, [.. projects.Where(hadProjects.Contains)]);
    }

    private bool IsStillThere(CatalogueEntry entry) =>
        entry.Sha256 is not null && entry == backup.Latest(entry.Container, entry.Name);

    // Two ledgers that have gone different ways have given one serial to two tonnes, and no merging mends that.
    // Two verifications that have would lose an opinion, or its withdrawal.
    private async Task RefuseAnotherLedgerAsync(IEnumerable<CatalogueEntry> archived, CancellationToken cancel)
    {
        foreach (
            var entry in archived.Where(entry => entry.Name.Split('/') is [_, "ledger" or VerificationLogs.Folder, _])
        )
        {
            if (
                await account.Container(StorageLayout.Archive).ReadAsync(entry.Name, null, cancel) is { } there
                && StorageKey.Sha256(there.Value) != entry.Sha256
            )
            {
                throw new BackupException(
                    $"The account has another archive/{entry.Name} than the backup, so nothing was restored. "
                        + "If that entry is damaged, delete its blob and restore again. If it is sound, the two accounts have gone different ways: restore into an empty account."
                );
            }
        }
    }

    /// <summary>
    /// A project that the account has already keeps its own members, since a grant that it lacks may have been revoked.
    /// </summary>
    private async Task RestoreTableAsync(CatalogueEntry entry, HashSet<string> hadProjects, CancellationToken cancel)
    {
        await using var file = backup.Open(entry.Sha256!);
        var copy = await JsonSerializer.DeserializeAsync<TableCopy>(file, StoredFormat.Json, cancel);
        var rows = copy!.Rows.Where(row =>
            entry.Name != StorageLayout.Access || !hadProjects.Contains(Grants.In(row).Project)
        );
        await account.Table(entry.Name).AddMissingAsync(rows, cancel);
    }

    private async Task<int> RestoreContainerAsync(
        string container,
        IEnumerable<CatalogueEntry> entries,
        CancellationToken cancel
    )
    {
        var blobs = account.Container(container);
        var missing = entries
            .ExceptBy((await blobs.ListAsync("", cancel)).Select(blob => blob.Name), entry => entry.Name)
            .ToList();
        await Parallel.ForEachAsync(
            missing,
            new ParallelOptions { MaxDegreeOfParallelism = CopiesAtOnce, CancellationToken = cancel },
            async (entry, token) =>
            {
                await using var content = backup.Open(entry.Sha256!);
                var format = entry.FormatVersion is { } version ? new StoredFormat("", version) : null;
                await blobs.WriteAsync(entry.Name, content, new(Precondition.Absent, format, entry.ContentType), token);
            }
        );
        return missing.Count;
    }
}
