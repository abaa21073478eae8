using Charledger.Core.Statements;
using Charledger.Web.Projects;
using Charledger.Web.Views;

namespace Charledger.Web.Batches;

internal sealed record BatchList(string MassUnit, Paged<BatchSummary> Batches);

/// <param name="LaterDeliveries">How many more are dated after the last period's end.</param>
internal sealed record DeliveryList(string MassUnit, int LaterDeliveries, Paged<DeliveryLine> Deliveries);

/// <param name="Line">Its working in <paramref name="Period"/>, which is one of <paramref name="Periods"/>.</param>
/// <param name="OpenReports">Those of its samples' reports that the caller may open.</param>
internal sealed record BatchDetail(
    BatchSummary Summary,
    IReadOnlyList<string> Periods,
    string Period,
    Rules Rules,
    BatchLine Line,
    IReadOnlyList<string> OpenReports,
    Paged<DeliveryLine> Deliveries
);

/// <summary>Batches and their deliveries.</summary>
internal static class BatchRoutes
{
    public static void Map(Twins routes)
    {
        routes.Page<BatchList>(
            "/projects/{project}/batches",
            Need.Developer,
            "List batches",
            BatchesAsync,
            ShowBatches
        );
        routes.Page<BatchDetail>("/projects/{project}/batch", Need.Developer, "Get batch", BatchAsync, BatchPage.Show);
        routes.Page<DeliveryList>(
            "/projects/{project}/deliveries",
            Need.Developer,
            "List deliveries",
            DeliveriesAsync,
            ShowDeliveries
        );
    }

    public static Html Table(IReadOnlyList<BatchSummary> batches, string unit, Links links, string? period = null) =>
        new Listing<BatchSummary>("Batches", batches)
            .Word("Batch", batch => Parts.Link(links.Batch(batch.Id, period), batch.Id))
            .Word("Status", batch => Parts.Tag(batch.Status))
            .Text("Process", batch => $"{batch.ProcessId}")
            .Minor()
            .Word("Started", batch => $"{batch.Start}")
            .Minor()
            .Figure("Samples", batch => batch.Samples.Grouped())
            .Minor()
            .Figure($"Produced, {unit}", batch => batch.ProducedT.Fixed(2))
            .Minor()
            .Figure($"Credited, {unit}", batch => batch.CreditedT.Fixed(2))
            .Minor()
            .Figure($"In stock, {unit}", batch => batch.StockT.Fixed(2))
            .Figure("Stored, t CO₂e", batch => batch.StoredTco2e.Fixed(2))
            .ToHtml();

    /// <summary>Each delivery leads to its row.</summary>
    public static Html Table(IReadOnlyList<DeliveryLine> deliveries, string unit, Links links) =>
        new Listing<DeliveryLine>("Deliveries", deliveries)
            .Text("Delivery", line =>
                $"{Parts.Whole(Parts.Link(links.Row(line.Source), line.Id))}{Parts.Aside($"{line.Hold}")}"
            )
            .Word("Batch", line =>
                line.AskedT is null && line.Hold is not null
                    ? $"{line.BatchId}"
                    : Parts.Link(links.Batch(line.BatchId), line.BatchId)
            )
            .Word("Date", line => $"{line.Date}")
            .Minor()
            .Word("End use", line => $"{line.EndUse.Word()}")
            .Minor()
            .Word("Status", line => Parts.Tag(line.Status))
            .Figure($"Delivered, {unit}", line => line.AskedT.Fixed())
            .Minor()
            .Figure($"Credited, {unit}", line => line.CreditedT.Fixed())
            .Minor()
            .Figure("Durable share", line => line.DurableFraction.Fixed(4))
            .Minor()
            .Figure("Stored, t CO₂e", line => line.StoredTco2e.Fixed())
            .ToHtml();

    private static async Task<BatchList> BatchesAsync(OpenProject opened, [AsParameters] Paging paging)
    {
        var view = await opened.ViewAsync();
        return new(view.Head.MassUnit, view.Get(ViewLists.Batches).Page(paging));
    }

    private static async Task<DeliveryList> DeliveriesAsync(OpenProject opened, [AsParameters] Paging paging)
    {
        var view = await opened.ViewAsync();
        return new(view.Head.MassUnit, view.Head.LaterDeliveries, view.Get(ViewLists.Deliveries).Page(paging));
    }

    private static async Task<BatchDetail> BatchAsync(
        OpenProject opened,
        string id,
        string? period,
        [AsParameters] Paging paging
    )
    {
        var view = await opened.ViewAsync();
        var batch = view.Get(ViewLists.BatchRecords).Find(id).FirstOrDefault()
            ?? throw RefusalException.NotFound("The project has no batch with this id.");
        var shown = batch.Lines.FirstOrDefault(part => new Id(part.Period) == (period ?? "")) ?? batch.Lines[^1];
        var files = view.Get(ViewLists.Files(opened.Role));
        var reports = shown
            .Line.Samples.SelectMany(sample => sample.Values.Values)
            .Select(value => value.File)
            .Distinct()
            .Where(path => files.Find(path).Any(file => file.Path == path));

        var all = view.Get(ViewLists.Deliveries);
        var deliveries = string.IsNullOrWhiteSpace(paging.Search)
            ? paging.Take(batch.Deliveries, (first, count) => all.Range(batch.FirstDelivery + first, count))
            : paging.Of(all.Range(batch.FirstDelivery, batch.Deliveries), line =>
                $"{line.Id} {line.Date.Iso()} {line.Status.Word()} {line.Ticket}"
            );
        return new(
            batch.Summary,
            [.. batch.Lines.Select(part => part.Period)],
            shown.Period,
            view.Get(ViewLists.Periods).Find(shown.Period).First().Rules,
            shown.Line,
            [.. reports],
            deliveries
        );
    }

    private static Screen ShowBatches(BatchList list, Visit visit) =>
        new(
            "Batches",
            Pager.Around(
                visit,
                list.Batches,
                "batches",
                Table(list.Batches.Items, list.MassUnit, visit.Links),
                UploadFirst("batches", visit)
            )
        )
        {
            Tab = "batches",
            Lead = $"Newest first, summed over all periods. Search by batch, process, sample or status.",
        };

    private static Screen ShowDeliveries(DeliveryList list, Visit visit)
    {
        var later = Html.If(
            list.LaterDeliveries > 0,
            Parts.Note(
                "plain",
                $"Not listed: {list.LaterDeliveries.Grouped()} dated after the last period's end. They count once the registry adds their period."
            )
        );
        return new(
            "Deliveries",
            $"{later}{Pager.Around(visit, list.Deliveries, "deliveries", Table(list.Deliveries.Items, list.MassUnit, visit.Links), UploadFirst("deliveries", visit))}"
        )
        {
            Tab = "deliveries",
            Lead = $"By batch, the newest batch first. Search by delivery, batch, date, ticket or status.",
        };
    }

    private static Html UploadFirst(string kind, Visit visit) =>
        Parts.Empty(
            $"No {kind} yet",
            $"""Fill in <a href="/templates/{kind}.csv">the template</a>, or take your own spreadsheet, and {Parts.Link(visit.Links.To("files"), "upload it")}."""
        );
}
