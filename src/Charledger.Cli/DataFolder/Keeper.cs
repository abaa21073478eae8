using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;

namespace Charledger.Cli.DataFolder;

/// <summary>Copies what Azurite has just been given into the data folder's own files, which are flushed.</summary>
/// <param name="fail">
/// Is told why, when something cannot be kept. Storage must then stop, since it has what the disk has not.
/// </param>
internal sealed class Keeper(BackingUp copying, Action<string> fail) : IAsyncDisposable
{
    private const int Turns = 64;

    private static readonly TimeSpan NoticePause = TimeSpan.FromSeconds(1);

    // What is copied is the latest, so two copies of one thing must not overtake each other.
    private readonly SemaphoreSlim[] turns = [.. Enumerable.Range(0, Turns).Select(_ => new SemaphoreSlim(1))];
    private readonly Lock gate = new();
    private Task notices = Task.CompletedTask;
    private bool areNoticesDue;

    public Task BlobAsync(string container, string name) =>
        KeepAsync($"The file {container}/{name}", () => copying.BlobAsync(container, name, CancellationToken.None));

    /// <summary>
    /// The registry's table is large and often written, and a join can put back what it lacks. So nobody waits for that
    /// one.
    /// </summary>
    public Task TableAsync(string table)
    {
        if (table != StorageLayout.Registry)
            return KeepTableAsync(table);
        lock (gate)
        {
            if (!areNoticesDue)
                (areNoticesDue, notices) = (true, KeepNoticesAsync(after: notices));
        }
        return Task.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        await notices;
        foreach (var turn in turns)
            turn.Dispose();
    }

    private async Task KeepNoticesAsync(Task after)
    {
        await Task.WhenAll(after, Task.Delay(NoticePause));
        lock (gate)
            areNoticesDue = false;
        await KeepTableAsync(StorageLayout.Registry);
    }

    private Task KeepTableAsync(string table) =>
        KeepAsync($"The table \"{table}\"", () => copying.TableAsync(table, CancellationToken.None));

    private async Task KeepAsync(string what, Func<Task> copy)
    {
        var turn = turns[(uint)what.GetHashCode(StringComparison.Ordinal) % Turns];
        await turn.WaitAsync();
        try
        {
            await copy();
        }
        catch (Exception fault)
        {
            fail($"{what} could not be written to the disk: {fault.GetBaseException().Message}");
        }
        finally
        {
            turn.Release();
        }
    }
}
