using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.SoilMaps;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Timers;

/// <summary>
/// Picks up what no event announced, what an orchestration gave up on while storage was failing, what the engine lost,
/// and what another release read.
/// </summary>
internal sealed class InboxSweep(
    Inbox inbox,
    Receipts receipts,
    ProjectStates states,
    InboxEvents events,
    Joins joins,
    SoilMapping mapping,
    EachProject eachProject,
    TimeProvider clock
) : ITimerJob
{
    public const string Schedule = "0 */10 * * * *";

    // Longer than the Functions host lets any activity run. An orchestration that has not finished by then has lost a
    // message.
    private static readonly TimeSpan LongestWork = TimeSpan.FromHours(1);

    public async Task RunAsync(CancellationToken cancel)
    {
        var projects = (await inbox.ProjectsAsync(cancel)).Union(
            (await states.ListAsync(cancel)).Select(state => state.Id)
        );
        await eachProject.RunAsync(projects, project => SweepAsync(project, cancel), cancel);
    }

    public async Task SweepAsync(string project, CancellationToken cancel)
    {
        var files = await inbox.ListAsync(project, cancel);
        var all = await receipts.AllCurrentAsync(project, cancel);
        var current = all.ToLookup(
            receipt => receipt.IsProvisional,
            receipt => (receipt.Version.Path, receipt.Version.InboxTag, receipt.Version.Modified)
        );
        var now = clock.GetUtcNow();
        var unread = files
            .Select(file => (file.Path, file.Tag, file.Modified))
            .ExceptBy(current[false].Select(read => (read.Path, read.InboxTag)), file => (file.Path, file.Tag));
        foreach (var (path, tag, modified) in unread.Union(current[true]))
        {
            await events.RestartIntakeAsync(project, path, tag, round: (int)((now - modified) / LongestWork), cancel);
        }

        await joins.RescueAsync(project, stuckSince: now - LongestWork, cancel);
        var state = (await states.FindAsync(project, cancel))?.Value;
        var isOfAnotherRelease = all.Any(Staleness.IsOfAnotherRelease) || state?.IsOfAnotherRelease() == true;
        if (isOfAnotherRelease || await mapping.IsBehindAsync(project, cancel))
            await joins.AskUnlessDueAsync(project, cancel);
    }
}
