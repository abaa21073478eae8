using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Timers;

/// <summary>
/// A job that works from stored state alone, so a run that was missed is made up for by the next, and a repeat does no
/// harm.
/// </summary>
internal interface ITimerJob
{
    Task RunAsync(CancellationToken cancel);
}

/// <summary>Runs a timer job for either host, and records that it ran, which an alert watches for.</summary>
internal sealed class TimerRuns(IServiceProvider services, Telemetry telemetry, ILogger<TimerRuns> logger)
{
    public Task RunAsync<TJob>(CancellationToken cancel)
        where TJob : ITimerJob => RunAsync(typeof(TJob), cancel);

    public async Task RunAsync(Type job, CancellationToken cancel)
    {
        using var trace = Telemetry.Trace(job.Name);
        var done = false;
        try
        {
            await ((ITimerJob)services.GetRequiredService(job)).RunAsync(cancel);
            done = true;
            logger.TimerRan(job.Name);
        }
        finally
        {
            telemetry.TimerRan(job.Name, done);
        }
    }
}
