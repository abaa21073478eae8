using System.CommandLine;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Core.Issuance;
using Charledger.Core.Quantities;
using Charledger.Reports.Markup;
using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;
using Charledger.Storage.Files;
using Charledger.Storage.Registry;

namespace Charledger.Cli.Commands;

internal static class BackupCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "A new or empty folder, or an earlier backup of the same account.",
        };
        var account = new AccountOptions();
        var command = new Command(
            "backup",
            "Copies all that cannot be worked out again into a folder. A later run adds what is new, and checks the rest by hash."
        )
        {
            folder,
            account.Data,
            account.Storage,
        };
        command.SetAction(
            (call, cancel) =>
            {
                var destination = Checked(call.GetRequiredValue(folder));
                return account.UseAsync(
                    call,
                    terminal,
                    (storage, token) => BackUpAsync(StorageAddress.Account(storage), destination, terminal, token),
                    cancel
                );
            }
        );
        return command;
    }

    /// <summary>Names the end of each ledger, by which a backup can be told to be recent enough.</summary>
    public static async Task ShowLedgersAsync(
        StorageAccount account,
        IEnumerable<string> projects,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        List<LedgerChain> chains = [];
        foreach (var project in projects)
            chains.Add(await new Ledgers(account).ReadAsync(project, cancel));
        terminal.Result.Section(
            "Ledgers",
            chains,
            ["Project", "Entries", "Last entry's hash"],
            chain => [chain.Project, chain.Entries.Count.Grouped(), chain.Head ?? ""],
            1
        );
        terminal.Result.List(
            "A ledger does not pass its check",
            [.. chains.SelectMany(chain => chain.Faults.Select(fault => $"{chain.Project}: {fault}"))]
        );
    }

    private static string Checked(string folder)
    {
        var isBackup = folder.Length > 0 && BackupFolder.IsAt(folder);
        return Folders.IsNewOrEmpty(folder) || isBackup
            ? folder
            : throw new CommandException($"\"{folder}\" is neither a backup nor a new or empty folder. Name another.");
    }

    private static async Task<int> BackUpAsync(
        StorageAccount account,
        string folder,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        await account.PrepareAsync(cancel);
        using var backup = BackupFolder.OpenToWrite(folder);
        var result = await terminal.WithProgressAsync("Listing the files", report =>
            new BackingUp(account, backup).AllAsync(BackupScope.Portable, report, cancel)
        );
        await ShowLedgersAsync(account, await new Archive(account).ProjectsAsync(cancel), terminal, cancel);

        terminal.Heading(
            $"{folder} is up to date: {result.Files.Counted("file")}, of which {result.Copied} had to be copied ({result.CopiedBytes.Grouped()} bytes)."
        );
        terminal.Line(
            "It holds every client's reports and the secret seeds of the draws. Keep it on another disk, and from other people."
        );
        // What the account still has was copied again above, so these are versions that only this backup ever had.
        var damaged = backup.Damaged();
        foreach (var entry in damaged)
        {
            terminal.Error(
                $"Its copy of an earlier {entry.Container}/{entry.Name} is damaged, so it cannot be restored. Make a new backup in another folder."
            );
        }

        return damaged.Count == 0 ? ExitCode.Success : ExitCode.NeedsAttention;
    }
}
