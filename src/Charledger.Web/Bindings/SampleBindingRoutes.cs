using Charledger.Core.Records;
using Charledger.Pipeline;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Bindings;

/// <param name="Date">The day on which the sample was taken.</param>
internal sealed record SampleBinding(string SampleId, DateOnly Date)
{
    public string BatchId { get; init; } = "";

    /// <summary>In place of the batch, the injection whose blend of bio-oil was sampled.</summary>
    public string DeliveryId { get; init; } = "";
}

/// <summary>Binding a result to its batch or injection, and changing a binding that was made so.</summary>
internal static class SampleBindingRoutes
{
    public static void Map(PortalRoutes routes) =>
        routes.Form<Deposit>(
            "/projects/{project}/samples",
            Need.Developer,
            "Bind a sample to its batch",
            BindAsync,
            (deposit, links) => new(links.To("todo"), $"The sample has its row, in {deposit.Path}.")
        );

    private static async Task<Deposit> BindAsync(
        OpenProject opened,
        Input<SampleBinding> input,
        BoundTables tables,
        TimeProvider clock
    )
    {
        var (asked, view) = (input.Value, await opened.ViewAsync());
        var sample = view.SampleNamed(asked.SampleId);
        if (sample is not { MayBeBound: true })
        {
            throw RefusalException.Conflict(
                sample?.Row is { } own
                    ? $"Sample {sample.Id} has a row already ({own.Source}), and a second would contradict it. Mend that row, and send the table again."
                    : $"No result on sample {asked.SampleId} waits for a batch."
            );
        }

        var origin = OriginIn(asked, opened, view);
        CheckDate(asked.Date, sample, origin, clock.Today());
        var row = new SampleRow(sample.Id, origin.BatchId, asked.Date) { DeliveryId = origin.DeliveryId };
        return await (
            sample.Row is { } earlier
                ? tables.ChangeAsync(opened, earlier.Source.File, row)
                : tables.AddAsync(opened, [row])
        );
    }

    private static Origin OriginIn(SampleBinding asked, OpenProject opened, ProjectView view) =>
        (string.IsNullOrWhiteSpace(asked.BatchId), string.IsNullOrWhiteSpace(asked.DeliveryId)) switch
        {
            (false, true) => BatchNamed(asked.BatchId, view),
            _ when !opened.CountsByInjection => throw RefusalException.Invalid(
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
        return new(batch.Id, DeliveryId: default, batch);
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
        return new(BatchId: default, rows[0].Id, batches.MaxBy(batch => batch.Start));
    }

    private static void CheckDate(DateOnly sampled, SampleEntry sample, Origin origin, DateOnly today)
    {
        // East of Greenwich it may be tomorrow already.
        if (sampled > today.AddDays(1))
        {
            throw RefusalException.Invalid(
                $"{sampled.Iso()} is still to come. Give the day on which the sample was taken."
            );
        }

        if (sampled > sample.Reported)
        {
            throw RefusalException.Invalid(
                $"The report on {sample.Id} is dated before {sampled.Iso()}. Give the day on which the sample was taken."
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
    private sealed record Origin(Id BatchId, Id DeliveryId, BatchSummary? LatestBatch);
}
