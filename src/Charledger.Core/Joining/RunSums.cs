using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Joining;

/// <summary>Sums runs into their batches. A batch that only runs name gets its row from them.</summary>
internal sealed class RunSums(List<Finding> findings)
{
    /// <summary>How far a batch's own amount may lie from the sum of its runs without a warning.</summary>
    private const double AgreedShare = 0.01;

    private readonly List<BatchRow> batches = [];
    private readonly List<RejectedRow> faulty = [];

    /// <summary>Afterwards every batch is complete or rejected, and every run has a batch.</summary>
    public static RecordSet IntoBatches(RecordSet records, List<Finding> findings)
    {
        var sums = new RunSums(findings);
        var runs = records.Runs.ToLookup(run => run.BatchId);
        var rejected = records.Rejected.ToLookup(row => row.Kind);
        var faultyRuns = rejected[RecordKind.Runs].ToLookup(run => run.BatchId);
        var withoutBatch = faultyRuns[default].DistinctBy(run => run.Date).ToList();
        foreach (var row in records.Batches)
        {
            if (runs.Contains(row.BatchId))
                sums.Complete(row, InOrder(runs[row.BatchId]));
            else if (faultyRuns.Contains(row.BatchId))
                sums.RejectForItsRuns(row);
            else if (withoutBatch.Find(run => MayBeOf(row, run)) is { } run)
                sums.RejectForRunWithoutBatch(row, run);
            else
                sums.AddWithoutRuns(row);
        }

        HashSet<Id> known =
        [
            .. records.Batches.Select(row => row.BatchId),
            .. rejected[RecordKind.Batches].Select(row => row.Key),
        ];
        foreach (var ofBatch in runs.Where(ofBatch => known.Add(ofBatch.Key)))
            sums.AddWithoutRow(InOrder(ofBatch));
        foreach (var run in rejected[RecordKind.Runs].Where(run => !run.BatchId.IsEmpty && known.Add(run.BatchId)))
            sums.faulty.Add(run with { Kind = RecordKind.Batches, Key = run.BatchId });
        return records with { Batches = sums.batches, Rejected = [.. records.Rejected, .. sums.faulty] };
    }

    private static List<RunRow> InOrder(IEnumerable<RunRow> runs) =>
        [.. runs.OrderBy(run => run.Date).ThenBy(run => run.RunId)];

    private static bool MayBeOf(BatchRow batch, RejectedRow run) =>
        run.Date is not { } day || (batch.Start <= day && day <= batch.End);

    private void AddWithoutRow(List<RunRow> runs)
    {
        var processes = runs.Select(run => run.ProcessId).Where(id => !id.IsEmpty).Distinct().ToList();
        var row = new BatchRow(
            runs[0].BatchId,
            processes is [var only] ? only : default,
            runs[0].Date,
            default,
            0,
            default
        )
        {
            Source = runs[0].Source,
        };
        if (processes.Count == 0)
        {
            Reject(
                row,
                "batch-row-missing",
                $"batch {row.BatchId} has runs, but no process. "
                    + "Give it a row in batches, or give its runs a process_id."
            );
        }
        else if (processes.Count > 1)
        {
            Reject(
                row,
                "runs-disagree",
                $"the runs of batch {row.BatchId} name several processes: {processes.Some()}. "
                    + "Correct them, or give each process its own batch."
            );
        }
        else
        {
            Complete(row, runs);
        }
    }

    private void Complete(BatchRow row, List<RunRow> runs)
    {
        if (Sum(runs, row.Amount > 0 ? row.Unit : runs[0].Unit) is { } sum)
        {
            AddWithRuns(row, runs, sum);
        }
        else
        {
            Reject(
                row,
                "runs-disagree",
                $"batch {row.BatchId} and its runs are not all in fresh mass, "
                    + "all in dry mass or all in volume, so they cannot be added up or compared. "
                    + "Give the runs in one kind of unit, and leave the batch's own amount empty."
            );
        }
    }

    /// <summary>Its own amount may be more than its runs would add up to, so it cannot stand in for them.</summary>
    private void RejectForItsRuns(BatchRow row) =>
        Reject(row, "runs-held", $"every run of batch {row.BatchId} is held, and so the batch is. Correct its runs.");

    private void RejectForRunWithoutBatch(BatchRow row, RejectedRow run) =>
        Reject(
            row,
            "runs-held",
            $"the run in {run.Source} names no batch, and may be the only run of batch {row.BatchId}, "
                + "which is therefore held. Give that run its batch."
        );

    private void AddWithoutRuns(BatchRow row)
    {
        (string Name, bool IsEmpty)[] cells =
        [
            ("start", row.Start == default),
            ("end", row.End == default),
            ("amount", row.Amount == 0),
        ];
        if (Array.Find(cells, cell => cell.IsEmpty).Name is { } empty)
            Reject(row, "missing-value", $"{empty} is empty. Fill it in, or add the runs of batch {row.BatchId}.");
        else
            batches.Add(row);
    }

    private void AddWithRuns(BatchRow row, List<RunRow> runs, double sum)
    {
        var unit = row.Amount > 0 ? row.Unit : runs[0].Unit;
        var feedstocks = runs.Select(run => run.Feedstock).Where(name => !name.IsEmpty).Distinct().Order();
        var batch = row with
        {
            Start = row.Start == default ? runs[0].Date : row.Start,
            End = row.End == default ? runs[^1].Date : row.End,
            Amount = row.Amount > 0 ? Math.Min(row.Amount, sum) : sum,
            Unit = unit,
            Feedstock = row.Feedstock.IsEmpty ? string.Join(" + ", feedstocks) : row.Feedstock,
            MoisturePct = row.MoisturePct ?? Percent.OrNull(WeightedMean(runs, run => run.MoisturePct?.Value)),
            BulkDensityTM3 = row.BulkDensityTM3 ?? WeightedMean(runs, run => run.BulkDensityTM3),
            TempC = row.TempC ?? WeightedMean(runs, run => run.TempC),
        };
        if (batch.End < batch.Start || batch.Amount == 0)
        {
            Reject(
                row,
                "out-of-range",
                $"with its runs, batch {row.BatchId} produced nothing, or ends before it starts. "
                    + "Correct its dates or its runs."
            );
            return;
        }
        batches.Add(batch);
        if (row.Amount > 0 && Math.Abs(row.Amount - sum) >= AgreedShare * Math.Max(row.Amount, sum))
        {
            var word = AmountUnits.Column.WordFor(unit);
            Warn(
                row,
                "runs-differ",
                $"batch {row.BatchId} has an amount of {row.Amount.Show()} {word}, "
                    + $"but its runs add up to {sum.Show()} {word}. The lower counts. "
                    + "Correct the amount, or add the runs that are missing."
            );
        }
        if (runs[0].Date < batch.Start || runs[^1].Date > batch.End)
        {
            Warn(
                row,
                "runs-outside-batch",
                $"the runs of batch {row.BatchId} go from {runs[0].Date:O} to {runs[^1].Date:O}, "
                    + "which is beyond its own start or end. "
                    + "Correct the dates, or the batch that those runs name."
            );
        }
    }

    /// <summary>Null if some run's unit does not convert.</summary>
    private static double? Sum(List<RunRow> runs, AmountUnit unit)
    {
        var amounts = runs.ConvertAll(run => AmountUnits.Convert(run.Amount, run.Unit, unit));
        return amounts.Contains(null) ? null : Math.Round(amounts.Sum() ?? 0, 9);
    }

    /// <summary>Over the runs that have the value, each by its amount.</summary>
    private static double? WeightedMean(List<RunRow> runs, Func<RunRow, double?> valueOf)
    {
        var (weighted, whole) = (0.0, 0.0);
        foreach (var run in runs)
        {
            if (valueOf(run) is { } value)
            {
                (weighted, whole) = (
                    weighted + (value * run.Amount * run.Unit.Size()),
                    whole + (run.Amount * run.Unit.Size())
                );
            }
        }
        return whole > 0 ? Math.Round(weighted / whole, 9) : null;
    }

    private void Reject(BatchRow row, string code, string message)
    {
        findings.Add(row.Source.Finding(code, Severity.Held, message) with { BatchId = row.BatchId.Text });
        faulty.Add(BatchRecords.Table.Rejected(row)!);
    }

    private void Warn(BatchRow row, string code, string message) =>
        findings.Add(row.Source.Finding(code, Severity.Warning, message) with { BatchId = row.BatchId.Text });
}
