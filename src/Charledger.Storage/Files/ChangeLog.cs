using Charledger.Storage.Accounts;

namespace Charledger.Storage.Files;

/// <param name="Receipt">Null where a join was asked for although no file changed.</param>
internal sealed record Change(Receipt? Receipt);

/// <summary>
/// What has happened to a project since its last join. A join removes an entry only after all that follows from it is
/// stored.
/// </summary>
internal sealed class ChangeLog(StorageAccount account)
{
    private const string Prefix = "change|";
    private static readonly StoredFormat Format = new("change", 1);

    private readonly StorageTable table = account.Table(StorageLayout.Receipts);

    // Each entry has a key of its own, so that removing what a join has seen never removes what it has not.
    public static RowWrite Entry(Change change) => RowWrite.Of($"{Prefix}{Guid.NewGuid():N}", change, Format);

    public Task AskForJoinAsync(string project, CancellationToken cancel) =>
        table.WriteAsync(StorageKey.Of(project), [Entry(new Change(null))], cancel);

    public async Task<int> CountAsync(string project, CancellationToken cancel) =>
        (await table.KeysAsync(StorageKey.Of(project), Prefix, cancel)).Count;

    public Task<IReadOnlyList<TableRow<Change>>> ReadAsync(string project, CancellationToken cancel) =>
        table.ListAsync<Change>(StorageKey.Of(project), Prefix, Format, cancel);

    public Task RemoveAsync(string project, IEnumerable<TableRow<Change>> entries, CancellationToken cancel) =>
        table.DeleteAsync(StorageKey.Of(project), entries.Select(entry => entry.Key), cancel);
}
