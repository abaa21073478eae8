using Charledger.Core.Batches;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;

namespace Charledger.Core.Sampling;

/// <summary>
/// What a producer needs to plan sampling under Method B, so that no batch is held for want of it. Every page and
/// command shows this, and none works out advice of its own.
/// </summary>
internal sealed class Advice(DateOnly day, ProcessHistory process, SamplingPlan plan, SamplesTaken taken)
{
    private const int MostNamed = 3;

    private readonly List<Batch> started =
    [
        .. process.Batches.Where(batch => batch.Start is null || batch.Start <= day),
    ];

    public SamplingAdvice Given(IReadOnlyList<RequestLine> requests)
    {
        var wanted = StillWanted(requests);
        var ofNextBatch = wanted.Find(request => !started.Exists(batch => batch.Id.Text == request.BatchId));
        var asked = wanted.Where(request => request.BatchId is not null).DistinctBy(each => each.BatchId).ToList();
        var unestimated = WithoutEstimate([.. asked.Select(request => request.BatchId!)]);

        var (standing, outlook) = Ahead(ofNextBatch);
        string?[] sentences = [.. asked.Take(MostNamed).Select(Asked), Unestimated(unestimated), outlook, Awaited()];
        return standing with
        {
            SampleNext = asked.FirstOrDefault()?.BatchId ?? unestimated.FirstOrDefault(),
            Message = string.Join(' ', sentences.OfType<string>()),
        };
    }

    /// <summary>The open requests for which samples are yet to be taken.</summary>
    private List<RequestLine> StillWanted(IEnumerable<RequestLine> requests)
    {
        var sampled = process.Batches.Where(taken.AreEnough).Select(batch => (string?)batch.Id.Text).ToHashSet();
        return
        [
            .. requests.Where(request => request.Status == RequestStatus.Open && !sampled.Contains(request.BatchId)),
        ];
    }

    /// <summary>
    /// The batches to sample because Method B cannot estimate them, the latest first. Sampling one ends its run, so
    /// those that are held only for following it are not among them.
    /// </summary>
    private List<string> WithoutEstimate(HashSet<string> asked)
    {
        List<string> found = [];
        var run = 0;
        foreach (var batch in started)
        {
            run = taken.AreEnough(batch) || asked.Contains(batch.Id.Text) ? 0 : run + 1;
            if (run > 0 && NeedsOwnCarbon(batch) && !MayBeEstimated(batch, run))
            {
                found.Add(batch.Id.Text);
                run = 0;
            }
        }

        found.Reverse();
        return found;
    }

    private static bool NeedsOwnCarbon(Batch batch) =>
        batch.Row is not null
        && (
            !batch.IsInSampledInjection
            || batch.Deliveries.Exists(load => load.MayStore() && batch.InjectionOf(load) is null)
        );

    private bool MayBeEstimated(Batch batch, int run)
    {
        var start = batch.Row!.Start;
        var from = plan.Pools.StartBefore(start);
        var own = batch.Measurements.Count(measurement => measurement.Date >= from && measurement.Date < start);
        return NeededBefore(start) == 0
            && run <= plan.LongestUnsampledRun.Count
            && process.Between(from, start).Count - own >= plan.Pools.Smallest.Count;
    }

    private int NeededBefore(DateOnly start) =>
        Math.Max(0, plan.Pools.EstablishedAfter.Count - plan.UnlockCount(process, start));

    /// <summary>How many of the batches to come may go unsampled, as figures and as a sentence.</summary>
    private (SamplingAdvice Standing, string Outlook) Ahead(RequestLine? ofNextBatch)
    {
        var run = started.Count - 1 - started.FindLastIndex(taken.AreEnough);
        var standing = new SamplingAdvice(
            NeededBefore(day.AddDays(1)),
            UnsampledInARow: run,
            MayGoUnsampled: 0,
            PoolLastsUntil(),
            SampleNext: null,
            Message: ""
        );
        if (WhyNoneMayGoUnsampled(standing, ofNextBatch) is { } reason)
            return (standing, reason);

        var spare = plan.LongestUnsampledRun.Count - run;
        return (
            standing with
            {
                MayGoUnsampled = spare,
            },
            $"{spare.Counted("more batch", "more batches")} may go unsampled, if started by "
                + $"{standing.PoolLastsUntil!.Value.Iso()}, when the pool runs out."
        );
    }

    private string? WhyNoneMayGoUnsampled(SamplingAdvice standing, RequestLine? ofNextBatch) =>
        standing switch
        {
            { NeededToUnlock: > 0 and var needed } =>
                $"Sample every new batch: Method B unlocks after {needed} more {plan.UnlockUnit}.",
            { PoolLastsUntil: { } last } when last < day =>
                $"Sample every batch that starts after {last.Iso()}, when the pool runs out, until it is filled again.",
            _ when ofNextBatch is not null =>
                $"Sample the next batch: request {ofNextBatch.Id} asks for the first that starts on or after {ofNextBatch.Date.Iso()}.",
            { UnsampledInARow: var run } when run >= plan.LongestUnsampledRun.Count =>
                $"Sample the next batch: {run} in a row are unsampled.",
            _ => null,
        };

    private static string Asked(RequestLine request) =>
        $"Sample batch {request.BatchId}: request {request.Id} asks for its results before {request.MissedFrom!.Value.Iso()}.";

    private static string? Unestimated(List<string> batches) =>
        batches.Count == 0 ? null : $"Sample {Named(batches)}, which Method B cannot estimate.";

    private string? Awaited()
    {
        List<string> batches = [.. started.Where(taken.AreAwaited).Select(batch => batch.Id.Text).Reverse()];
        return batches.Count == 0 ? null : $"Results are awaited or held for {Named(batches)}, already sampled.";
    }

    private static string Named(List<string> batches) =>
        $"{(batches.Count == 1 ? "batch" : "batches")} {batches.Some(MostNamed)}";

    /// <summary>The last start whose pool still reaches back to enough of the latest measurements.</summary>
    private DateOnly? PoolLastsUntil()
    {
        var (measurements, pools) = (process.Between(DateOnly.MinValue, day.AddDays(1)), plan.Pools);
        if (measurements.Count < pools.Smallest.Count)
            return null;

        // Months are clamped to their last day, so several starts may reach back to one date, or none to exactly that.
        var oldestNeeded = measurements[^pools.Smallest.Count].Date;
        var last = oldestNeeded.AddMonths(pools.Months.Count);
        while (pools.StartBefore(last.AddDays(1)) <= oldestNeeded)
            last = last.AddDays(1);
        return last;
    }
}
