using System.CommandLine;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Core.Quantities;
using Charledger.Reports.Markup;
using Charledger.Storage.Backups;

namespace Charledger.Cli.Commands;

internal static class RestoreCommand
{
    private const int FaultsShown = 10;

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "A folder that backup wrote." };
        var account = new AccountOptions { MayCreate = true };
        account.Data.Description = "A data folder for serve: a new one, or that of a serve that is not running.";
        var command = new Command(
            "restore",
            "Gives an account whatever a backup has and it lacks, and works its statements out again. Nothing is overwritten."
        )
        {
            folder,
            account.Data,
            account.Storage,
        };
        command.SetAction(
            async (call, cancel) =>
            {
                using var backup = await terminal.WithProgressAsync("Checking the backup", _ =>
                    Task.Run(() => Checked(call.GetRequiredValue(folder)), cancel)
                );
                return await account.UseAsync(
                    call,
                    terminal,
                    (storage, token) => RestoreAsync(backup, storage, terminal, token),
                    cancel
                );
            }
        );
        return command;
    }

    private static BackupFolder Checked(string folder)
    {
        if (folder.Length == 0 || !BackupFolder.IsAt(folder))
        {
            throw new CommandException(
                $"\"{folder}\" is not a backup: it has no {Catalogue.FileName}. Name the folder that \"charledger backup\" wrote."
            );
        }

        var backup = BackupFolder.OpenToRead(folder);
        List<string> faults = backup.IsComplete
            ? [.. backup.Damaged().Take(FaultsShown).Select(backup.DamageTo)]
            : [$"The backup in {folder} was never finished."];
        if (faults.Count == 0)
            return backup;
        backup.Dispose();
        throw new CommandException([
            .. faults,
            "Nothing was restored. Use another copy of the backup, or run \"charledger backup\" on it again while its account is there.",
        ]);
    }

    private static async Task<int> RestoreAsync(
        BackupFolder backup,
        string storage,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var account = StorageAddress.Account(storage);
        var result = await terminal.WithProgressAsync("Restoring", report =>
            new Restoring(account, backup).AllAsync(BackupScope.Portable, report, cancel)
        );
        await using var host = await RebuildCommand.StartHostAsync(storage, terminal, cancel);
        var code = await RebuildCommand.RebuildAllAsync(host, result.Projects, terminal, cancel);
        await BackupCommand.ShowLedgersAsync(account, result.Projects, terminal, cancel);

        terminal.Heading($"Restored {result.Restored.Counted("file")} from the backup of {backup.WrittenAt.Stamp()}.");
        if (result.AlreadyThere.Count > 0)
        {
            terminal.Line(
                $"The account had {result.AlreadyThere.Some()} already. Their files and members stay as the account had them."
            );
        }

        terminal.Line(
            "Before you issue again, check that each ledger has the last entry that you know of, and stop using the account that the backup came from."
        );
        return code;
    }
}
