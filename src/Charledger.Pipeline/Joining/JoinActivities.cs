using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Microsoft.DurableTask;

namespace Charledger.Pipeline.Joining;

internal sealed record StaleFiles(string Project, string[] Paths);

/// <param name="Stalled">
/// How many changes this turn gave up on. They alone do not start another, or a fault would loop.
/// </param>
internal sealed record TurnEnd(string Project, long Turn, int Stalled);

internal sealed class CountChanges(ChangeLog log) : TaskActivity<JoinRequest, int>
{
    public override Task<int> RunAsync(TaskActivityContext context, JoinRequest input) =>
        log.CountAsync(input.Project, CancellationToken.None);
}

/// <summary>Reads files from the archive, as this release does under the project's present reading settings.</summary>
internal sealed class ReadAgain(FileIntake intake, Attempts attempts) : TaskActivity<StaleFiles, int>
{
    // Counting each file's readings would double the requests, so that is done only once a batch has failed to come
    // back.
    public override Task<int> RunAsync(TaskActivityContext context, StaleFiles input) =>
        attempts.CountedAsync(
            input.Project,
            "read again",
            unfinished => ReadAsync(input, isSuspect: unfinished > 0),
            CancellationToken.None
        );

    private async Task<int> ReadAsync(StaleFiles files, bool isSuspect)
    {
        foreach (var path in files.Paths)
            await intake.ReadAgainAsync(files.Project, path, isSuspect, CancellationToken.None);
        return files.Paths.Length;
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
