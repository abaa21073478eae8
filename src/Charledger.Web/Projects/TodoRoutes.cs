using Charledger.Core.Findings;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Tables;
using Charledger.Pipeline;
using Charledger.Storage.Accounts;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Projects;

/// <param name="Date">The day on which the sample was taken.</param>
internal sealed record SampleBinding(string SampleId, DateOnly Date)
{
    public string BatchId { get; init; } = "";

    /// <summary>In place of the batch, the injection whose blend of bio-oil was sampled.</summary>
    public string DeliveryId { get; init; } = "";
}

/// <summary>What keeps credits back, the most tonnes first, and binding a result to its batch or injection.</summary>
internal static class TodoRoutes
{
    public static void Map(PortalRoutes routes)
    {
        routes.Page<TodoPage>("/projects/{project}/todo", Need.Reader, "List what to do", ReadAsync);
        routes.Form<Deposit>(
            "/projects/{project}/samples",
            Need.Developer,
            "Bind a sample to its batch",
            BindAsync,
            (deposit, links) => new(links.To("todo"), $"The sample has its row, in {deposit.Path}.")
        );
    }

    public static bool MayBindToInjection(OpenProject opened) =>
        opened.State.Settings is { } settings
        && KnownMethodologies.Find(settings.Methodology) is { CountsByInjection: true };

    private static async Task<Paged<Finding>> ReadAsync(
        OpenProject opened,
        [AsParameters] Paging paging,
        TimeProvider clock
    ) => (await opened.ViewAsync()).TodoPage(opened.Role, clock.Today(), paging);

    // A file for each sample, so that no binding rewrites another's row, and staff can withdraw one that was wrong.
    private static async Task<Deposit> BindAsync(
        OpenProject opened,
        Input<SampleBinding> input,
        ProjectFileWriter writer,
        TimeProvider clock
    )
    {
        var (asked, view) = (input.Value, await opened.ViewAsync());
        var sample = view.Get(ViewLists.Unbound).Find(asked.SampleId).FirstOrDefault()
            ?? throw RefusalException.Conflict($"No result on sample {asked.SampleId} waits for a batch.");
        var origin = OriginIn(asked, opened, view);
        var path =
            $"{ProjectLayout.RecordsFolder}/bound/samples-{StorageKey.Digest(sample.Id.ToUpperInvariant())[..12]}.csv";
        if (sample.Row is { } row && row.File != path)
        {
            throw RefusalException.Conflict(
                $"Sample {sample.Id} has a row already ({row}), and a second would contradict it. Mend that row."
            );
        }

        CheckDate(asked.Date, origin, clock.Today());
        var table = CsvText.Write(
            RecordKind
                .Samples.Table()
                .Needed.Select(column => column == CommonColumns.BatchId ? origin.Column : column.Name),
            [
                [sample.Id, origin.Id, asked.Date],
            ]
        );
        return await writer.ChangeAsync(opened.Id, path, table, default, opened.Cancel);
    }

    private static Origin OriginIn(SampleBinding asked, OpenProject opened, ProjectView view) =>
        (string.IsNullOrWhiteSpace(asked.BatchId), string.IsNullOrWhiteSpace(asked.DeliveryId)) switch
        {
            (false, true) => BatchNamed(asked.BatchId, view),
            _ when !MayBindToInjection(opened) => throw RefusalException.Invalid(
                "Give the batch that the sample was taken from, as batchId, and no delivery."
            ),
            (true, false) => InjectionNamed(asked.DeliveryId, view),
            _ => throw RefusalException.Invalid(
                "Give either the batch or the injection that the sample was taken from."
            ),
        };

    private static Origin BatchNamed(string id, ProjectView view)
    {
        var batch = view.Get(ViewLists.Batches).Find(id).FirstOrDefault()
            ?? throw RefusalException.Invalid($"There is no batch {id}. Check its id, or upload its row first.");
        return new(CommonColumns.BatchId.Name, batch.Id, batch);
    }

    private static Origin InjectionNamed(string id, ProjectView view)
    {
        var rows = view.Get(ViewLists.Deliveries).Find(id).ToList();
        if (rows.Count == 0)
        {
            throw RefusalException.Invalid(
                $"No period has an injection {id}. Check its id, or upload its rows of deliveries first."
            );
        }

        var batches = rows.SelectMany(row => view.Get(ViewLists.Batches).Find(row.BatchId));
        return new(SampleRecords.DeliveryId.Name, rows[0].Id, batches.MaxBy(batch => batch.Start));
    }

    private static void CheckDate(DateOnly sampled, Origin origin, DateOnly today)
    {
        // East of Greenwich it may be tomorrow already.
        if (sampled > today.AddDays(1))
        {
            throw RefusalException.Invalid(
                $"{sampled.Iso()} is still to come. Give the day on which the sample was taken."
            );
        }

        if (origin.LatestBatch is { Start: { } start } batch && sampled < start)
        {
            throw RefusalException.Invalid(
                $"Batch {batch.Id} started on {start.Iso()}, so it cannot have been sampled on {sampled.Iso()}."
            );
        }
    }

    /// <summary>The batch or the injection that a sample was taken from.</summary>
    /// <param name="Column">The column of <c>samples</c> that names it.</param>
    private sealed record Origin(string Column, string Id, BatchSummary? LatestBatch);
}
