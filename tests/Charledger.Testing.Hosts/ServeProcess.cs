using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Charledger.Cli.Hosting;

namespace Charledger.Testing.Hosts;

/// <summary><c>charledger serve</c> as a process of its own, which can be signalled and killed.</summary>
internal sealed class ServeProcess(Process process, RunningServe note, ConcurrentQueue<string> said) : IDisposable
{
    public RunningServe Note => note;

    public string Messages => string.Join('\n', said);

    public static Task<ServeProcess> StartAsync(string folder, params string[] args) =>
        StartAsync(folder, args, heapMegabytes: null);

    public static async Task<ServeProcess> StartAsync(string folder, string[] args, int? heapMegabytes)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(LocalHost).Assembly.Location, "serve", "--port", "0", .. args]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardError = true,
        };
        if (heapMegabytes is { } cap)
        {
            start.Environment["DOTNET_GCHeapHardLimit"] = (cap * 1_000_000L).ToString(
                "X",
                CultureInfo.InvariantCulture
            );
        }

        var process = Process.Start(start)!;
        ConcurrentQueue<string> said = [];
        process.ErrorDataReceived += (_, line) => said.Enqueue(line.Data ?? "");
        process.BeginErrorReadLine();
        try
        {
            await Eventually.TrueAsync(() =>
                Task.FromResult(
                    process.HasExited || said.Any(line => line.Contains("Ctrl-C", StringComparison.Ordinal))
                )
            );
            Assert.False(process.HasExited, string.Join('\n', said));
            return new(process, NoteIn(said, folder), said);
        }
        catch
        {
            process.Kill();
            throw;
        }
    }

    /// <summary>Ends this process alone, with no chance to tidy up.</summary>
    public Task KillAsync()
    {
        process.Kill();
        return process.WaitForExitAsync();
    }

    /// <summary>Ends this process and its emulator in the same moment, as a power cut would.</summary>
    public async Task KillWithEmulatorAsync()
    {
        var emulator = EmulatorId();
        using var kill = Process.Start(
            "/bin/sh",
            ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -KILL {emulator} {process.Id}")]
        );
        await process.WaitForExitAsync().WaitAsync(Eventually.Limit);
    }

    /// <summary>The id of its one child process that is no reader of reports, as Linux lists it.</summary>
    public int EmulatorId() =>
        int.Parse(
            Directory
                .GetDirectories(FormattableString.Invariant($"/proc/{process.Id}/task"))
                .SelectMany(ChildrenOf)
                .Single(child =>
                    File.ReadAllText($"/proc/{child}/cmdline").Contains("supervise.js", StringComparison.Ordinal)
                ),
            CultureInfo.InvariantCulture
        );

    /// <returns>The exit code.</returns>
    public async Task<int> EndedAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Eventually.Limit);
        return process.ExitCode;
    }

    /// <returns>The exit code.</returns>
    public async Task<int> SignalAsync(string signal)
    {
        using var kill = Process.Start(
            "/bin/sh",
            ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -{signal} {process.Id}")]
        );
        await process.WaitForExitAsync().WaitAsync(Eventually.Limit);
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static string[] ChildrenOf(string thread)
    {
        try
        {
            return File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }
        catch (IOException)
        {
            // The thread has ended, and its children have passed to another.
            return [];
        }
    }

    private static RunningServe NoteIn(IEnumerable<string> said, string folder) =>
        After("storage is in ", said) is { } note
            ? JsonSerializer.Deserialize<RunningServe>(File.ReadAllText(note), JsonSerializerOptions.Web)!
            : new(new(After("running at ", said)!), null, folder);

    private static string? After(string words, IEnumerable<string> said) =>
        said.Select(line => line.Split(words)).FirstOrDefault(parts => parts.Length == 2)?[1];
}
