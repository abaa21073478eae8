using Charledger.Cli.Emulator;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Cli.DataFolder;

/// <summary>
/// Storage on a folder, which no other process may use meanwhile. What counts is in its kept files. Azurite works on
/// its own copy, which is made anew from those unless it stopped in good order and nothing has touched it since.
/// </summary>
internal sealed class LocalData : IAsyncDisposable
{
    public const string DefaultFolder = ".charledger";
    public const string KeptFolder = "kept";

    /// <summary>What is left free, so that a file which was taken can still be read and joined.</summary>
    private const long SpareBytes = 8_000_000;

    /// <summary>Azurite has a file in the inbox, the archive and a package or two, and it is kept once more.</summary>
    private const int CopiesOfAFile = 5;

    private readonly string folder;
    private readonly FileStream held;
    private readonly CancellationTokenSource failed = new();
    private BackupFolder? kept;
    private Azurite? azurite;
    private Keeper? keeper;
    private StorageGateway? gateway;
    private string? fault;
    private bool isOpen;

    private LocalData(string folder, FileStream held) => (this.folder, this.held) = (folder, held);

    public string Storage { get; private set; } = "";

    /// <summary>The projects that have just been restored, and wait for their joins.</summary>
    public IReadOnlyList<string> Restored { get; private set; } = [];

    /// <summary>
    /// Opens a folder for as long as some work takes. If storage fails, the work is called off and the command ends
    /// with the cause.
    /// </summary>
    /// <param name="mayLoseTables">
    /// Whether a folder of release 0.1.0 is opened although its table index is damaged.
    /// </param>
    public static async Task<T> UseAsync<T>(
        string folder,
        bool mayLoseTables,
        Terminal terminal,
        Func<LocalData, CancellationToken, Task<T>> work,
        CancellationToken cancel
    )
    {
        await using var data = new LocalData(folder, Hold(folder));
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancel, data.failed.Token);
        try
        {
            await data.OpenAsync(mayLoseTables, terminal, either.Token);
            var result = await work(data, either.Token);
            data.failed.Token.ThrowIfCancellationRequested();
            return result;
        }
        catch (Exception) when (data.failed.IsCancellationRequested)
        {
            throw data.Stopped();
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var source = failed;
        await using var turn = held;
        using var files = kept;
        await using var emulator = azurite;
        if (gateway is not null)
            await gateway.DisposeAsync();
        if (keeper is not null)
            await keeper.DisposeAsync();
        if (isOpen && await azurite!.StopAsync() && fault is null)
            new AzuriteFiles(folder).Seal();
    }

    // Release 0.1.0 locks a file of this folder's name, and so cannot start here. What it stored would not be kept.
    private static FileStream Hold(string folder)
    {
        var inUse = new CommandException(
            $"Another Charledger is using {folder}. Stop it, or choose another folder with --data."
        );
        var path = Path.GetFullPath(Path.Combine(folder, "in-use.lock"));
        if (File.Exists(path))
        {
            (FileLock.TryTake(path) ?? throw inUse).Dispose();
            File.Delete(path);
        }
        Disk.CreateFolder(path);
        return FileLock.TryTake(Path.Combine(path, "held")) ?? throw inUse;
    }

    private async Task OpenAsync(bool mayLoseTables, Terminal terminal, CancellationToken cancel)
    {
        var files = new AzuriteFiles(folder);
        kept = OpenKept();
        var isWhole = files.Unseal();
        if (!kept.IsComplete)
            isWhole = await FirstOpening.CopyAsync(folder, kept, mayLoseTables, terminal, cancel);
        if (!isWhole)
        {
            if (kept.Damaged() is [var first, ..])
                throw KeptDamaged(kept.DamageTo(first));

            files.DeleteAll();
        }

        azurite = await Azurite.StartAsync(new() { DataFolder = folder }, terminal.Line, cancel);
        var direct = new StorageAccount(azurite.Options.ConnectionString());
        keeper = new Keeper(new BackingUp(direct, kept), Fail);
        gateway = new StorageGateway(azurite.Options.Ports, keeper, HasRoomFor, failed.Token);
        Storage = (azurite.Options with { Ports = await gateway.StartAsync() }).ConnectionString();
        _ = WatchAsync(azurite);

        if (!isWhole && kept.Entries.Count > 0)
            await RestoreAsync(direct, kept, terminal, cancel);
        isOpen = true;
    }

    private BackupFolder OpenKept()
    {
        try
        {
            return BackupFolder.OpenToWrite(Path.Combine(folder, KeptFolder));
        }
        catch (BackupException damage)
        {
            throw KeptDamaged(damage.Message);
        }
    }

    private CommandException KeptDamaged(string what) =>
        new(
            $"{what} Nothing was started, and nothing was deleted.",
            "Run \"charledger restore BACKUP --data NEW\" on your latest backup. Without one, move "
                + $"{Path.Combine(folder, KeptFolder)} elsewhere and start again: that goes by Azurite's own copy, which may lack the last few seconds."
        );

    private async Task RestoreAsync(
        StorageAccount direct,
        BackupFolder from,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        terminal.Line($"The storage in {folder} was not left in good order, so it is restored from {from.Root}.");
        await using var services = PipelineClient.Open(Storage);
        Restored = await terminal.WithProgressAsync("Restoring", async report =>
        {
            // Straight into Azurite, since all of it is kept already.
            var restored = await new Restoring(direct, from).AllAsync(BackupScope.OfHost, report, cancel);
            foreach (var project in restored.Projects)
            {
                report($"Reading the files of {project} again");
                await services.GetRequiredService<Rebuilding>().RebuildAsync(project, cancel);
            }
            return restored.Projects;
        });
    }

    private bool HasRoomFor(long bytes) =>
        new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace > SpareBytes + (CopiesOfAFile * bytes);

    private async Task WatchAsync(Azurite watched)
    {
        var said = (await watched.Ended).Split(
            '\n',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        if (!watched.IsStopping)
        {
            Fail(
                $"Azurite, the storage emulator, has ended. {said.LastOrDefault(line => line.Contains("Error", StringComparison.Ordinal)) ?? said.LastOrDefault()}".Trim()
            );
        }
    }

    private void Fail(string cause)
    {
        Interlocked.CompareExchange(ref fault, cause, null);
        failed.Cancel();
    }

    private CommandException Stopped() =>
        new(
            $"Charledger has stopped. {fault}",
            HasRoomFor(0)
                ? "Start it again."
                : $"The disk that holds {folder} is full. Make room on it, and start again.",
            "All that it said it had stored is safe, and is restored as it starts."
        );
}
