using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Sampling;

/// <summary>
/// Too many missed requests or low outliers, close together, open a review of their process. Closing it sets aside the
/// events that were known then.
/// </summary>
internal static class OpenReviews
{
    /// <summary>A process's missed requests or low outliers, in order of date.</summary>
    public static IEnumerable<(string Id, DateOnly Date)> EventsOf(ProcessLine process, ReviewTrigger trigger) =>
        trigger == ReviewTrigger.MissedSampling
            ? process
                .Requests.Where(request => request.Status == RequestStatus.Missed)
                .Select(request => (request.Id, request.Date))
            : process
                .Measurements.Where(point => point.Outlier == Outlier.Low)
                .Select(point => (point.SampleId, point.Date));

    public static IEnumerable<ReviewLine> Of(ProcessLine process, IEnumerable<Closing> closings, SamplingPlan plan) =>
        Enum.GetValues<ReviewTrigger>()
            .Select(trigger => OpenedBy(trigger, process, closings, plan))
            .OfType<ReviewLine>();

    public static Finding Finding(ReviewLine review, SamplingPlan plan)
    {
        var events =
            review.Trigger == ReviewTrigger.MissedSampling
                ? $"requests {review.Events.Some()} were missed"
                : $"samples {review.Events.Some()} lie under μ − 3σ";
        return new Finding(
            "review-open",
            Severity.Blocking,
            $"Process {review.ProcessId} is under review ({review.Trigger.Word()}) since {review.Opened.Iso()}: "
                + $"{events} within {plan.ReviewMonths} months. Registry staff close it with a note."
        );
    }

    private static ReviewLine? OpenedBy(
        ReviewTrigger trigger,
        ProcessLine process,
        IEnumerable<Closing> closings,
        SamplingPlan plan
    )
    {
        var needed = (trigger == ReviewTrigger.MissedSampling ? plan.MissedRequests : plan.LowOutliers).Count;
        var closed = closings.Where(closing => closing.Row.Trigger == trigger).ToList();
        var events = EventsOf(process, trigger)
            .Where(happening => !closed.Exists(closing => closing.SetsAside(happening.Id, happening.Date)))
            .ToList();
        for (var first = 0; first + needed <= events.Count; first++)
        {
            var run = events.GetRange(first, needed);
            if (run[^1].Date < run[0].Date.AddMonths(plan.ReviewMonths.Count))
                return new ReviewLine(process.Id, trigger, run[^1].Date, [.. run.Select(happening => happening.Id)]);
        }

        return null;
    }
}
