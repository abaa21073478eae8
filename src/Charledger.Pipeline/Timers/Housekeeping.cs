using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Timers;

/// <summary>
/// Deletes replaced drafts and the history of old orchestrations, neither of which anything reads again.
/// </summary>
internal sealed class Housekeeping(
    Drafts drafts,
    IOrchestrations orchestrations,
    EachProject eachProject,
    TimeProvider clock
) : ITimerJob
{
    public const string Schedule = "0 0 3 * * *";

    private static readonly TimeSpan HistoryKept = TimeSpan.FromDays(7);

    public async Task RunAsync(CancellationToken cancel)
    {
        await orchestrations.PurgeAsync(clock.GetUtcNow() - HistoryKept, cancel);
        await eachProject.RunAsync(state => drafts.PruneAsync(state, cancel), cancel);
    }
}
