using Microsoft.DurableTask;

namespace Charledger.Pipeline.Scans;

/// <param name="Sha256">Names the file in the archive.</param>
internal sealed record RecognitionRequest(string Project, string Sha256, IReadOnlyList<int> Pages, Pacing Pacing)
    : Versioned;

internal sealed record ScannedPage(string Project, string Sha256, int Number);

/// <summary>
/// Has each scanned page of one file recognised, in an activity of its own. If it fails, it is started again when
/// someone next looks at the file.
/// </summary>
internal sealed class RecognitionOrchestration : TaskOrchestrator<RecognitionRequest, bool>
{
    /// <summary>The latest of the versions whose steps this release has.</summary>
    public const int Version = 1;

    private const int LongestPauseSeconds = 60;

    public override async Task<bool> RunAsync(TaskOrchestrationContext context, RecognitionRequest input)
    {
        if (input.Version > Version)
            return false;
        foreach (var number in input.Pages)
            await RecogniseAsync(context, new(input.Project, input.Sha256, number), input.Pacing);
        return true;
    }

    private static async Task RecogniseAsync(TaskOrchestrationContext context, ScannedPage page, Pacing pacing)
    {
        for (
            var round = 1;
            !await context.CallActivityAsync<bool>(nameof(RecognisePage), page, pacing.Retries());
            round++
        )
        {
            await context.CreateTimer(
                TimeSpan.FromSeconds(Math.Min(3 * round, LongestPauseSeconds)),
                CancellationToken.None
            );
        }
    }
}
