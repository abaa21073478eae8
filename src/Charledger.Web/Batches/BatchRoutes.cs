using Charledger.Core.Nets;
using Charledger.Core.Statements;
using Charledger.Web.Views;

namespace Charledger.Web.Batches;

internal sealed record BatchList(string MassUnit, Paged<BatchSummary> Batches);

/// <param name="LaterDeliveries">How many more are dated after the last period's end.</param>
internal sealed record DeliveryList(string MassUnit, int LaterDeliveries, Paged<DeliveryLine> Deliveries)
{
    /// <summary>Those of the listed deliveries that were sampled as blends.</summary>
    public IReadOnlyList<InjectionLine> SampledInjections { get; init; } = [];

    /// <summary>Those of their samples' reports that the caller may open.</summary>
    public IReadOnlyList<string> OpenReports { get; init; } = [];

    /// <summary>The rows that cannot be used. They have the same search, and pages of their own.</summary>
    public Paged<FaultyDelivery>? FaultyDeliveries { get; init; }
}

/// <param name="Line">Its working in <paramref name="Period"/>, which is one of <paramref name="Periods"/>.</param>
/// <param name="OpenReports">Those of the reports on it and on its injections that the caller may open.</param>
internal sealed record BatchDetail(
    BatchSummary Summary,
    IReadOnlyList<string> Periods,
    string Period,
    Rules Rules,
    BatchLine Line,
    IReadOnlyList<string> OpenReports,
    Paged<DeliveryLine> Deliveries
)
{
    /// <summary>Those of the listed deliveries that were sampled as blends.</summary>
    public IReadOnlyList<InjectionLine> SampledInjections { get; init; } = [];

    /// <summary>The rows of deliveries that name it and cannot be used.</summary>
    public Paged<FaultyDelivery>? FaultyDeliveries { get; init; }

    /// <summary>Null for a batch without runs.</summary>
    public BatchRuns? Runs { get; init; }

    /// <summary>Its part of the net of each period that credits or charges it.</summary>
    public IReadOnlyList<NetInPeriod> Nets { get; init; } = [];

    /// <summary>For what it has left now, by the latest period that has any estimates.</summary>
    public StockEstimate? StockEstimate { get; init; }
}

internal sealed record NetInPeriod(string Period, NetLine Line);

/// <param name="KilnId">Null where the list is of all the batch's kilns.</param>
internal sealed record RunList(string BatchId, string? KilnId, Paged<RunLine> Runs);

/// <summary>Batches and their deliveries.</summary>
internal static class BatchRoutes
{
    public static void Map(PortalRoutes routes)
    {
        routes.Page<BatchesPage>("/projects/{project}/batches", Need.Reader, "List batches", BatchesAsync);
        routes.Page<BatchPage>("/projects/{project}/batch", Need.Reader, "Get batch", BatchAsync);
        routes.Page<RunsPage>("/projects/{project}/runs", Need.Reader, "List a batch's runs", RunsAsync);
        routes.Page<DeliveriesPage>("/projects/{project}/deliveries", Need.Reader, "List deliveries", DeliveriesAsync);
    }

    private static async Task<BatchList> BatchesAsync(OpenProject opened, [AsParameters] Paging paging)
    {
        var view = await opened.ViewAsync();
        return new(view.Head.MassUnit, view.Get(ViewLists.Batches).Page(paging));
    }

    private static async Task<DeliveryList> DeliveriesAsync(
        OpenProject opened,
        int? faultyPage,
        [AsParameters] Paging paging
    )
    {
        var view = await opened.ViewAsync();
        var deliveries = view.Get(ViewLists.Deliveries).Page(paging);
        var injections = SampledAmong(deliveries, view);
        return new(view.Head.MassUnit, view.Head.LaterDeliveries, deliveries)
        {
            FaultyDeliveries = view.Get(ViewLists.FaultyDeliveries).Page(paging with { Page = faultyPage }),
            SampledInjections = injections,
            OpenReports = OpenReportsOn(injections.SelectMany(line => line.Samples), view, opened),
        };
    }

    private static List<InjectionLine> SampledAmong(Paged<DeliveryLine> deliveries, ProjectView view)
    {
        var injections = view.Get(ViewLists.SampledInjections);
        return
        [
            .. deliveries.Items.Select(line => new Id(line.Id)).Distinct().SelectMany(id => injections.Find(id.Text)),
        ];
    }

    private static List<string> OpenReportsOn(IEnumerable<SampleLine> samples, ProjectView view, OpenProject opened)
    {
        var files = view.Get(ViewLists.Files(opened.Role));
        return
        [
            .. samples
                .SelectMany(sample => sample.Values.Values)
                .Select(value => value.File)
                .Distinct()
                .Where(path => files.Find(path).Any(file => file.Path == path)),
        ];
    }

    private static async Task<BatchDetail> BatchAsync(
        OpenProject opened,
        string id,
        string? period,
        int? faultyPage,
        [AsParameters] Paging paging
    )
    {
        var view = await opened.ViewAsync();
        var batch = view.Get(ViewLists.BatchRecords).Find(id).FirstOrDefault()
            ?? throw RefusalException.NotFound("The project has no batch with this id.");
        var shown = batch.Lines.FirstOrDefault(part => new Id(part.Period) == (period ?? "")) ?? batch.Lines[^1];
        var all = view.Get(ViewLists.Deliveries);
        var deliveries = string.IsNullOrWhiteSpace(paging.Search)
            ? paging.Take(batch.Deliveries, (first, count) => all.Range(batch.FirstDelivery + first, count))
            : paging.Of(all.Range(batch.FirstDelivery, batch.Deliveries), line =>
                $"{line.Id} {line.Date.Iso()} {line.Status.Word()} {line.Ticket}"
            );
        var injections = SampledAmong(deliveries, view);
        return new(
            batch.Summary,
            [.. batch.Lines.Select(part => part.Period)],
            shown.Period,
            view.Get(ViewLists.Periods).Find(shown.Period).First().Rules,
            shown.Line,
            OpenReportsOn(shown.Line.Samples.Concat(injections.SelectMany(line => line.Samples)), view, opened),
            deliveries
        )
        {
            FaultyDeliveries = (paging with { Page = faultyPage }).Of(
                view.Get(ViewLists.FaultyDeliveries).Find(id),
                row => row.Words()
            ),
            SampledInjections = injections,
            Runs = view.Get(ViewLists.RunsOfBatches).Find(id).FirstOrDefault(),
            Nets =
            [
                .. from each in opened.State.Periods
                from line in view.Get(ViewLists.BatchNetsOf(each.Id)).Find(id)
                select new NetInPeriod(each.Id, line),
            ],
            StockEstimate = opened
                .State.Periods.Select(each => view.Get(ViewLists.StockOf(each.Id)))
                .Where(estimates => estimates.Count > 0)
                .TakeLast(1)
                .SelectMany(estimates => estimates.Find(id))
                .FirstOrDefault(estimate => estimate.StockT == Math.Round(batch.Summary.StockT ?? 0, 3)),
        };
    }

    private static async Task<RunList> RunsAsync(
        OpenProject opened,
        string batch,
        string? kiln,
        [AsParameters] Paging paging
    )
    {
        var view = await opened.ViewAsync();
        var found = view.Get(ViewLists.Batches).Find(batch).FirstOrDefault()
            ?? throw RefusalException.NotFound("The project has no batch with this id.");
        var runs = view.Get(ViewLists.RunsOfBatches)
            .Find(batch)
            .SelectMany(each => each.Kilns)
            .Where(each => kiln is null || new Id(kiln) == (each.KilnId ?? ""))
            .SelectMany(each => view.Get(ViewLists.Runs).Range(each.FirstRun, each.Runs));
        return new(found.Id, kiln, paging.Of(runs, run => $"{run.Id} {run.KilnId} {run.Date.Iso()}"));
    }
}
