using System.Globalization;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Orchestrating;

/// <summary>
/// Wakes a project's join. A writer logs its change and then starts the current turn's orchestration; a join ends its
/// turn and then looks at the log. Whichever comes second sees the other, so no change is left waiting.
/// </summary>
internal sealed class Joins(ChangeLog log, JoinTurns turns, IOrchestrations orchestrations, Pacing pacing)
{
    /// <summary>Has a project joined although none of its files changed, as when a period has just ended.</summary>
    public async Task AskAsync(string project, CancellationToken cancel)
    {
        await log.AskForJoinAsync(project, cancel);
        await WakeAsync(project, cancel);
    }

    /// <summary>
    /// The same for a cause that stays until a join has gone through, and so may be noticed many times.
    /// </summary>
    public async Task AskUnlessDueAsync(string project, CancellationToken cancel)
    {
        if (await log.CountAsync(project, cancel) == 0)
            await AskAsync(project, cancel);
    }

    /// <summary>
    /// Wakes the join if changes are waiting, and first takes the turn from an orchestration that has sat on them since
    /// a moment.
    /// </summary>
    public async Task RescueAsync(string project, DateTimeOffset stuckSince, CancellationToken cancel)
    {
        var turn = await turns.CurrentAsync(project, cancel);
        var changes = await log.ReadAsync(project, cancel);
        if (changes.Any(change => change.Written < stuckSince))
            await turns.EndAsync(project, turn, cancel);
        if (changes.Count > 0)
            await WakeAsync(project, cancel);
    }

    public async Task WakeIfChangedAsync(string project, CancellationToken cancel)
    {
        if (await log.CountAsync(project, cancel) > 0)
            await WakeAsync(project, cancel);
    }

    public async Task WakeAsync(string project, CancellationToken cancel)
    {
        var turn = await turns.CurrentAsync(project, cancel);
        var id = string.Create(CultureInfo.InvariantCulture, $"join-{StorageKey.Digest(project)}-{turn}");
        await orchestrations.StartAsync(
            JoinRequest.Orchestration,
            id,
            new JoinRequest(project, turn, pacing) { Version = JoinRequest.LatestVersion },
            cancel
        );
    }
}
