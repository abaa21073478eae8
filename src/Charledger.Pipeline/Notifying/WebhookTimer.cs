using Charledger.Pipeline.Timers;
using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Notifying;

/// <summary>
/// Posts the notices that are due. It runs apart from the orchestrations, so a slow webhook holds none of their
/// workers.
/// </summary>
internal sealed class WebhookTimer(Notices notices, Webhook webhook, TimeProvider clock, ILogger<WebhookTimer> logger)
    : ITimerJob
{
    public const string Schedule = "0 * * * * *";

    /// <summary>The pause doubles from one minute, so the last attempt comes about 34 hours after the first.</summary>
    public const int MostAttempts = 12;

    private const int MostInOneRun = 100;
    private const int PostsAtOnce = 4;

    public async Task RunAsync(CancellationToken cancel)
    {
        if (!webhook.IsSet)
            return;

        var due = (await notices.UnpostedAsync(cancel))
            .Where(waiting => waiting.Value.Due <= clock.GetUtcNow())
            .Take(MostInOneRun);
        await Parallel.ForEachAsync(
            due,
            new ParallelOptions { MaxDegreeOfParallelism = PostsAtOnce, CancellationToken = cancel },
            PostAsync
        );
    }

    private async ValueTask PostAsync(TableRow<UnpostedNotice> waiting, CancellationToken cancel)
    {
        var (notice, attempts, _) = waiting.Value;
        if (!await notices.TryBeginAttemptAsync(waiting, clock.GetUtcNow().AddMinutes(Math.Pow(2, attempts)), cancel))
            return;

        var failure = await webhook.PostAsync(notice, cancel);
        if (failure is not null && attempts + 1 < MostAttempts)
        {
            logger.NoticeNotPosted(notice.Project, notice.Id, failure);
            return;
        }

        if (failure is not null)
            logger.NoticeGivenUp(notice.Project, notice.Id, failure);
        await notices.StopPostingAsync(waiting, cancel);
    }
}
