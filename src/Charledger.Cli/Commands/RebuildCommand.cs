using System.CommandLine;
using Charledger.Cli.Hosting;
using Charledger.Core.Quantities;
using Charledger.Pipeline;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Files;
using Microsoft.Extensions.Logging;

namespace Charledger.Cli.Commands;

internal static class RebuildCommand
{
    public static Command Create(Terminal terminal)
    {
        var project = new Argument<string?>("PROJECT")
        {
            Description = "A project's id. By default all projects.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var data = new Option<string>("--data")
        {
            Description = "The data folder of a serve that is not running.",
            HelpName = "DIR",
        };
        var storage = new StorageOption();
        var command = new Command(
            "rebuild",
            "Reads every archived file again, and works out receipts and statements anew. The archive, the outputs and the ledger stay as they are."
        )
        {
            project,
            data,
            storage,
        };
        command.SetAction(
            async (call, cancel) =>
            {
                var folder = call.GetValue(data);
                if (folder is not null && (call.GetValue(storage) is not null || !Directory.Exists(folder)))
                {
                    throw new CommandException(
                        "--data must name the data folder of an earlier serve, and does not go with --storage."
                    );
                }

                await using var local = folder is null ? null : await LocalData.OpenAsync(folder, terminal, cancel);
                var options = new LocalHostOptions(local?.Storage ?? storage.Resolve(call))
                {
                    BlobTrigger = false,
                    Timers = false,
                    Configure = TerminalLog.At(LogLevel.Warning, terminal),
                };
                await using var host = await LocalHost.StartAsync(options, cancel);
                var sound = true;
                foreach (var id in await ProjectsAsync(host, call.GetValue(project), cancel))
                    sound &= await RebuildAsync(host, id, terminal, cancel);
                return sound ? ExitCode.Success : ExitCode.NeedsAttention;
            }
        );
        return command;
    }

    private static async Task<IReadOnlyList<string>> ProjectsAsync(
        LocalHost host,
        string? chosen,
        CancellationToken cancel
    )
    {
        var all = await host.Get<Archive>().ProjectsAsync(cancel);
        return chosen is null && all.Count > 0 ? all
            : chosen is not null && all.Contains(chosen) ? [chosen]
            : throw new CommandException(
                all.Count == 0
                    ? "The archive has no projects."
                    : $"The archive has no project \"{chosen}\". It has {all.Some()}."
            );
    }

    private static async Task<bool> RebuildAsync(
        LocalHost host,
        string project,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var (versions, state) = await terminal.WithProgressAsync($"Reading the archive of {project}", async report =>
        {
            var versions = await host.Get<Rebuilding>().RebuildAsync(project, cancel);
            await host.Get<InboxSweep>().SweepAsync(project, cancel);
            return (
                versions,
                (await host.Get<Settling>().WaitAsync(project, progress => report(progress.Describe()), cancel))!
            );
        });

        terminal.Heading($"{project}: read {versions.Counted("version")} of its files again.");
        terminal.Findings(state.Faults);
        if (state.Periods.Count > 0)
        {
            terminal.Periods(
                state.Periods.Select(period => new PeriodSummary(period.Id, period.Status, period.Totals))
            );
        }

        return state.Faults.Count == 0;
    }
}
