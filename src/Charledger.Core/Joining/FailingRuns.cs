using Charledger.Core.Batches;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Core.Requirements;

namespace Charledger.Core.Joining;

/// <summary>
/// Runs that fall short of a requirement. Where that is enforced, what they made leaves the batch's stock as a loss
/// before the period's loads draw on it. So it earns nothing, and its emissions are still borne.
/// </summary>
internal sealed class FailingRuns(IJoiningRules rules, IReadOnlyList<Period> periods, Enforcement enforcement)
{
    private const int RunsNamed = 3;

    private readonly IRunCheck[] checks = [.. rules.Requirements.OfType<IRunCheck>()];

    /// <param name="batch">A batch whose runs and deliveries are in order.</param>
    public void TakeFromStock(Batch batch)
    {
        if (checks.Length == 0 || batch.Row is not { } row)
            return;

        var failing = (
            from run in batch.Runs
            let shortfall = checks.Select(check => check.Check(run)).FirstOrDefault(found => found is not null)
            where shortfall is not null
            select (Run: run, Shortfall: shortfall)
        ).ToList();
        foreach (var alike in failing.GroupBy(each => each.Shortfall, each => each.Run))
        {
            var share = Math.Min(1, AmountOf(alike, row) / row.Amount);
            var named = alike.Select(run => run.RunId).ToList().Some(RunsNamed);
            batch.Shortfalls.Add(
                alike.Key with
                {
                    Reason = $"{alike.Key.Reason} ({named})",
                    Holds = false,
                    Share = share,
                }
            );
        }

        var byPeriod = failing.ToLookup(each => PeriodThatLeavesOut(each.Run, each.Shortfall, batch), each => each.Run);
        foreach (var runs in byPeriod.Where(runs => runs.Key is not null))
        {
            var loss = LossOf([.. runs], row, runs.Key!);
            batch.Deliveries.Insert(batch.Deliveries.Count(load => load.Date < loss.Date), loss);
        }
    }

    private static double AmountOf(IEnumerable<RunRow> runs, BatchRow batch) =>
        runs.Sum(run => AmountUnits.Convert(run.Amount, run.Unit, batch.Unit) ?? 0);

    private static DeliveryRow LossOf(List<RunRow> runs, BatchRow batch, Period period)
    {
        var day = batch.Start > period.Start ? batch.Start : period.Start;
        var id = $"{batch.BatchId}: {runs.Count.Counted("run")} left out in {period.Id}";
        return new DeliveryRow(id, batch.BatchId, day, AmountOf(runs, batch), batch.Unit, EndUse.Loss)
        {
            Source = runs[0].Source,
            IsOfFailingRuns = true,
        };
    }

    /// <summary>The first that enforces it, from the run's own period up to that of the batch's last load.</summary>
    private Period? PeriodThatLeavesOut(RunRow run, Shortfall shortfall, Batch batch) =>
        periods.FirstOrDefault(period =>
            period.End >= run.Date
            && (period.Takes(run.Date) || batch.Deliveries.LastOrDefault()?.Date >= period.Start)
            && enforcement.Applies(shortfall, period, batch.Id, batch.ProcessId)
        );
}
