using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Charledger.Storage.Accounts;
using Charledger.Storage.Projects;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Cli.Tests;

public sealed partial class ServeCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Push_finds_it_and_what_was_pushed_outlasts_a_kill_which_leaves_no_emulator_behind()
    {
        var folder = Cases.Project("rainbow-one-batch");
        using (var killed = await ServeProcess.StartAsync(scratch.Root))
        {
            var push = CommandRun.StartInfo("push", folder, "--wait");
            push.WorkingDirectory = scratch.Root;
            var run = await CommandRun.OfAsync(push, Eventually.Limit);
            Assert.True(run.ExitCode == 0, run.Messages);
            Assert.Matches(@"2025\W+Incomplete.* 189 ", run.Output);

            await killed.KillAsync();
            await Eventually.TrueAsync(async () => !await EmulatorAnswersAsync(killed));
        }

        using var again = await ServeProcess.StartAsync(scratch.Root);
        var state = await new ProjectStates(new StorageAccount(again.Note.Storage!)).FindAsync(
            "rainbow-one-batch",
            default
        );
        ProjectFiles.In(folder).AssertCalculatedAs(state!.Value);

        var second = await CommandRun.OfAsync("serve", "--data", scratch.PathTo(".charledger"));
        Assert.Equal(2, second.ExitCode);
        Assert.Contains("Another Charledger is using", second.Messages);
    }

    [Fact]
    public async Task Told_to_stop_it_ends_its_emulator_first()
    {
        using var serve = await ServeProcess.StartAsync(scratch.Root);
        Assert.True(await EmulatorAnswersAsync(serve));

        // Windows has no signal that one process can send to another.
        if (OperatingSystem.IsWindows())
            return;
        Assert.Equal(0, await serve.SignalAsync("TERM"));
        Assert.False(await EmulatorAnswersAsync(serve));
    }

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        var run = await CommandRun.OfAsync(
            "serve",
            "--data",
            scratch.Root,
            "--port",
            FormattableString.Invariant($"{((IPEndPoint)other.LocalEndpoint).Port}")
        );

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("is taken", run.Messages);
    }

    [Fact]
    public async Task A_connection_string_that_cannot_be_read_is_not_repeated()
    {
        var run = await CommandRun.OfAsync("serve", "--port", "0", "--storage", "AccountKey=not-for-the-screen");

        Assert.Equal(2, run.ExitCode);
        Assert.DoesNotContain("not-for-the-screen", run.Messages);
        Assert.Contains("--storage takes", run.Messages);
    }

    private static async Task<bool> EmulatorAnswersAsync(ServeProcess serve)
    {
        using var client = new TcpClient();
        try
        {
            await client.ConnectAsync(IPEndPoint.Parse(TableEndpoint().Match(serve.Note.Storage!).Groups[1].Value));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    [GeneratedRegex("TableEndpoint=http://([^/]+)/")]
    private static partial Regex TableEndpoint();
}
