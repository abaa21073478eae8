using System.ComponentModel;
using System.Diagnostics;
using Charledger.Cli.Commands;
using Charledger.Storage.Accounts;

namespace Charledger.Cli.Emulator;

/// <summary>Installs the pinned Azurite from npm, once for each user.</summary>
internal static class AzuriteInstall
{
    public const string Supervisor = "supervise.js";

    private static readonly string[] Files = ["package.json", "package-lock.json", Supervisor];

    /// <returns>The folder that holds it.</returns>
    public static async Task<string> EnsureAsync(Action<string> tell, CancellationToken cancel)
    {
        var files = Files.ToDictionary(name => name, Embedded);
        var folder = Path.Combine(UserFolder.Root, $"azurite-{StorageKey.Digest([.. files.Values])[..12]}");
        if (Directory.Exists(folder))
            return folder;

        var npm = Find(OperatingSystem.IsWindows() ? "npm.cmd" : "npm");
        await using var turn = await FileLock.WaitAsync($"{folder}.lock", cancel);
        if (Directory.Exists(folder))
            return folder;

        tell("Installing Azurite, the Azure Storage emulator, from npm. This happens once, and takes about a minute.");
        var unfinished = Directory.CreateDirectory($"{folder}-{Guid.NewGuid():N}");
        try
        {
            foreach (var (name, text) in files)
                await File.WriteAllTextAsync(Path.Combine(unfinished.FullName, name), text, cancel);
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
    public static string Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder.Trim('"'), program))
            .FirstOrDefault(File.Exists)
        ?? throw new CommandException(
            $"Local storage runs on Node.js, and \"{program}\" is not on the PATH. Install Node.js 20 or later from https://nodejs.org. \"calc\" and \"read\" work without it.");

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

    private static async Task RunNpmAsync(string npm, string folder, CancellationToken cancel)
    {
        using var process = Start(new(npm, ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"]) { WorkingDirectory = folder });
        await using var stop = cancel.Register(() => process.Kill(entireProcessTree: true));
        var said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(CancellationToken.None), process.StandardError.ReadToEndAsync(CancellationToken.None));
        await process.WaitForExitAsync(CancellationToken.None);
        cancel.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
            throw new CommandException($"npm could not install Azurite. Check that it reaches its registry, and try again. It said:{Environment.NewLine}{string.Concat(said).Trim()}");
    }

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(AzuriteInstall).Assembly.GetManifestResourceStream($"azurite/{name}")!);
        return reader.ReadToEnd();
    }
}
