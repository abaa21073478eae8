using System.Collections.Concurrent;
using System.Text;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;

namespace Charledger.Storage.Backups;

/// <summary>What a table holds, as a backup's file has it.</summary>
internal sealed record TableCopy(string Table, IReadOnlyList<StoredRow> Rows);

/// <param name="Files">How many blobs and tables the account has for it.</param>
/// <param name="Copied">How many of those were new, or damaged in the backup.</param>
internal sealed record BackupResult(int Files, int Copied, long CopiedBytes);

/// <summary>Copies from an account into a backup. It only reads the account, so hosts may keep running.</summary>
internal sealed class BackingUp(StorageAccount account, BackupFolder backup)
{
    private const int CopiesAtOnce = 4;

    /// <summary>Brings the whole backup up to date. One that is cut short leaves it as it was.</summary>
    public async Task<BackupResult> AllAsync(BackupScope scope, Action<string> report, CancellationToken cancel)
    {
        // Whatever names something else is looked at before it, so nothing that is written meanwhile leaves a name
        // without its content.
        ConcurrentQueue<CatalogueEntry> fresh = [];
        foreach (var table in scope.Tables)
            Add(await CopyTableAsync(table, cancel));
        var blobs = await ListAsync(scope, cancel);
        RefuseAnotherAccount(blobs);

        var done = 0;
        await Parallel.ForEachAsync(
            blobs,
            new ParallelOptions { MaxDegreeOfParallelism = CopiesAtOnce, CancellationToken = cancel },
            async (blob, token) =>
            {
                Add(await CopyUnlessKeptAsync(blob, token));
                report($"Checked {Interlocked.Increment(ref done)} of {blobs.Count} files");
            }
        );

        var listed = blobs.Select(blob => (blob.Container, blob.Name)).ToHashSet();
        var deleted = backup
            .Entries.Select(entry => backup.Latest(entry.Container, entry.Name)!)
            .Distinct()
            .Where(entry =>
                entry is { Container: StorageLayout.Inbox, Sha256: not null }
                && !listed.Contains((entry.Container, entry.Name))
            )
            .Select(entry => new CatalogueEntry(entry.Container, entry.Name, Sha256: null));
        backup.Add(
            [.. fresh.Where(entry => entry != backup.Latest(entry.Container, entry.Name)), .. deleted],
            isComplete: true
        );
        return new(blobs.Count + scope.Tables.Count, fresh.Count, fresh.Sum(entry => entry.Size));

        void Add(CatalogueEntry? entry)
        {
            if (entry is not null)
                fresh.Enqueue(entry);
        }
    }

    /// <summary>
    /// Brings one blob up to date. The archive never changes, so there the first version stays whatever is done to it.
    /// </summary>
    public async Task BlobAsync(string container, string name, CancellationToken cancel)
    {
        var kept = backup.Latest(container, name);
        if (container == StorageLayout.Archive && kept is not null)
            return;
        var now = await CopyBlobAsync(container, name, cancel) ?? new CatalogueEntry(container, name, Sha256: null);
        if ((now.Sha256, now.Tag) != (kept?.Sha256, kept?.Tag ?? ""))
            backup.Add([now]);
    }

    public async Task TableAsync(string table, CancellationToken cancel)
    {
        if (await CopyTableAsync(table, cancel) is { } changed)
            backup.Add([changed]);
    }

    private async Task<List<Listed>> ListAsync(BackupScope scope, CancellationToken cancel)
    {
        var archive = account.Container(StorageLayout.Archive);
        var naming = (await archive.ListAsync("", cancel)).Where(NamesOthers).ToList();
        var archived = naming.Concat((await archive.ListAsync("", cancel)).Where(blob => !NamesOthers(blob)));
        List<Listed> blobs = [.. archived.Select(blob => new Listed(StorageLayout.Archive, blob.Name, blob.Tag))];
        blobs.AddRange(
            (await IssuedOutputsAsync(cancel)).ExceptBy([.. blobs.Select(blob => blob.Name)], blob => blob.Name)
        );
        foreach (var container in scope.Containers.Except([StorageLayout.Archive]))
        {
            blobs.AddRange(
                (await account.Container(container).ListAsync("", cancel)).Select(blob => new Listed(
                    container,
                    blob.Name,
                    blob.Tag
                ))
            );
        }

        return blobs;

        static bool NamesOthers(BlobEntry blob) =>
            ArchiveFolderOf(blob.Name) is "ledger" or "arrivals" or VerificationLogs.Folder;
    }

    /// <summary>
    /// Release 0.1.0 left what it issued in the outputs alone. A backup has it where the archive will.
    /// </summary>
    private async Task<List<Listed>> IssuedOutputsAsync(CancellationToken cancel)
    {
        var (ledgers, outputs, issued) = (new Ledgers(account), new Outputs(account), new IssuedOutputs(account));
        List<Listed> blobs = [];
        foreach (var project in await new Archive(account).ProjectsAsync(cancel))
        {
            blobs.AddRange(
                from issuance in (await ledgers.ReadAsync(project, cancel)).Ledger.Issuances
                from file in OutputFile.All.Select(file => file.InEdition(issuance.Edition))
                select new Listed(
                    StorageLayout.Archive,
                    issued.Name(project, issuance.Period, issuance.StatementHash, file),
                    Tag: null
                )
                {
                    InOutputs = outputs.Name(project, issuance.Period, issuance.StatementHash, file),
                }
            );
        }
        return blobs;
    }

    private static string? ArchiveFolderOf(string name) => name.Split('/').ElementAtOrDefault(1);

    private void RefuseAnotherAccount(List<Listed> blobs)
    {
        var lacking = backup
            .Entries.Where(entry =>
                entry.Container == StorageLayout.Archive
                && ArchiveFolderOf(entry.Name) is "ledger" or "files" or VerificationLogs.Folder
            )
            .Select(entry => entry.Name)
            .Except(blobs.Where(blob => blob.Container == StorageLayout.Archive).Select(blob => blob.Name));
        if (lacking.FirstOrDefault() is { } name)
        {
            throw new BackupException(
                $"The backup has archive/{name}, and this account does not, so it is left as it was. "
                    + "If it is another account's, choose another folder. If this account has lost files, \"charledger restore\" puts them back."
            );
        }
    }

    /// <returns>Null if the backup has it already, or the blob is gone.</returns>
    private async Task<CatalogueEntry?> CopyUnlessKeptAsync(Listed blob, CancellationToken cancel)
    {
        var kept = backup.Latest(blob.Container, blob.Name);
        if (kept?.Sha256 is { } sha256 && (blob.Tag ?? kept.Tag) == kept.Tag && backup.IsSound(sha256))
            return null;

        var copy = await (
            blob.InOutputs is { } output
                ? CopyBlobAsync(StorageLayout.Outputs, output, cancel)
                : CopyBlobAsync(blob.Container, blob.Name, cancel)
        );
        var hasChanged = copy is not null && kept is not null && copy.Sha256 != kept.Sha256;
        if (hasChanged && blob.Container == StorageLayout.Archive)
        {
            throw new BackupException(
                $"archive/{blob.Name} is not what it was, although nothing in the archive may change. "
                    + "The backup is left as it was. Either it is another account's, or this account has been tampered with: run \"charledger ledger check\"."
            );
        }
        return copy is null ? null : copy with { Container = blob.Container, Name = blob.Name };
    }

    private Task<CatalogueEntry?> CopyBlobAsync(string container, string name, CancellationToken cancel) =>
        account
            .Container(container)
            .StreamAsync<CatalogueEntry>(
                name,
                format: null,
                async (blob, content) =>
                    new(container, name, await backup.StoreAsync(content, cancel))
                    {
                        Size = blob.Size,
                        Tag = blob.Tag,
                        Modified = blob.Modified,
                        ContentType = blob.ContentType,
                        FormatVersion = blob.FormatVersion,
                    },
                cancel
            );

    /// <returns>Null if the backup has it as it is.</returns>
    private async Task<CatalogueEntry?> CopyTableAsync(string table, CancellationToken cancel)
    {
        var json = Encoding.UTF8.GetBytes(
            StoredFormat.ToJson(new TableCopy(table, await account.Table(table).AllRowsAsync(cancel)))
        );
        var sha256 = StorageKey.Sha256(json);
        if (backup.Latest(CatalogueEntry.Tables, table)?.Sha256 == sha256 && backup.IsSound(sha256))
            return null;
        return new(CatalogueEntry.Tables, table, await backup.StoreAsync(new MemoryStream(json), cancel))
        {
            Size = json.Length,
        };
    }

    private sealed record Listed(string Container, string Name, string? Tag)
    {
        /// <summary>Its name in the outputs, where the archive does not have it yet.</summary>
        public string? InOutputs { get; init; }
    }
}
