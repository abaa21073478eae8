using Charledger.Cli.Messages;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Timers;
using Charledger.Pipeline.Wiring;
using Charledger.Reports;
using Charledger.Storage.Projects;

namespace Charledger.Cli.Hosting;

/// <summary>
/// Runs each timer job once as <c>serve</c> starts, since a laptop is seldom awake at the hour of a daily timer.
/// </summary>
internal sealed class CatchingUp(LocalHost host, Terminal terminal)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    public async Task RunAsync(CancellationToken cancel)
    {
        // The sweep has another release's files read again, and the other jobs go by what the joins then find.
        await RunAsync(typeof(InboxSweep), cancel);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(LongestWait);
        await WaitForJoinsAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        foreach (var job in PipelineTasks.TimerJobs.Except([typeof(InboxSweep)]))
            await RunAsync(job, cancel);
    }

    private async Task WaitForJoinsAsync(CancellationToken cancel)
    {
        foreach (var project in await host.Get<ProjectStates>().ListAsync(cancel))
        {
            if (project.IsOfAnotherRelease())
                terminal.Line($"{project.Id}: reading its files again, as Charledger {Release.Version} reads them.");
            await host.Get<Settling>().WaitAsync(project.Id, report: null, cancel);
        }
    }

    private async Task RunAsync(Type job, CancellationToken cancel)
    {
        try
        {
            await host.Get<TimerRuns>().RunAsync(job, cancel);
        }
        catch (Exception fault)
        {
            if (!cancel.IsCancellationRequested)
                terminal.Error($"{job.Name} failed, and will run again on its schedule. {fault.Message}");
        }
    }
}
