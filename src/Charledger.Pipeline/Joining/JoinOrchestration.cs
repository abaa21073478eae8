using Charledger.Pipeline.Orchestrating;
using Microsoft.DurableTask;

namespace Charledger.Pipeline.Joining;

/// <summary>One turn of a project's join. If more has changed by its end, it starts the next.</summary>
internal sealed class JoinOrchestration : TaskOrchestrator<JoinRequest, bool>
{
    private const int FilesForEachReading = 25;

    /// <returns>Whether it went through.</returns>
    public override async Task<bool> RunAsync(TaskOrchestrationContext context, JoinRequest input)
    {
        if (input.Version > JoinRequest.LatestVersion)
            return false;

        var retries = input.Pacing.Retries();
        var stalled = 0;
        try
        {
            await WaitForQuietAsync(context, input);

            // One batch at a time, so that a large project takes one worker and leaves the rest to others.
            var stale = await context.CallActivityAsync<string[]>(nameof(JoinProject), input, retries);
            foreach (var paths in stale.Chunk(FilesForEachReading))
                await context.CallActivityAsync<int>(nameof(ReadAgain), new StaleFiles(input.Project, paths), retries);
        }
        catch (TaskFailedException failure)
        {
            stalled = await context.CallActivityAsync<int>(
                nameof(GiveUpJoin),
                new JoinFailure(input.Project, failure.FailureDetails.ErrorMessage)
                {
                    IsAbandoned = Pacing.IsFinal(failure.FailureDetails),
                },
                retries
            );
        }

        await context.CallActivityAsync<bool>(
            nameof(EndTurn),
            new TurnEnd(input.Project, input.Turn, stalled),
            retries
        );
        return stalled == 0;
    }

    private static async Task WaitForQuietAsync(TaskOrchestrationContext context, JoinRequest input)
    {
        var deadline = context.CurrentUtcDateTime + input.Pacing.LongestBurst;
        var seen = 1;
        while (context.CurrentUtcDateTime < deadline)
        {
            await context.CreateTimer(input.Pacing.Quiet, CancellationToken.None);
            var waiting = await context.CallActivityAsync<int>(nameof(CountChanges), input, input.Pacing.Retries());
            if (waiting <= seen)
                return;
            seen = waiting;
        }
    }
}
