using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.SoilMaps;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Microsoft.DurableTask;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Joining;

/// <summary>
/// Works a project's statements out from what intake stored. The changes leave the log last, so a join that dies at any
/// step is simply done again, and an empty log means that all is current.
/// </summary>
internal sealed class JoinProject(
    JoinTurns turns,
    ChangeLog log,
    Snapshots snapshots,
    ProjectStates states,
    Archive archive,
    Drafting drafting,
    Mapping mapping,
    PeriodClose close,
    IEnumerable<IJoinFollower> followers,
    TimeProvider clock,
    Telemetry telemetry,
    ILogger<JoinProject> logger
) : TaskActivity<JoinRequest, string[]>
{
    private const int MostStaleFiles = 1000;

    /// <returns>The paths that must be read again first, because a reading setting has changed. If there are any, nothing was joined.</returns>
    public override async Task<string[]> RunAsync(TaskActivityContext context, JoinRequest input)
    {
        var (project, cancel) = (input.Project, CancellationToken.None);
        using var trace = Telemetry.Trace("join", project);

        // A writer that wakes the join late starts a turn with nothing to do, which must not cost a large project its snapshot.
        if (await turns.CurrentAsync(project, cancel) != input.Turn || await log.CountAsync(project, cancel) == 0)
            return [];

        var previous = await states.FindAsync(project, cancel);
        var loaded = await snapshots.LoadAsync(project, cancel);
        if (loaded.Changes.Count == 0)
            return [];
        if (StalePaths(loaded.Snapshot) is { Length: > 0 } stale)
            return stale;

        await KeepAsync(project, loaded, cancel);
        var joined = await drafting.DraftAsync(project, loaded, previous?.Value, cancel);
        var mapped = await mapping.ReadAsync(joined, cancel);
        joined = joined with { State = joined.State with { SoilMap = mapped.Version } };
        await SaveAsync(joined.State, previous, cancel);
        foreach (var receipt in joined.Changed)
            telemetry.ReachedStatement(project, clock.GetUtcNow() - receipt.Version.Modified);

        // A package takes long to write, so none is written for a draft that the next turn is about to replace.
        if (mapped.IsComplete && await log.CountAsync(project, cancel) <= loaded.Changes.Count)
            joined = await CloseAsync(joined, cancel);
        foreach (var follower in followers)
            await follower.FollowAsync(joined, cancel);

        telemetry.Joined(project, done: true);
        logger.Joined(project, loaded.Snapshot.Current.Count, loaded.Changes.Count);
        await log.RemoveAsync(project, loaded.Changes, cancel);
        return [];
    }

    // While project.json is unusable nobody knows the settings, and reading everything without them would be work in vain.
    private static string[] StalePaths(Snapshot snapshot) =>
        snapshot.Settings is { } settings
            ?
            [
                .. snapshot
                    .Current.Where(receipt => FileIntake.IsStale(receipt, settings.Reading))
                    .Select(receipt => receipt.Version.Path)
                    .Take(MostStaleFiles),
            ]
            : [];

    private async Task KeepAsync(string project, LoadedSnapshot loaded, CancellationToken cancel)
    {
        if (loaded.ChangedReceipts is { Count: > 0 } changed)
            await archive.RecordAsync(project, [.. changed.Select(Arrival.Of)], cancel);
        else if (loaded.Tag is not null)
            return;
        if (!await snapshots.TrySaveAsync(project, loaded, cancel))
            throw Overtaken(project);
    }

    private async Task<Joined> CloseAsync(Joined joined, CancellationToken cancel)
    {
        var state = await close.CloseAsync(joined, cancel);
        if (state.Periods.SequenceEqual(joined.State.Periods))
            return joined;

        var stored = await states.FindAsync(state.Id, cancel);
        if (stored is null || !stored.Value.Periods.SequenceEqual(joined.State.Periods))
            throw Overtaken(state.Id);
        await SaveAsync(state, stored, cancel);
        return joined with { State = state };
    }

    private async Task SaveAsync(ProjectState state, Tagged<ProjectState>? replaced, CancellationToken cancel)
    {
        if (!await states.TrySaveAsync(state, replaced, cancel))
            throw Overtaken(state.Id);
    }

    // An activity may run twice at once. The one that loses a conditional write fails, and its retry starts from what the other stored.
    private static StorageException Overtaken(string project) =>
        new($"Another run of the join of {project} wrote first.");
}
