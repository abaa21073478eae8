using System.CommandLine;
using System.Security.Cryptography;
using Charledger.Cli.Messages;
using Charledger.Core.Quantities;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Files;
using Charledger.Storage.Verification;

namespace Charledger.Cli.Commands.Registry;

internal static class ExportCommand
{
    private const int FilesAtOnce = 8;

    private const string KeptApart =
        " Its verification is no part of its files: \"charledger verification export\" copies that.";

    public static Command Create(Terminal terminal)
    {
        var project = RegistryCommand.Project();
        var folder = new Argument<string>("DIR") { Description = "A new or empty folder." };
        return new RegistryCommand(
            "export",
            "Copies a project's current files and decisions to a folder that calc accepts.",
            terminal,
            [project, folder],
            call => ExportAsync(call, call.Line.GetRequiredValue(project), call.Line.GetRequiredValue(folder))
        );
    }

    private static async Task<int> ExportAsync(RegistryCall call, string project, string folder)
    {
        if (!Folders.IsNewOrEmpty(folder))
        {
            throw new CommandException(
                $"\"{folder}\" is not a new or empty folder. A file left in it would become part of the project."
            );
        }

        var projects = call.Get<CurrentProjects>();
        var loaded = await projects.FilesAsync(project, call.Cancel);
        if (loaded.IsRefused)
            return call.Refuse(loaded.Refusal);

        var files = loaded.Value.Snapshot.Current.Select(receipt => receipt.Version).ToList();
        if (files.Where(file => !CanName(file.Path)).Select(file => file.Path).ToList() is [_, ..] unfit)
        {
            return call.Refuse(
                new("path-unfit", $"This system cannot give a file the path {unfit.Some(3)}, so nothing was exported.")
            );
        }

        await CopyAllAsync(call.Get<Archive>(), files, Path.GetFullPath(folder), call.Cancel);
        var unread = await projects.UnreadAsync(project, loaded.Value.Snapshot, call.Cancel);
        var isVerified = (await call.Get<VerificationLogs>().ReadAsync(project, call.Cancel)).Entries.Count > 0;
        call.Show(
            new
            {
                Project = project,
                Folder = Path.GetFullPath(folder),
                Files = files.Select(file => new { file.Path, file.Sha256 }),
                Unread = unread?.Message,
            },
            (output, _) =>
                output.Line($"Exported {files.Count.Counted("file")} to {folder}.{(isVerified ? KeptApart : "")}")
        );
        if (unread is not null)
            call.Terminal.Error($"The export may be behind the inbox. {unread.Message}");
        return unread is null ? ExitCode.Success : ExitCode.NeedsAttention;
    }

    // A blob's name was chosen by whoever wrote it, and must not lead out of the folder or to a device.
    private static bool CanName(string path) =>
        path.Split('/')
            .All(part =>
                part is not ("" or "." or "..")
                && part.IndexOfAny(Path.GetInvalidFileNameChars()) < 0
                && Path.GetFullPath(part) == Path.Combine(Environment.CurrentDirectory, part)
            );

    /// <summary>
    /// Leaves the folder empty if it fails, because part of a project would give a wrong statement with no sign of it.
    /// </summary>
    private static async Task CopyAllAsync(
        Archive archive,
        List<FileVersion> files,
        string folder,
        CancellationToken cancel
    )
    {
        var root = Directory.CreateDirectory(folder);
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = FilesAtOnce, CancellationToken = cancel };
            await Parallel.ForEachAsync(files, options, (file, token) =>
                CopyAsync(archive, file, Path.Combine(folder, file.Path), token)
            );
        }
        catch
        {
            foreach (var made in files.Select(file => Path.Combine(root.FullName, file.Path.Split('/')[0])).Distinct())
            {
                if (Directory.Exists(made))
                    Directory.Delete(made, recursive: true);
                else if (File.Exists(made))
                    File.Delete(made);
            }

            throw;
        }
    }

    // CreateNew, because two paths that differ only in letter case are one file on most disks.
    private static async ValueTask CopyAsync(Archive archive, FileVersion file, string target, CancellationToken cancel)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        await using var copy = new FileStream(target, FileMode.CreateNew, FileAccess.ReadWrite);
        var found = await archive.CopyAsync(file.Project, file.Sha256, copy, cancel);
        copy.Position = 0;
        if (!found || Convert.ToHexStringLower(await SHA256.HashDataAsync(copy, cancel)) != file.Sha256)
        {
            throw new CommandException(
                $"The archive's copy of {file.Path} is missing or has been changed, so nothing was exported. Upload the file again."
            );
        }
    }
}
