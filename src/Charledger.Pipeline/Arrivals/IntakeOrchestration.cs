using Microsoft.DurableTask;

namespace Charledger.Pipeline.Arrivals;

internal sealed record IntakeRequest(string Project, string Path, bool IsWhole, Pacing Pacing) : Versioned;

internal sealed record IntakeFailure(string Project, string Path, string Cause);

/// <summary>
/// Sees that one file ends with a receipt. Archiving, reading and storing are one activity, because each further
/// activity costs more storage requests than the step that it would hold, and all three are safe to repeat.
/// </summary>
internal sealed class IntakeOrchestration : TaskOrchestrator<IntakeRequest, IntakeOutcome>
{
    /// <summary>The latest of the versions whose steps this release has.</summary>
    public const int Version = 1;

    public override async Task<IntakeOutcome> RunAsync(TaskOrchestrationContext context, IntakeRequest input)
    {
        if (input.Version > Version)
            return IntakeOutcome.NothingNew;

        var retries = input.Pacing.Retries();
        try
        {
            var outcome = await context.CallActivityAsync<IntakeOutcome>(nameof(TakeInFile), input, retries);
            if (outcome != IntakeOutcome.Empty)
                return outcome;

            await context.CreateTimer(input.Pacing.EmptyFileGrace, CancellationToken.None);
            return await context.CallActivityAsync<IntakeOutcome>(
                nameof(TakeInFile),
                input with
                {
                    IsWhole = true,
                },
                retries
            );
        }
        catch (TaskFailedException failure)
        {
            return await context.CallActivityAsync<IntakeOutcome>(
                nameof(RefuseFile),
                new IntakeFailure(input.Project, input.Path, failure.FailureDetails.ErrorMessage),
                retries
            );
        }
    }
}

internal sealed class TakeInFile(FileIntake intake) : TaskActivity<IntakeRequest, IntakeOutcome>
{
    public override Task<IntakeOutcome> RunAsync(TaskActivityContext context, IntakeRequest input) =>
        intake.TakeInAsync(input.Project, input.Path, input.IsWhole, CancellationToken.None);
}

internal sealed class RefuseFile(FileIntake intake) : TaskActivity<IntakeFailure, IntakeOutcome>
{
    public override Task<IntakeOutcome> RunAsync(TaskActivityContext context, IntakeFailure input) =>
        intake.RefuseAsync(input.Project, input.Path, input.Cause, CancellationToken.None);
}
