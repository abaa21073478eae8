using Charledger.Core.Batches;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;

namespace Charledger.Core.Sampling;

/// <summary>What a producer needs to plan sampling under Method B, so that no batch is held for want of it.</summary>
internal static class Advice
{
    public static SamplingAdvice AsOf(
        DateOnly day,
        ProcessHistory process,
        IReadOnlyList<RequestLine> requests,
        SamplingPlan plan
    )
    {
        var tomorrow = day.AddDays(1);
        var needed = Math.Max(0, plan.Pools.EstablishedAfter.Count - plan.UnlockCount(process, tomorrow));
        var isLocked = needed > 0;
        var latest = process.Batches.LastOrDefault(batch => batch.Start <= day);
        var run = latest is null ? 0 : process.UnsampledRun(latest);
        var longestRun = isLocked ? 0 : plan.LongestUnsampledRun.Count;
        var open = requests.FirstOrDefault(request => request.Status == RequestStatus.Open);

        var advice = new SamplingAdvice(
            needed,
            UnsampledInARow: run,
            MayGoUnsampled: Math.Max(0, longestRun - run),
            PoolLastsUntil(process.Between(DateOnly.MinValue, tomorrow), plan.Pools),
            SampleNext: open?.BatchId ?? (run > longestRun ? latest!.Id.Text : null),
            Message: ""
        );
        return advice with { Message = Standing(advice, day, plan) + WhatIsAsked(open) };
    }

    private static string Standing(SamplingAdvice advice, DateOnly day, SamplingPlan plan)
    {
        if (advice.NeededToUnlock > 0)
            return $"Method B unlocks after {advice.NeededToUnlock} more {plan.UnlockUnit}; until then, sample every batch.";

        var lastDay = advice.PoolLastsUntil!.Value;
        if (lastDay < day)
            return $"The pool runs out on {lastDay.Iso()}; sample every batch that starts later until it is filled again.";
        if (advice.MayGoUnsampled == 0)
            return $"{advice.UnsampledInARow} batches in a row are unsampled; sample the next one.";

        var batches = advice.MayGoUnsampled.Counted("more batch", "more batches");
        return $"{batches} may go unsampled, if started by {lastDay.Iso()}, when the pool runs out.";
    }

    private static string WhatIsAsked(RequestLine? open) =>
        open switch
        {
            null => "",
            { BatchId: null } =>
                $" Request {open.Id} asks for the first batch that starts on or after {open.Date.Iso()}.",
            _ =>
                $" Request {open.Id} asks for batch {open.BatchId}, with results before {open.MissedFrom!.Value.Iso()}.",
        };

    /// <summary>The last start whose pool still reaches back to enough of the latest measurements.</summary>
    private static DateOnly? PoolLastsUntil(ArraySegment<Measurement> measurements, PoolRules pools)
    {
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
