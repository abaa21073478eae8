using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Tables;
using Charledger.Pipeline;
using Charledger.Storage.Accounts;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Projects;

/// <param name="Date">The day on which the sample was taken.</param>
internal sealed record SampleBinding(string SampleId, string BatchId, DateOnly Date);

/// <summary>What keeps credits back, the most tonnes first, and binding a result to its batch.</summary>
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
        var batch = view.Get(ViewLists.Batches).Find(asked.BatchId).FirstOrDefault()
            ?? throw RefusalException.Invalid(
                $"There is no batch {asked.BatchId}. Check its id, or upload its row first."
            );
        var path =
            $"{ProjectLayout.RecordsFolder}/bound/samples-{StorageKey.Digest(sample.Id.ToUpperInvariant())[..12]}.csv";
        if (sample.Row is { } row && row.File != path)
        {
            throw RefusalException.Conflict(
                $"Sample {sample.Id} has a row already ({row}), and a second would contradict it. Mend that row."
            );
        }
        // East of Greenwich it may be tomorrow already.
        if (asked.Date > clock.Today().AddDays(1))
        {
            throw RefusalException.Invalid(
                $"{asked.Date.Iso()} is still to come. Give the day on which the sample was taken."
            );
        }

        if (asked.Date < batch.Start)
        {
            throw RefusalException.Invalid(
                $"Batch {batch.Id} started on {batch.Start.Value.Iso()}, so it cannot have been sampled on {asked.Date.Iso()}."
            );
        }

        var table = CsvText.Write(
            RecordKind.Samples.Table().Needed.Select(column => column.Name),
            [
                [sample.Id, batch.Id, asked.Date],
            ]
        );
        return await writer.ChangeAsync(opened.Id, path, table, default, opened.Cancel);
    }
}
