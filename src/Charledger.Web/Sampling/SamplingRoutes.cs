using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Reports.Pages;
using Charledger.Web.Decisions;
using Charledger.Web.Projects;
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
    public static void Map(Twins routes) =>
        routes.Page<SamplingDetail>("/projects/{project}/sampling", Need.Developer, "Get sampling", ReadAsync, Show);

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

    private static Screen Show(SamplingDetail sampling, Visit visit)
    {
        var none = visit.Project!.State.Settings is { MethodB: true }
            ? Parts.Empty(
                "No processes yet",
                $"Each process gets its control chart once its batches are {Parts.Link(visit.Links.To("files"), "uploaded")}."
            )
            : Parts.Empty(
                "Sample every batch",
                $"This project does not estimate unsampled batches, so it has no draws or reviews. {Parts.Link(visit.Links.To("batches", ("q", "held")), "Held batches")} show what is missing."
            );
        Html body = $"""
            {Parts.Section(
                "Open reviews",
                Parts.FlushCard(Listing.Items("items", sampling.Reviews, review => Review(review, visit)))
            )}
            {Parts.Section(
                "Processes",
                Pager.Around(visit, sampling.Processes, "processes", Processes(sampling.Processes.Items, visit), none)
            )}
            {(
                sampling.Chart is { } chart
                    ? Parts.Section(
                        "Control chart",
                        Parts.Card(Chart(chart, visit.Links)),
                        Parts.Aside($"The latest measurements")
                    )
                    : null
            )}
            {Parts.Section(
                "Random draws",
                Parts.FlushCard(Draws(sampling.Draws)),
                Parts.Aside($"A month's hash is published first, and its seed afterwards")
            )}
            """;
        return new("Sampling", body)
        {
            Tab = "sampling",
            Lead = sampling.Processes.Total > 0 ? Html.Of($"As of {sampling.AsOf}") : null,
        };
    }

    private static Html Chart(ProcessChart chart, Links links)
    {
        var measurements = new Listing<ControlPoint>("Measurements", [.. chart.Process.Measurements.Reverse()])
            .Word("Sample", point => Parts.Link(links.Batch(point.BatchId), point.SampleId))
            .Word("Taken", point => $"{point.Date}")
            .Figure("Carbon, %", point => point.CarbonPct.Fixed(2))
            .ToHtml();
        return $"{SamplingSection.Of(chart.Process, [], chart.Batches)}{Html.If(!measurements.IsEmpty, Fields.Folded("List the measurements", measurements))}";
    }

    private static Html Review(ReviewLine review, Visit visit) =>
        $"""
            <span class="tag blocked">Open</span>
            <div><p><strong>Process {review.ProcessId}, since {review.Opened}.</strong> {review.Trigger.Word().Capitalised()}: {review.Events.Some()}.</p>
            {(
                visit.IsRegistry
                    ? DecisionForms.CloseReview(visit, review)
                    : Parts.Aside($"Registry staff close a review.")
            )}</div>
            """;

    private static Html Processes(IReadOnlyList<ProcessSummary> processes, Visit visit) =>
        new Listing<ProcessSummary>("Processes", processes)
            .Word("Process", process => Parts.Link(visit.With("process", process.Id), process.Id))
            .Figure("Measurements", process => process.Measurements.Grouped())
            .Figure("Outliers", process => process.Outliers.Grouped())
            .Minor()
            .Text("Sample next", process =>
                process.Advice?.SampleNext is { } batch ? Parts.Link(visit.Links.Batch(batch), batch) : $"–"
            )
            .Text("Advice", process => $"{process.Advice?.Message ?? "Sample every batch."}")
            .Minor()
            .ToHtml();

    private static Html Draws(IReadOnlyList<DrawRow> draws) =>
        new Listing<DrawRow>("Random draws", draws)
            .Word("Month", draw => $"{draw.Month}")
            .Text("Hash", draw => $"<code class=\"hash\">{draw.Hash}</code>")
            .Text("Seed", draw =>
                draw.Seed is { } seed
                    ? $"<code class=\"hash\">{seed}</code>"
                    : Parts.Aside($"Secret until the month is over")
            )
            .ToHtml();
}
