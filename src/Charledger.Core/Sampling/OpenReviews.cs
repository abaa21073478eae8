using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Sampling;

/// <summary>Three missed requests or four low outliers within 6 months open a review. Closing it sets aside the events that were known then.</summary>
internal static class OpenReviews
{
    private const int MissedRequests = 3;
    private const int LowOutliers = 4;
    private const int WithinMonths = 6;

    /// <summary>A process's missed requests or low outliers, in order of date.</summary>
    public static IEnumerable<(string Id, DateOnly Date)> EventsOf(ProcessLine process, ReviewTrigger trigger) =>
        trigger == ReviewTrigger.MissedSampling
            ? process
                .Requests.Where(request => request.Status == RequestStatus.Missed)
                .Select(request => (request.Id, request.Date))
            : process
                .Measurements.Where(point => point.Outlier == Outlier.Low)
                .Select(point => (point.SampleId, point.Date));

    public static IEnumerable<ReviewLine> Of(ProcessLine process, IEnumerable<Closing> closings)
    {
        return new[]
        {
            Opened(ReviewTrigger.MissedSampling, MissedRequests),
            Opened(ReviewTrigger.LowOutliers, LowOutliers),
        }.OfType<ReviewLine>();

        ReviewLine? Opened(ReviewTrigger trigger, int needed)
        {
            var closed = closings.Where(closing => closing.Row.Trigger == trigger).ToList();
            var events = EventsOf(process, trigger)
                .Where(happening => !closed.Exists(closing => closing.SetsAside(happening.Id, happening.Date)))
                .ToList();

            for (var first = 0; first + needed <= events.Count; first++)
            {
                var run = events.GetRange(first, needed);
                if (run[^1].Date < run[0].Date.AddMonths(WithinMonths))
                {
                    return new ReviewLine(
                        process.Id,
                        trigger,
                        run[^1].Date,
                        [.. run.Select(happening => happening.Id)]
                    );
                }
            }

            return null;
        }
    }

    public static Finding Finding(ReviewLine review) =>
        new(
            "review-open",
            Severity.Blocking,
            $"Process {review.ProcessId} is under review ({review.Trigger.Word()}) since {review.Opened.Iso()}: "
                + $"{(review.Trigger == ReviewTrigger.MissedSampling ? "requests" : "samples")} {review.Events.Some()} "
                + $"{(review.Trigger == ReviewTrigger.MissedSampling ? "were missed" : "lie under μ − 3σ")} within {WithinMonths} months. Registry staff close it with a note."
        );
}
