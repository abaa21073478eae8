using Charledger.Cli.Commands;
using Charledger.Cli.Emulator;

namespace Charledger.Cli.Hosting;

/// <summary>Azurite on a folder, which no other process may use meanwhile.</summary>
internal sealed class LocalData(FileStream held, Azurite azurite) : IAsyncDisposable
{
    public const string DefaultFolder = ".charledger";

    public string Storage => azurite.Options.ConnectionString();

    public static async Task<LocalData> OpenAsync(string folder, Terminal terminal, CancellationToken cancel)
    {
        var held = FileLock.TryTake(Path.GetFullPath(Path.Combine(folder, "in-use.lock")))
            ?? throw new CommandException(
                $"Another Charledger is using {folder}. Stop it, or choose another folder with --data."
            );
        try
        {
            return new(held, await Azurite.StartAsync(new() { DataFolder = folder }, terminal.Line, cancel));
        }
        catch
        {
            await held.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await azurite.DisposeAsync();
        await held.DisposeAsync();
    }
}
