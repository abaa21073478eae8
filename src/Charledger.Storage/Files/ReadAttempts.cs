using Charledger.Storage.Accounts;

namespace Charledger.Storage.Files;

/// <summary>Counts the readings of a version that began and never came back.</summary>
internal sealed class ReadAttempts(StorageAccount account)
{
    private static readonly StoredFormat Format = new("read-attempts", 1);

    private readonly Table table = account.Table(StorageLayout.Receipts);

    /// <returns>How many began before this one.</returns>
    public async Task<int> BeginAsync(FileVersion version, CancellationToken cancel)
    {
        var before = (await table.ReadAsync<int>(StorageKey.Of(version.Project), Key(version), Format, cancel))?.Value
            ?? 0;
        await table.WriteAsync(StorageKey.Of(version.Project), [RowWrite.Of(Key(version), before + 1, Format)], cancel);
        return before;
    }

    public Task EndAsync(FileVersion version, CancellationToken cancel) =>
        table.DeleteAsync(StorageKey.Of(version.Project), [Key(version)], cancel);

    private static string Key(FileVersion version) => $"attempts|{StorageKey.Digest(version.Path, version.Tag)}";
}
