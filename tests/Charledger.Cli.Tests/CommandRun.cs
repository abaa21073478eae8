using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Charledger.Cli.Messages;

namespace Charledger.Cli.Tests;

/// <summary>What one call of the command line left behind.</summary>
internal sealed record CommandRun(int ExitCode, string Output, string Messages)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    /// <summary>Calls the command line within this process, as if its output were piped.</summary>
    public static async Task<CommandRun> OfAsync(params string[] args)
    {
        using var output = new MemoryStream();
        using var messages = new StringWriter();
        var code = await Program.RunAsync(
            args,
            new Terminal(output, TextWriter.Synchronized(messages), isInteractive: false)
        );
        return new(code, Encoding.UTF8.GetString(output.ToArray()), messages.ToString());
    }

    /// <summary>How to start the command line as a process of its own, for tests of signals, memory and the environment.</summary>
    public static ProcessStartInfo StartInfo(params string[] args) =>
        new(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(Program).Assembly.Location, .. args]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    /// <summary>Runs a process to its end, or ends it at the time limit.</summary>
    public static async Task<CommandRun> OfAsync(ProcessStartInfo start, TimeSpan limit)
    {
        using var process = Process.Start(start)!;
        try
        {
            var (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync().WaitAsync(limit);
            return new(process.ExitCode, await output, await messages);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
