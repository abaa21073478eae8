using Charledger.Core.Batches;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Slips;

/// <summary>A run that is unlike the others of its batch.</summary>
/// <param name="How">A phrase that follows "is": "9.4 m³, where …".</param>
/// <param name="IsTooLarge">Whether it is its amount that is too large, which adds to the batch's stock.</param>
internal sealed record OddRun(RunRow Run, string How, bool IsTooLarge = false);

/// <summary>Finds the runs that stand out in a batch.</summary>
internal static class OddRuns
{
    private const int FewestRuns = 4;

    /// <summary>Kilns of several sizes may feed one batch, so an amount must also be far from the next one.</summary>
    private const double FromMedian = 3;
    private const double FromNext = 2;
    private const double TemperatureShare = 0.2;

    private static readonly SlipKind Unusual = new(Code: "run-unusual", "Check its amount and its unit.");

    public static IEnumerable<Slip> In(JoinedProject project) =>
        from batch in project.Batches
        from odd in In(batch)
        where odd.IsTooLarge
        select new Slip(Unusual, odd.Run.Source, $"run {odd.Run.RunId} is {odd.How}");

    public static IEnumerable<OddRun> In(Batch batch) =>
        batch.Runs.Count < FewestRuns ? [] : ByAmount(batch.Runs).Concat(ByTemperature(batch.Runs));

    private static IEnumerable<OddRun> ByAmount(List<RunRow> runs)
    {
        var sizes = runs.Select(Size).Order().ToList();
        var median = sizes[sizes.Count / 2];

        // Up to a tenth of the runs may have the same slip, and so be next to each other.
        var spared = 1 + (sizes.Count / 10);
        var (least, most) = (
            Math.Min(median / FromMedian, sizes[spared] / FromNext),
            Math.Max(median * FromMedian, sizes[^(spared + 1)] * FromNext)
        );
        return from run in runs
            where Size(run) < least || Size(run) > most
            let unit = AmountUnits.Column.WordFor(run.Unit)
            select new OddRun(
                run,
                $"{run.Amount.Show()} {unit}, where the batch's other runs are about "
                    + $"{(median / run.Unit.Size()).Show()} {unit}",
                IsTooLarge: Size(run) > most
            );
    }

    private static IEnumerable<OddRun> ByTemperature(List<RunRow> runs)
    {
        var temperatures = runs.Select(run => run.TempC).OfType<double>().Order().ToList();
        if (temperatures.Count < FewestRuns)
            return [];
        var median = temperatures[temperatures.Count / 2];
        return from run in runs
            where run.TempC is { } own && Math.Abs(own - median) > TemperatureShare * median
            select new OddRun(
                run,
                $"at {run.TempC!.Value.Show()} °C, where the batch's other runs are at about {median.Show()} °C"
            );
    }

    private static double Size(RunRow run) => run.Amount * run.Unit.Size();
}
