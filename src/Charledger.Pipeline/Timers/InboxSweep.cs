using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.SoilMaps;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Timers;

/// <summary>Picks up what no event announced, and what an orchestration gave up on while storage was failing.</summary>
internal sealed class InboxSweep(Inbox inbox, Receipts receipts, ProjectStates states, InboxEvents events, Joins joins, Mapping mapping, EachProject eachProject) : ITimerJob
{
    public const string Schedule = "0 */10 * * * *";

    public async Task RunAsync(CancellationToken cancel)
    {
        var projects = (await inbox.ProjectsAsync(cancel)).Union((await states.ListAsync(cancel)).Select(state => state.Id));
        await eachProject.RunAsync(projects, project => SweepAsync(project, cancel), cancel);
    }

    public async Task SweepAsync(string project, CancellationToken cancel)
    {
        var files = await inbox.ListAsync(project, cancel);
        var current = (await receipts.AllCurrentAsync(project, cancel)).ToLookup(receipt => receipt.IsProvisional, receipt => (receipt.Version.Path, receipt.Version.Tag));
        foreach (var (path, tag) in files.Select(file => (file.Path, file.Tag)).Except(current[false]).Union(current[true]))
            await events.StartIntakeAsync(project, path, tag, isWhole: false, cancel);
        await joins.WakeIfChangedAsync(project, cancel);
        if (await mapping.IsBehindAsync(project, cancel))
            await joins.AskAsync(project, cancel);
    }
}
