using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Joining;

/// <summary>
/// What follows a join once its drafts are stored. A failure in one part costs the others nothing, and fails the join
/// at its end, so that all is tried again.
/// </summary>
internal sealed class FollowUps(PeriodClose close, IEnumerable<IJoinFollower> followers, ProjectStates states)
{
    public async Task RunAsync(Joined joined, bool closesPeriods, CancellationToken cancel)
    {
        List<string> failures = [];
        if (closesPeriods)
        {
            await TryAsync("A package could not be written.", async () =>
                joined = await SaveAsync(joined, await close.CloseAsync(joined, cancel), cancel)
            );
        }

        foreach (var follower in followers)
            await TryAsync(follower.Failure, () => follower.FollowAsync(joined, cancel));

        if (failures.Count > 0)
            throw new InvalidOperationException(string.Join(' ', failures));
        await SaveAsync(joined, joined.State with { Troubles = [] }, cancel);

        async Task TryAsync(string failure, Func<Task> work)
        {
            try
            {
                await work();
            }
            catch (Exception fault) when (fault.GetBaseException() is not OutOfMemoryException)
            {
                failures.Add($"{failure} {fault.Message}");
            }
        }
    }

    private async Task<Joined> SaveAsync(Joined joined, ProjectState state, CancellationToken cancel)
    {
        if (state.Periods.SequenceEqual(joined.State.Periods) && state.Troubles.SequenceEqual(joined.State.Troubles))
            return joined;

        var stored = await states.FindAsync(state.Id, cancel);
        if (
            stored is null
            || !stored.Value.Periods.SequenceEqual(joined.State.Periods)
            || !await states.TrySaveAsync(state, stored, cancel)
        )
        {
            throw JoinProject.Overtaken(state.Id);
        }

        return joined with
        {
            State = state,
        };
    }
}
