using Charledger.Core.Sources;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Orchestrating;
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
    Attempts attempts,
    Drafting drafting,
    LateBindings bindings,
    SoilMapping mapping,
    FollowUps followUps,
    TimeProvider clock,
    Telemetry telemetry,
    ILogger<JoinProject> logger
) : TaskActivity<JoinRequest, string[]>
{
    private const int MostStaleFiles = 1000;

    /// <returns>The paths that must be read again first. If there are any, nothing was joined.</returns>
    public override async Task<string[]> RunAsync(TaskActivityContext context, JoinRequest input)
    {
        var (project, cancel) = (input.Project, CancellationToken.None);
        using var trace = Telemetry.Trace("join", project);
        // A writer that wakes the join late starts a turn with nothing to do, which must not cost a large project its
        // snapshot.
        if (await turns.CurrentAsync(project, cancel) != input.Turn || await log.CountAsync(project, cancel) == 0)
            return [];

        var previous = await states.FindAsync(project, cancel);
        var loaded = await snapshots.LoadAsync(project, cancel);
        if (loaded.Changes.Count == 0)
            return [];
        if (loaded.Snapshot.StalePaths().Take(MostStaleFiles).ToArray() is [_, ..] stale)
            return stale;

        await KeepAsync(project, loaded, cancel);
        if (await attempts.CountedAsync(project, $"join {loaded.Snapshot.Basis}", AttemptAsync, cancel))
        {
            telemetry.Joined(project, done: true);
            logger.Joined(project, loaded.Snapshot.Current.Count, loaded.Changes.Count);
            await log.RemoveAsync(project, loaded.Changes, cancel);
        }
        return [];

        Task<bool> AttemptAsync(int unfinished) =>
            unfinished switch
            {
                0 => JoinAsync(project, loaded, previous, unfinished, cancel),
                < Attempts.MostUnfinished => attempts.AloneAsync(
                    () => JoinAsync(project, loaded, previous, unfinished, cancel),
                    cancel
                ),
                _ => throw Abandoned(loaded.Snapshot),
            };
    }

    // An activity may run twice at once. The one that loses a conditional write fails, and its retry starts from what
    // the other stored.
    public static StorageException Overtaken(string project) =>
        new($"Another run of the join of {project} wrote first.");

    // A report's name may tell of another client, and reports are small.
    private static AbandonedException Abandoned(Snapshot snapshot)
    {
        var largest = snapshot
            .Current.Where(receipt => ProjectLayout.KindOf(receipt.Version.Path) == SourceKind.Records)
            .MaxBy(receipt => StoredFormat.UnpackedSize(snapshot.Packed[receipt.ReadingHash]));
        var suspect = largest is null ? "" : $" Of the records, {largest.Version.Path} takes the most memory.";
        return new($"The host ran out of memory or stopped, {Attempts.MostUnfinished} times in a row.{suspect}");
    }

    /// <returns>
    /// False if it has added a file that must count before anything is shown. The next turn then starts again.
    /// </returns>
    private async Task<bool> JoinAsync(
        string project,
        LoadedSnapshot loaded,
        Tagged<ProjectState>? previous,
        int unfinished,
        CancellationToken cancel
    )
    {
        var joined = await drafting.DraftAsync(project, loaded, previous?.Value, cancel) with
        {
            UnfinishedAttempts = unfinished,
        };
        if (await bindings.QueryAsync(joined, cancel))
            return false;

        var mapped = await mapping.ReadAsync(joined.State.Id, joined.Snapshot, joined.Calculation?.Project, cancel);
        joined = joined with { State = joined.State with { SoilMap = mapped.Version } };
        if (!await states.TrySaveAsync(joined.State, previous, cancel))
            throw Overtaken(project);
        foreach (var receipt in joined.Changed)
            telemetry.ReachedStatement(project, clock.GetUtcNow() - receipt.Version.Modified);

        // A package takes long to write, so none is written for a draft that the next turn is about to replace.
        var isLastTurn = mapped.IsComplete && await log.CountAsync(project, cancel) <= loaded.Changes.Count;
        await followUps.RunAsync(joined, closesPeriods: isLastTurn, cancel);
        return true;
    }

    private async Task KeepAsync(string project, LoadedSnapshot loaded, CancellationToken cancel)
    {
        if (loaded.ChangedReceipts is { Count: > 0 } changed)
            await archive.RecordAsync(project, [.. changed.Select(Arrival.Of)], cancel);
        else if (loaded.Tag is not null)
            return;
        if (!await snapshots.TrySaveAsync(project, loaded, cancel))
            throw Overtaken(project);
    }
}
