using Charledger.Storage.Accounts;

namespace Charledger.Storage.Projects;

/// <summary>Counts the attempts at a piece of work that began and never came back.</summary>
internal sealed class AttemptCounts(StorageAccount account)
{
    private static readonly StoredFormat Format = new("read-attempts", 1);

    private readonly StorageTable table = account.Table(StorageLayout.Attempts);

    /// <returns>How many began before this one.</returns>
    public async Task<int> BeginAsync(string project, string work, CancellationToken cancel)
    {
        var (partition, key) = (StorageKey.Of(project), StorageKey.Digest(work));
        var before = (await table.ReadAsync<int>(partition, key, Format, cancel))?.Value ?? 0;
        await table.WriteAsync(partition, [RowWrite.Of(key, before + 1, Format)], cancel);
        return before;
    }

    public Task EndAsync(string project, string work, CancellationToken cancel) =>
        table.DeleteAsync(StorageKey.Of(project), [StorageKey.Digest(work)], cancel);

    /// <summary>Gives whatever was given up in a project another chance.</summary>
    public async Task ForgetAsync(string project, CancellationToken cancel) =>
        await table.DeleteAsync(
            StorageKey.Of(project),
            await table.KeysAsync(StorageKey.Of(project), "", cancel),
            cancel
        );
}
