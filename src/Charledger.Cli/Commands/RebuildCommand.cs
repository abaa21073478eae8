using System.CommandLine;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Core.Quantities;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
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
        var account = new AccountOptions { MayLoseTables = true };
        var command = new Command(
            "rebuild",
            "Reads every archived file again, and works out receipts and statements anew. The archive, the outputs and the ledger stay as they are."
        )
        {
            project,
            account.Data,
            account.Storage,
        };
        command.SetAction(
            (call, cancel) =>
                account.UseAsync(
                    call,
                    terminal,
                    async (storage, token) =>
                    {
                        await using var host = await StartHostAsync(storage, terminal, token);
                        return await RebuildAllAsync(
                            host,
                            await ProjectsAsync(host, call.GetValue(project), token),
                            terminal,
                            token
                        );
                    },
                    cancel
                )
        );
        return command;
    }

    /// <summary>A host that only does the work that it is given.</summary>
    public static Task<LocalHost> StartHostAsync(string storage, Terminal terminal, CancellationToken cancel) =>
        LocalHost.StartAsync(
            new(storage)
            {
                BlobTrigger = false,
                Timers = false,
                Configure = TerminalLog.At(LogLevel.Warning, terminal),
            },
            cancel
        );

    /// <returns>The exit code.</returns>
    public static async Task<int> RebuildAllAsync(
        LocalHost host,
        IEnumerable<string> projects,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var sound = true;
        foreach (var project in projects)
            sound &= await RebuildAsync(host, project, terminal, cancel);
        return sound ? ExitCode.Success : ExitCode.NeedsAttention;
    }

    private static async Task<IReadOnlyList<string>> ProjectsAsync(
        LocalHost host,
        string? chosen,
        CancellationToken cancel
    )
    {
        var all = await host.Get<Archive>().ProjectsAsync(cancel);
        if (all.Count == 0)
            throw new CommandException("The archive has no projects.");
        if (chosen is not null && !all.Contains(chosen))
            throw new CommandException($"The archive has no project \"{chosen}\". It has {all.Some()}.");
        return chosen is null ? all : [chosen];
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
            await host.Get<AttemptCounts>().ForgetAsync(project, cancel);
            var versions = await host.Get<Rebuilding>().RebuildAsync(project, cancel);
            await host.Get<InboxSweep>().SweepAsync(project, cancel);
            return (
                versions,
                (await host.Get<Settling>().WaitAsync(project, progress => report(progress.Describe()), cancel))!
            );
        });

        terminal.Result.Heading($"{project}: read {versions.Counted("version")} of its files again.");
        terminal.Findings([.. state.Faults, .. state.Troubles]);
        if (state.Periods.Count > 0)
        {
            var ledger = (await host.Get<Ledgers>().ReadAsync(project, cancel)).Ledger;
            terminal.Result.Periods(
                state.Periods.Select(period => PeriodSummary.Of(period, ledger.EntryOf(period.Id) is not null))
            );
        }

        return state.Faults.Count == 0;
    }
}
