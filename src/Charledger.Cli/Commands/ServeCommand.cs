using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Charledger.Cli.DataFolder;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Pipeline.Joining;
using Charledger.Web.Access;
using Microsoft.Extensions.Logging;

namespace Charledger.Cli.Commands;

internal static class ServeCommand
{
    private const int UsualPort = 8750;

    public static Command Create(Terminal terminal)
    {
        var data = new Option<string>("--data")
        {
            Description = $"Where its files and its ledgers are kept. By default {LocalData.DefaultFolder}.",
            HelpName = "DIR",
        };
        var port = new Option<int?>("--port")
        {
            Description =
                $"The loopback port. By default {UsualPort}, or a free one if that is taken. 0 takes a free one.",
            HelpName = "N",
        };
        var storage = new StorageOption
        {
            Description = "The connection string of a storage account to use in place of Azurite.",
        };
        var soilMap = TemperaturesCommand.SoilMapOption();
        var recovery = new Option<int>("--recovery")
        {
            Description = "How long the work of a host that died waits before another takes it up.",
            HelpName = "SECONDS",
            DefaultValueFactory = _ => LocalHostOptions.UsualRecoverySeconds,
        };
        var command = new Command("serve", "Runs the pipeline and the portal here, until Ctrl-C.")
        {
            data,
            port,
            storage,
            soilMap,
            recovery,
        };
        command.SetAction(
            async (call, cancel) =>
            {
                var account = call.GetValue(data) is null ? storage.Named(call) : call.GetValue(storage);
                CheckStorage(account, call.GetValue(data));

                var options = new LocalHostOptions(account ?? "")
                {
                    Port = Port(call.GetValue(port)),
                    Recovery = Recovery(call.GetValue(recovery)),
                    ReadsEnvironment = true,
                    SoilMap = call.GetValue(soilMap),
                    Configure = TerminalLog.At(LogLevel.Information, terminal),
                };
                var folder = call.GetValue(data) ?? LocalData.DefaultFolder;
                return account is null
                    ? await RunOnFolderAsync(options, folder, terminal, cancel)
                    : await RunAsync(options, local: null, terminal, cancel);
            }
        );
        return command;
    }

    /// <summary>Says where the host is, to people and to other commands, and returns when it is told to stop.</summary>
    public static async Task ServeAsync(LocalHost host, string? emulator, Terminal terminal, CancellationToken cancel)
    {
        using var note = new RunningServe(host.Address, emulator, Environment.CurrentDirectory).Announce();
        terminal.Heading($"Charledger is running at {host.Address}");
        if (emulator is not null)
            terminal.Line($"The connection string of its storage is in {note.Path}");
        terminal.Line("Upload a project with \"charledger push DIR\". Ctrl-C stops it.");
        await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static Task<int> RunOnFolderAsync(
        LocalHostOptions options,
        string folder,
        Terminal terminal,
        CancellationToken cancel
    ) =>
        LocalData.UseAsync(
            folder,
            mayLoseTables: false,
            terminal,
            (local, token) => RunAsync(options with { Storage = local.Storage }, local, terminal, token),
            cancel
        );

    private static async Task<int> RunAsync(
        LocalHostOptions options,
        LocalData? local,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        await using var host = await LocalHost.StartAsync(options, cancel);
        if (host.Get<PortalSettings>().Fault is { } fault)
            throw new CommandException(fault);

        // Until its join has run, a restored project is in no list, and would seem to be lost.
        foreach (var project in local?.Restored ?? [])
        {
            terminal.Line($"Working out the statements of {project}. Commands can be used once all projects are done.");
            await host.Get<Settling>().WaitAsync(project, report: null, cancel);
        }

        await Task.WhenAll(
            ServeAsync(host, local?.Storage, terminal, cancel),
            new CatchingUp(host, terminal).RunAsync(cancel)
        );
        return ExitCode.Success;
    }

    private static void CheckStorage(string? account, string? folder)
    {
        if (account is not null && folder is not null)
            throw new CommandException("Give --data or --storage, not both.");
        if (account is not null && StorageAddress.IsAccountName(account))
            throw new CommandException("serve needs the account's connection string, not only its name.");
    }

    private static TimeSpan Recovery(int seconds) =>
        seconds is >= 5 and <= 3600
            ? TimeSpan.FromSeconds(seconds)
            : throw new CommandException("--recovery must be from 5 to 3600 seconds.");

    private static int Port(int? asked) =>
        asked switch
        {
            null => IsFree(UsualPort) ? UsualPort : 0,
            < 0 or > IPEndPoint.MaxPort => throw new CommandException(
                $"--port must be from 0 to {IPEndPoint.MaxPort}."
            ),
            { } port => IsFree(port)
                ? port
                : throw new CommandException(
                    $"Port {port} is taken, or is not yours to use. Choose another with --port."
                ),
        };

    private static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
