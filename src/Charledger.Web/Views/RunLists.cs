using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Core.Slips;

namespace Charledger.Web.Views;

/// <summary>One run, as its batch's page shows it.</summary>
/// <param name="StandsOut">How it is unlike the batch's other runs. Null if it is not.</param>
internal sealed record RunLine(string Id, string? KilnId, DateOnly Date, double Amount, string Unit, RowSource Source)
{
    public double? FeedstockMoisturePct { get; init; }

    public double? TempC { get; init; }

    public bool? Subsample { get; init; }

    public string? StandsOut { get; init; }
}

/// <param name="Amount">What its runs add up to, in words, since they may be in several units.</param>
/// <param name="FirstRun">The place of its first run in <see cref="ViewLists.Runs"/>.</param>
internal sealed record KilnRuns(
    string? KilnId,
    int Runs,
    int StandingOut,
    string Amount,
    DateOnly First,
    DateOnly Last,
    int FirstRun
);

/// <summary>A batch's runs by kiln, and the first of those that stand out.</summary>
internal sealed record BatchRuns(string BatchId, IReadOnlyList<KilnRuns> Kilns, IReadOnlyList<RunLine> StandingOut)
{
    /// <summary>Whether the batch has no row of its own, and is known only from its runs.</summary>
    public bool IsAllOfBatch { get; init; }
}

/// <summary>All runs by batch, kiln and day, and each batch's summary of them.</summary>
internal static class RunLists
{
    private const int MostStandingOut = 50;

    public static void AddTo(ProjectView view, JoinedProject project)
    {
        List<RunLine> all = [];
        List<BatchRuns> batches = [];
        foreach (var batch in project.Batches.Where(batch => batch.Runs.Count > 0))
        {
            var odd = OddRuns.In(batch).ToLookup(each => each.Run.RunId, each => each.How);
            var (firstOfBatch, kilns) = (all.Count, new List<KilnRuns>());
            foreach (
                var kiln in batch
                    .Runs.GroupBy(run => run.KilnId)
                    .OrderBy(kiln => kiln.Key.Text, StringComparer.OrdinalIgnoreCase)
            )
            {
                var lines = kiln.OrderBy(run => run.Date).Select(run => LineOf(run, odd[run.RunId])).ToList();
                kilns.Add(SummaryOf(lines, firstRun: all.Count));
                all.AddRange(lines);
            }

            var standingOut = all.Skip(firstOfBatch).Where(run => run.StandsOut is not null).Take(MostStandingOut);
            batches.Add(
                new(batch.Id.Text, kilns, [.. standingOut])
                {
                    IsAllOfBatch = batch.Runs.Exists(run => run.Source == batch.Row?.Source),
                }
            );
        }

        view.Add(ViewLists.Runs, all, run => run.Id);
        view.Add(ViewLists.RunsOfBatches, batches, batch => batch.BatchId);
    }

    private static RunLine LineOf(RunRow run, IEnumerable<string> oddities) =>
        new(
            run.RunId.Text,
            run.KilnId.IsEmpty ? null : run.KilnId.Text,
            run.Date,
            run.Amount,
            AmountUnits.Column.WordFor(run.Unit),
            run.Source
        )
        {
            FeedstockMoisturePct = run.FeedstockMoisturePct?.Value,
            TempC = run.TempC,
            Subsample = run.Subsample,
            StandsOut = oddities.Any() ? string.Join(", and ", oddities) : null,
        };

    private static KilnRuns SummaryOf(List<RunLine> runs, int firstRun)
    {
        var sums = runs.GroupBy(run => run.Unit, run => run.Amount)
            .Select(amounts => $"{amounts.Sum().Show()} {amounts.Key}");
        return new(
            runs[0].KilnId,
            runs.Count,
            runs.Count(run => run.StandsOut is not null),
            string.Join(" and ", sums),
            runs[0].Date,
            runs[^1].Date,
            firstRun
        );
    }
}
