using Microsoft.DurableTask;

namespace Charledger.Pipeline;

/// <summary>
/// How long the orchestrations wait. It travels in their input, so a replay sees the figures of its first run.
/// </summary>
internal sealed record Pacing
{
    /// <summary>A join begins once no file has come in for this long.</summary>
    public TimeSpan Quiet { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>A join begins after this long even while files keep coming.</summary>
    public TimeSpan LongestBurst { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Some clients commit an empty blob before its content. One that is still empty after this long is read as it is.
    /// </summary>
    public TimeSpan EmptyFileGrace { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// How often an activity is tried. Each pause is twice the one before, so the default waits two minutes in all.
    /// </summary>
    public int Attempts { get; init; } = 8;

    public TimeSpan FirstPause { get; init; } = TimeSpan.FromSeconds(1);

    public static bool IsFinal(TaskFailureDetails failure) => failure.ErrorType == typeof(AbandonedException).FullName;

    public TaskOptions Retries() =>
        TaskOptions.FromRetryPolicy(
            new RetryPolicy(Attempts, FirstPause, backoffCoefficient: 2)
            {
                HandleFailure = failure => !IsFinal(failure),
            }
        );
}
