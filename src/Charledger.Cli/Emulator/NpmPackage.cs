using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using Charledger.Cli.Messages;
using Charledger.Storage.Accounts;

namespace Charledger.Cli.Emulator;

/// <summary>A pinned program from npm, installed once for each user.</summary>
/// <param name="name">
/// The folder of the resources that hold its package.json, its lock file and the script that runs it.
/// </param>
internal sealed class NpmPackage(string name, string title, Assembly resources, string script)
{
    public static string Node => Find(OperatingSystem.IsWindows() ? "node.exe" : "node");

    /// <returns>The folder that holds it.</returns>
    public async Task<string> EnsureAsync(Action<string> tell, CancellationToken cancel)
    {
        var files = new[] { "package.json", "package-lock.json", script }.ToDictionary(file => file, Embedded);
        var folder = Path.Combine(UserFolder.Root, $"{name}-{StorageKey.Digest([.. files.Values])[..12]}");
        if (Directory.Exists(folder))
            return folder;

        var npm = Find(OperatingSystem.IsWindows() ? "npm.cmd" : "npm");
        await using var turn = await FileLock.WaitAsync($"{folder}.lock", cancel);
        if (Directory.Exists(folder))
            return folder;

        tell($"Installing {title} from npm. This happens once, and takes about a minute.");
        var unfinished = Directory.CreateDirectory($"{folder}-{Guid.NewGuid():N}");
        try
        {
            foreach (var (file, text) in files)
                await File.WriteAllTextAsync(Path.Combine(unfinished.FullName, file), text, cancel);
            await RunNpmAsync(npm, unfinished.FullName, cancel);
            Directory.Move(unfinished.FullName, folder);
            return folder;
        }
        finally
        {
            if (Directory.Exists(unfinished.FullName))
                unfinished.Delete(recursive: true);
        }
    }

    /// <summary>Where a program of Node's is on the PATH.</summary>
    private static string Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder.Trim('"'), program))
            .FirstOrDefault(File.Exists)
        ?? throw new CommandException(
            $"Local storage runs on Node.js, and \"{program}\" is not on the PATH. Install Node.js 20 or later from https://nodejs.org. \"calc\" and \"read\" work without it."
        );

    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw new CommandException($"{start.FileName} could not be started: {fault.Message}");
        }
    }

    private async Task RunNpmAsync(string npm, string folder, CancellationToken cancel)
    {
        using var process = Start(
            new(npm, ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"])
            {
                WorkingDirectory = folder,
            }
        );
        await using var stop = cancel.Register(() => process.Kill(entireProcessTree: true));
        var said = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(CancellationToken.None),
            process.StandardError.ReadToEndAsync(CancellationToken.None)
        );
        await process.WaitForExitAsync(CancellationToken.None);
        cancel.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
        {
            throw new CommandException(
                $"npm could not install {title}. Check that it reaches its registry, and try again. It said:{Environment.NewLine}{string.Concat(said).Trim()}"
            );
        }
    }

    private string Embedded(string file)
    {
        using var reader = new StreamReader(resources.GetManifestResourceStream($"{name}/{file}")!);
        return reader.ReadToEnd();
    }
}
