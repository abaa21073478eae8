using Charledger.Core.Findings;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Projects;
using Microsoft.DurableTask;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Joining;

internal sealed record StaleFiles(string Project, string[] Paths);

internal sealed record JoinFailure(string Project, string Cause);

/// <param name="Stalled">How many changes this turn gave up on. They alone do not start another, or a fault would loop.</param>
internal sealed record TurnEnd(string Project, long Turn, int Stalled);

internal sealed class CountChanges(ChangeLog log) : TaskActivity<JoinRequest, int>
{
    public override Task<int> RunAsync(TaskActivityContext context, JoinRequest input) =>
        log.CountAsync(input.Project, CancellationToken.None);
}

/// <summary>Reads files from the archive under the project's present reading settings.</summary>
internal sealed class ReadAgain(FileIntake intake) : TaskActivity<StaleFiles, int>
{
    public override async Task<int> RunAsync(TaskActivityContext context, StaleFiles input)
    {
        foreach (var path in input.Paths)
            await intake.ReadAgainAsync(input.Project, path, CancellationToken.None);
        return input.Paths.Length;
    }
}

/// <summary>Takes down the drafts, which no longer follow from the files, and says why.</summary>
internal sealed class GiveUpJoin(
    ChangeLog log,
    ProjectStates states,
    TimeProvider clock,
    Telemetry telemetry,
    ILogger<GiveUpJoin> logger
) : TaskActivity<JoinFailure, int>
{
    /// <returns>How many changes are left waiting.</returns>
    public override async Task<int> RunAsync(TaskActivityContext context, JoinFailure input)
    {
        var cancel = CancellationToken.None;
        var previous = await states.FindAsync(input.Project, cancel);
        var stalled = await log.CountAsync(input.Project, cancel);
        if (stalled == 0)
            return 0;

        logger.JoinFailed(input.Project, input.Cause);
        telemetry.Joined(input.Project, done: false);
        var fault = new Finding(
            "join-failed",
            Severity.Blocking,
            $"The statements could not be worked out. {input.Cause} No file is lost, and this is tried again every ten minutes. If it stays, tell whoever runs Charledger."
        );
        var state = previous?.Value ?? new ProjectState(input.Project, clock.GetUtcNow());
        await states.TrySaveAsync(
            state with
            {
                Faults = [fault],
                Periods = [],
                StalledChanges = stalled,
            },
            previous,
            cancel
        );
        return stalled;
    }
}

internal sealed class EndTurn(JoinTurns turns, ChangeLog log, Joins joins) : TaskActivity<TurnEnd, bool>
{
    /// <returns>Whether another turn follows.</returns>
    public override async Task<bool> RunAsync(TaskActivityContext context, TurnEnd input)
    {
        var cancel = CancellationToken.None;
        await turns.EndAsync(input.Project, input.Turn, cancel);
        if (await log.CountAsync(input.Project, cancel) <= input.Stalled)
            return false;

        await joins.WakeAsync(input.Project, cancel);
        return true;
    }
}
