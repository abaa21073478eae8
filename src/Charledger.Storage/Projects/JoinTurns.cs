using Charledger.Storage.Accounts;

namespace Charledger.Storage.Projects;

/// <summary>
/// Numbers a project's joins. Only the orchestration named after the current turn may join, and only it ends that turn.
/// </summary>
internal sealed class JoinTurns(StorageAccount account)
{
    private const string Key = "turn";
    private static readonly StoredFormat Format = new("join-turn", 1);

    private readonly StorageTable table = account.Table(StorageLayout.Receipts);

    public async Task<long> CurrentAsync(string project, CancellationToken cancel) =>
        (await ReadAsync(project, cancel))?.Value ?? 0;

    /// <summary>Does nothing if the turn has ended already.</summary>
    public async Task EndAsync(string project, long turn, CancellationToken cancel)
    {
        var current = await ReadAsync(project, cancel);
        if ((current?.Value ?? 0) == turn)
        {
            await table.WriteAsync(
                StorageKey.Of(project),
                [RowWrite.Of(Key, turn + 1, Format, Precondition.Unchanged(current?.Tag))],
                cancel
            );
        }
    }

    private Task<Tagged<long>?> ReadAsync(string project, CancellationToken cancel) =>
        table.ReadAsync<long>(StorageKey.Of(project), Key, Format, cancel);
}
