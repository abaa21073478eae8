using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Web.Views;

namespace Charledger.Web.Sampling;

/// <param name="Chart">Of the process that was asked for, or else the first.</param>
/// <param name="Reviews">Those that are open.</param>
/// <param name="Draws">The latest months' commitments, each with its seed once the month is over.</param>
internal sealed record SamplingDetail(
    DateOnly AsOf,
    Paged<ProcessSummary> Processes,
    ProcessChart? Chart,
    IReadOnlyList<ReviewLine> Reviews,
    IReadOnlyList<DrawRow> Draws
)
{
    /// <summary>The samples and requests that opened the reviews.</summary>
    public IReadOnlyList<ReviewEvent> ReviewEvents { get; init; } = [];
}

/// <param name="Id">Of a sample or a request, as its review lists it.</param>
/// <param name="CarbonPct">Null for a request.</param>
internal sealed record ReviewEvent(
    string ProcessId,
    ReviewTrigger Trigger,
    string Id,
    string BatchId,
    DateOnly Date,
    double? CarbonPct
);

/// <summary>Control charts, sampling requests, reviews and the random draw.</summary>
internal static class SamplingRoutes
{
    public static void Map(PortalRoutes routes) =>
        routes.Page<SamplingPage>("/projects/{project}/sampling", Need.Reader, "Get sampling", ReadAsync);

    private static async Task<SamplingDetail> ReadAsync(
        OpenProject opened,
        string? process,
        [AsParameters] Paging paging
    )
    {
        var view = await opened.ViewAsync();
        var (head, processes) = (view.Head, view.Get(ViewLists.Processes).Page(paging));
        var chart = view.Get(ViewLists.Charts)
            .Find(process ?? (processes.Items is [var first, ..] ? first.Id : ""))
            .FirstOrDefault();
        return new(head.Day, processes, chart, head.Reviews, head.Draws)
        {
            ReviewEvents =
            [
                .. from review in head.Reviews
                from charted in view.Get(ViewLists.Charts).Find(review.ProcessId)
                from happening in EventsOf(charted.Process, review.Trigger)
                where review.Events.Contains(happening.Id)
                select happening,
            ],
        };
    }

    private static IEnumerable<ReviewEvent> EventsOf(ProcessLine process, ReviewTrigger trigger) =>
        trigger == ReviewTrigger.LowOutliers
            ? from point in process.Measurements
            select new ReviewEvent(process.Id, trigger, point.SampleId, point.BatchId, point.Date, point.CarbonPct)
            : from request in process.Requests
            where request.BatchId is not null
            select new ReviewEvent(process.Id, trigger, request.Id, request.BatchId!, request.Date, CarbonPct: null);
}
