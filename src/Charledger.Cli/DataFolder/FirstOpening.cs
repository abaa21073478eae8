using Charledger.Cli.Emulator;
using Charledger.Cli.Messages;
using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;

namespace Charledger.Cli.DataFolder;

/// <summary>Gives a data folder its kept files: none if it is new, and otherwise copies of what Azurite has.</summary>
internal static class FirstOpening
{
    /// <param name="mayLoseTables">
    /// Whether to go on without the table index, and so without the members and notices in it.
    /// </param>
    /// <returns>Whether Azurite's own files are still fit to be used.</returns>
    public static async Task<bool> CopyAsync(
        string folder,
        BackupFolder kept,
        bool mayLoseTables,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var files = new AzuriteFiles(folder);
        if (!files.HasBlobs)
        {
            kept.Add([], isComplete: true);
            return false;
        }

        RefuseDamage(folder, files, mayLoseTables);
        // The queues hold only work that is under way, and that is found again from the files.
        var damaged = AzuriteFiles
            .QueueIndexes.Append(AzuriteFiles.TableIndex)
            .Where(index => !files.IsSound(index))
            .ToList();
        terminal.Line(
            $"Copying what {folder} holds into {kept.Root}, where a power cut cannot lose it. This happens once."
        );
        damaged.ForEach(files.Delete);

        await using var azurite = await Azurite.StartAsync(new() { DataFolder = folder }, terminal.Line, cancel);
        var copying = new BackingUp(new StorageAccount(azurite.Options.ConnectionString()), kept);
        await terminal.WithProgressAsync("Copying", report => copying.AllAsync(BackupScope.OfHost, report, cancel));
        return await azurite.StopAsync() && damaged.Count == 0;
    }

    private static void RefuseDamage(string folder, AzuriteFiles files, bool mayLoseTables)
    {
        if (AzuriteFiles.BlobIndexes.FirstOrDefault(index => !files.IsSound(index)) is { } damaged)
        {
            throw new CommandException(
                $"{Path.Combine(folder, damaged)} is missing, empty or damaged. Starting on it would delete the stored files, so nothing was started.",
                "Put the folder back from a copy, or run \"charledger restore BACKUP --data NEW\". With neither, keep this folder and push your "
                    + "projects to a new one. Its ledgers will be empty, so do not issue a period again that was issued here."
            );
        }
        if (!mayLoseTables && !files.IsSound(AzuriteFiles.TableIndex))
        {
            throw new CommandException(
                $"{Path.Combine(folder, AzuriteFiles.TableIndex)} is missing, empty or damaged, so nothing was started.",
                $"Put the folder back from a copy, or run: charledger rebuild --data \"{folder}\"",
                "That keeps every file, decision and issuance. Past notices are lost, and each project's members have to be given access again."
            );
        }
    }
}
