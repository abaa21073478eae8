using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Sampling;

/// <summary>Three missed requests or four low outliers within 6 months open a review. Closing it sets aside the events up to that day.</summary>
internal static class OpenReviews
{
    private const int MissedRequests = 3;
    private const int LowOutliers = 4;
    private const int WithinMonths = 6;

    public static IEnumerable<ReviewLine> Of(ProcessLine process, IEnumerable<ReviewRow> closings)
    {
        var missed = process
            .Requests.Where(request => request.Status == RequestStatus.Missed)
            .Select(request => (request.Id, request.Date));
        var low = process
            .Measurements.Where(point => point.Outlier == Outlier.Low)
            .Select(point => (point.SampleId, point.Date));
        return new[]
        {
            Opened(ReviewTrigger.MissedSampling, missed, MissedRequests),
            Opened(ReviewTrigger.LowOutliers, low, LowOutliers),
        }.OfType<ReviewLine>();

        ReviewLine? Opened(ReviewTrigger trigger, IEnumerable<(string Id, DateOnly Date)> inOrder, int needed)
        {
            var closed = closings
                .Where(closing => closing.Trigger == trigger)
                .Max(closing => (DateOnly?)closing.Closed);
            var events = inOrder.Where(happening => !(happening.Date <= closed)).ToList();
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
