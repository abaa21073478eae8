using Charledger.Core.Carbon;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;

namespace Charledger.Core.Sampling;

/// <summary>What a producer needs to plan sampling under Method B, so that no batch is held for want of it.</summary>
internal static class Advice
{
    public static SamplingAdvice AsOf(
        DateOnly day,
        ProcessHistory process,
        IReadOnlyList<RequestLine> requests,
        IsometricProtocol protocol
    )
    {
        var tomorrow = day.AddDays(1);
        var needed = Math.Max(0, ProcessHistory.EstablishedAfter - protocol.UnlockCount(process, tomorrow));
        var latest = process.Batches.LastOrDefault(batch => batch.Start <= day);
        var run = latest is null ? 0 : process.UnsampledRun(latest);
        var lastsUntil = PoolLastsUntil(process.Between(DateOnly.MinValue, tomorrow));
        var mayGo = needed > 0 ? 0 : Math.Max(0, MethodB.LongestUnsampledRun - run);
        var asked = requests.FirstOrDefault(request => request.Status == RequestStatus.Open);
        var sampleNext = asked?.BatchId
            ?? (run > MethodB.LongestUnsampledRun || (needed > 0 && run > 0) ? latest!.Id.Text : null);

        var standing =
            needed > 0 ? $"Method B unlocks after {needed} more {protocol.UnlockUnit}; until then, sample every batch."
            : lastsUntil < day
                ? $"The pool runs out on {lastsUntil.Value.Iso()}; sample every batch that starts later until it is filled again."
            : mayGo == 0 ? $"{run} batches in a row are unsampled; sample the next one."
            : $"{mayGo.Counted("more batch", "more batches")} may go unsampled, if started by {lastsUntil!.Value.Iso()}, when the pool runs out.";
        var request =
            asked is null ? ""
            : asked.BatchId is null
                ? $" Request {asked.Id} asks for the first batch that starts on or after {asked.Date.Iso()}."
            : $" Request {asked.Id} asks for batch {asked.BatchId}, with results before {asked.MissedFrom!.Value.Iso()}.";
        return new SamplingAdvice(needed, run, mayGo, lastsUntil, sampleNext, standing + request);
    }

    /// <summary>The last start whose 6 months still reach back to the third latest measurement.</summary>
    private static DateOnly? PoolLastsUntil(ArraySegment<Joining.Measurement> measurements)
    {
        if (measurements.Count < ProcessHistory.SmallestPool)
            return null;

        // Months are clamped to their last day, so several starts may reach back to one date, or none to exactly that date.
        var oldestNeeded = measurements[^ProcessHistory.SmallestPool].Date;
        var last = oldestNeeded.AddMonths(ProcessHistory.PoolMonths);
        while (last.AddDays(1).AddMonths(-ProcessHistory.PoolMonths) <= oldestNeeded)
            last = last.AddDays(1);
        return last;
    }
}
