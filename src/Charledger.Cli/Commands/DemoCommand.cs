using System.CommandLine;
using Charledger.Cli.Emulator;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Core.Quantities;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Web.Http;
using Microsoft.Extensions.Logging;

namespace Charledger.Cli.Commands;

internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string?>("DIR")
        {
            Description = "A project's folder. By default the sample project, which is invented.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Option<string>("--out")
        {
            Description = "Where to write each period's statement.",
            HelpName = "OUT",
            DefaultValueFactory = _ => "charledger-out",
        };
        var serve = new Option<bool>("--serve")
        {
            Description =
                "Then keeps the portal open on the project, until Ctrl-C. Nothing that is done there is kept.",
        };
        var command = new Command(
            "demo",
            "Runs a folder through the whole pipeline, on storage that lasts only as long as the command."
        )
        {
            folder,
            output,
            serve,
        };
        command.SetAction(
            (call, cancel) =>
                RunAsync(call.GetValue(folder), call.GetRequiredValue(output), call.GetValue(serve), terminal, cancel)
        );
        return command;
    }

    private static async Task<int> RunAsync(
        string? folder,
        string outFolder,
        bool serve,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var source = folder is null ? ProjectSource.Sample() : ProjectSource.InFolder(folder, leaveOut: outFolder);
        Directory.CreateDirectory(outFolder);

        await using var azurite = await Azurite.StartAsync(new(), terminal.Line, cancel);
        var options = Options(azurite.Options.ConnectionString(), serve, terminal);
        await DropAsync(source, new Inbox(new StorageAccount(options.Storage)), terminal, cancel);
        await using var host = await LocalHost.StartAsync(options, cancel);
        var state = await SettleAsync(host, source.Id, terminal, cancel);
        await new DemoResult(host, state, terminal.Result).WriteAsync(outFolder, cancel);
        if (serve)
            await OpenAsync(host, source.Id, options.Storage, terminal, cancel);
        return ExitCode.Success;
    }

    private static Task OpenAsync(
        LocalHost host,
        string project,
        string storage,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var page = new Uri(host.Address, new Links(project).Home);
        terminal.Line(
            terminal.IsInteractive && DefaultBrowser.TryOpen(page)
                ? $"Opening {page} in your browser."
                : $"Open {page} in a browser."
        );
        return ServeCommand.ServeAsync(host, storage, terminal, cancel);
    }

    // No timer may draw a sampling day into a folder that is only being run through. Every file is whole before the
    // host starts.
    private static LocalHostOptions Options(string storage, bool serve, Terminal terminal) =>
        new(storage)
        {
            Timers = serve,
            Pacing = new() { EmptyFileGrace = TimeSpan.FromSeconds(1), Attempts = 4 },
            Configure = TerminalLog.At(LogLevel.Warning, terminal),
        };

    // Straight into storage, as a laboratory would, so that it is the blob trigger which finds them.
    private static async Task DropAsync(ProjectSource source, Inbox inbox, Terminal terminal, CancellationToken cancel)
    {
        terminal.Line($"Dropping {source.Paths.Count.Counted("file")} of {source.Id} into the inbox.");
        await terminal.WithProgressAsync("Uploading", async report =>
        {
            await source.UploadAsync(
                async (path, token) =>
                {
                    await using var content = source.Open(path);
                    await inbox.WriteAsync(source.Id, path, content, default, token);
                },
                report,
                cancel
            );
            return true;
        });
    }

    private static async Task<ProjectState> SettleAsync(
        LocalHost host,
        string project,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var state = (
            await terminal.WithProgressAsync("Waiting for the blob trigger", report =>
                host.Get<Settling>().WaitAsync(project, progress => report(progress.Describe()), cancel)
            )
        )!;
        List<string> faults = [.. state.Faults.Concat(state.Troubles).Select(fault => fault.Message)];
        return faults.Count == 0 ? state : throw new CommandException(faults);
    }
}
