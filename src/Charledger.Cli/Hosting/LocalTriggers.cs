using Azure.Storage.Blobs;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Notifying;
using Charledger.Pipeline.Sampling;
using Charledger.Pipeline.Timers;
using Microsoft.AspNetCore.Builder;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Charledger.Cli.Hosting;

internal sealed class BlobTriggers(InboxEvents events)
{
    [FunctionName(nameof(InboxBlob))]
    public Task InboxBlob([BlobTrigger(InboxEvents.BlobPath)] BlobClient blob, string name, CancellationToken cancel) =>
        events.BlobWrittenAsync(name, cancel);

    [FunctionName(nameof(PoisonBlob))]
    public Task PoisonBlob([QueueTrigger(InboxEvents.PoisonQueue)] string message, CancellationToken cancel) =>
        events.PoisonedAsync(message, cancel);
}

internal sealed class TimerTriggers(TimerRuns runs)
{
    [FunctionName(nameof(InboxSweep))]
    public Task Sweep([TimerTrigger(InboxSweep.Schedule)] TimerInfo timer, CancellationToken cancel) =>
        runs.RunAsync<InboxSweep>(cancel);

    [FunctionName(nameof(PeriodCloseTimer))]
    public Task ClosePeriods([TimerTrigger(PeriodCloseTimer.Schedule)] TimerInfo timer, CancellationToken cancel) =>
        runs.RunAsync<PeriodCloseTimer>(cancel);

    [FunctionName(nameof(Housekeeping))]
    public Task KeepHouse([TimerTrigger(Housekeeping.Schedule)] TimerInfo timer, CancellationToken cancel) =>
        runs.RunAsync<Housekeeping>(cancel);

    [FunctionName(nameof(SamplingTimer))]
    public Task Draw([TimerTrigger(SamplingTimer.Schedule)] TimerInfo timer, CancellationToken cancel) =>
        runs.RunAsync<SamplingTimer>(cancel);

    [FunctionName(nameof(ReviewTimer))]
    public Task Review([TimerTrigger(ReviewTimer.Schedule)] TimerInfo timer, CancellationToken cancel) =>
        runs.RunAsync<ReviewTimer>(cancel);

    [FunctionName(nameof(WebhookTimer))]
    public Task PostNotices([TimerTrigger(WebhookTimer.Schedule)] TimerInfo timer, CancellationToken cancel) =>
        runs.RunAsync<WebhookTimer>(cancel);
}

internal static class LocalTriggers
{
    // Fewer than the task hub's workers, so that a burst waits in the trigger's own queue and an upload goes ahead of
    // it.
    private const int BlobEventsAtOnce = 4;

    public static void AddTriggers(this WebApplicationBuilder builder, LocalHostOptions options)
    {
        Type[] triggers =
        [
            .. options.BlobTrigger ? [typeof(BlobTriggers)] : Type.EmptyTypes,
            .. options.Timers ? [typeof(TimerTriggers)] : Type.EmptyTypes,
        ];
        if (triggers.Length == 0)
            return;

        builder.Configuration.AddInMemoryCollection([
            new("AzureWebJobsStorage", options.Storage),
            new("AzureWebJobs:hostid", "charledger-local"),
        ]);
        builder.Host.ConfigureWebJobs(jobs =>
            jobs.AddAzureStorageCoreServices()
                .AddAzureStorageBlobs(blobs => blobs.MaxDegreeOfParallelism = BlobEventsAtOnce)
                .AddAzureStorageQueues(queues => queues.MaxPollingInterval = TimeSpan.FromSeconds(2))
                .AddTimers()
        );
        builder.Services.AddSingleton<ITypeLocator>(new Listed(triggers));
        builder.Services.AddSingleton<IWebJobsExceptionHandler, ListenerFaults>();
    }

    private sealed class Listed(Type[] types) : ITypeLocator
    {
        public IReadOnlyList<Type> GetTypes() => types;
    }
}
