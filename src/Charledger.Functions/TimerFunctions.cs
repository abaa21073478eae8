using Charledger.Pipeline.Notifying;
using Charledger.Pipeline.Sampling;
using Charledger.Pipeline.Timers;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace Charledger.Functions;

internal sealed class TimerFunctions(Invocations pipeline)
{
    [Function(nameof(InboxSweep))]
    public Task Sweep(
        [TimerTrigger(InboxSweep.Schedule)] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancel
    ) => pipeline.Get<TimerRuns>(client).RunAsync<InboxSweep>(cancel);

    [Function(nameof(PeriodCloseTimer))]
    public Task ClosePeriods(
        [TimerTrigger(PeriodCloseTimer.Schedule)] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancel
    ) => pipeline.Get<TimerRuns>(client).RunAsync<PeriodCloseTimer>(cancel);

    [Function(nameof(Housekeeping))]
    public Task KeepHouse(
        [TimerTrigger(Housekeeping.Schedule)] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancel
    ) => pipeline.Get<TimerRuns>(client).RunAsync<Housekeeping>(cancel);

    [Function(nameof(SamplingTimer))]
    public Task Draw(
        [TimerTrigger(SamplingTimer.Schedule)] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancel
    ) => pipeline.Get<TimerRuns>(client).RunAsync<SamplingTimer>(cancel);

    [Function(nameof(ReviewTimer))]
    public Task Review(
        [TimerTrigger(ReviewTimer.Schedule)] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancel
    ) => pipeline.Get<TimerRuns>(client).RunAsync<ReviewTimer>(cancel);

    [Function(nameof(WebhookTimer))]
    public Task PostNotices(
        [TimerTrigger(WebhookTimer.Schedule)] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancel
    ) => pipeline.Get<TimerRuns>(client).RunAsync<WebhookTimer>(cancel);
}
