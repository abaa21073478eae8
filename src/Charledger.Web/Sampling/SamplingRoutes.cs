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
        return new(head.Day, processes, chart, head.Reviews, head.Draws);
    }
}
