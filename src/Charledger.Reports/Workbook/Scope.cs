using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Reports.Workbook;

/// <summary>The measurements of a process from one day up to, but not on, another.</summary>
/// <param name="Without">A batch whose own measurements fall in it and must not count.</param>
internal sealed record Window(ProcessHistory Process, DateOnly From, DateOnly Before, Batch? Without = null);

/// <summary>What a period's credits rest on, and how much of that fits on a sheet.</summary>
internal sealed class Scope
{
    public Scope(ProjectCalculation calculation, Period period, int rowLimit)
    {
        (Project, Period, Account, RowLimit) = (calculation.Project, period, calculation.AccountOf(period), rowLimit);

        // A charge that follows a delivered batch is listed even while its share is 0, since a changed mass can give it one.
        var delivered = Account.Delivered.Select(stock => stock.Batch.Id).ToHashSet();
        Charges =
        [
            .. Account.Charges.Where(due =>
                due.Share.Value > 0
                || (due.Charge.Timing is WithBatch or WithCreditedMass && delivered.Contains(due.Charge.BatchId))
            ),
        ];
        var charged = Charges.Select(due => due.Charge.BatchId).ToHashSet();
        Stocks =
        [
            .. calculation.Deliveries.Stocks.Where(stock =>
                delivered.Contains(stock.Batch.Id) || charged.Contains(stock.Batch.Id)
            ),
        ];

        var loadsFit = Account.Delivered.Sum(stock => PeriodsSoFar.Sum(each => stock.LoadsIn(each).Length)) <= rowLimit;
        Estimates = Account.Delivered.Select(EstimateWindow).OfType<Window>().ToHashSet();
        Windows =
        [
            .. Estimates
                .Concat(loadsFit ? Account.Delivered.SelectMany(ClampWindows) : [])
                .Distinct()
                .OrderBy(window => window.Process.Id)
                .ThenBy(window => window.Before)
                .ThenBy(window => window.From)
                .ThenBy(window => window.Without?.Id),
        ];
        Pooled =
        [
            .. Windows.GroupBy(
                window => window.Process,
                (process, windows) =>
                    new Window(process, windows.Min(window => window.From), windows.Max(window => window.Before))
            ),
        ];

        var sampled = Pooled
            .SelectMany(span => span.Process.Between(span.From, span.Before))
            .Select(measurement => measurement.BatchId)
            .Concat(Stocks.Select(stock => stock.Batch.Id))
            .ToHashSet();
        Sampled = [.. Project.Batches.Where(batch => batch.Samples.Count > 0 && sampled.Contains(batch.Id))];
        ListsBatches = Stocks.Count <= rowLimit && Sampled.Sum(batch => batch.Samples.Count) <= rowLimit;
        ListsDeliveries = ListsBatches && loadsFit;
    }

    public JoinedProject Project { get; }

    public Methodology Methodology => Project.Methodology;

    public Period Period { get; }

    public IEnumerable<Period> PeriodsSoFar => Project.Periods.Take(Period.Index + 1);

    public PeriodAccount Account { get; }

    public int RowLimit { get; }

    public IReadOnlyList<DueCharge> Charges { get; }

    /// <summary>The batches with a delivery or a charge in the period.</summary>
    public IReadOnlyList<BatchStock> Stocks { get; }

    /// <summary>The batches whose samples count: for themselves, or in a pool.</summary>
    public IReadOnlyList<Batch> Sampled { get; }

    /// <summary>Every pool, whether it gives an estimate or the bounds for clamping.</summary>
    public IReadOnlyList<Window> Windows { get; }

    public IReadOnlySet<Window> Estimates { get; }

    /// <summary>For each process, the span that covers all its windows.</summary>
    public IReadOnlyList<Window> Pooled { get; }

    public bool ListsBatches { get; }

    public bool ListsDeliveries { get; }

    public bool ListsCharges => Charges.Count <= RowLimit;

    public bool UsesMethodB => Methodology.UsesMethodB(Project.Settings);

    public bool UsesReflectance => Methodology.Product == Product.Biochar && Period.DurabilityYears == 1000;

    public bool UsesHCorg => Methodology.Product == Product.Biochar && !UsesReflectance;

    public string MassUnit => Methodology.Product.MassUnit;

    /// <summary>Null for a batch that is not estimated.</summary>
    public Window? EstimateWindow(BatchStock stock)
    {
        if (stock.AssessedFor(Period) is not { Status: BatchStatus.Estimated, Carbon.Estimate: { } estimate })
            return null;
        var holdsOwn = stock.Batch.Measurements.Any(own => own.Date >= estimate.From && own.Date <= estimate.To);
        return new Window(
            Project.FindProcess(stock.Batch.ProcessId)!,
            estimate.From,
            estimate.To.AddDays(1),
            holdsOwn ? stock.Batch : null
        );
    }

    /// <summary>Null where a delivery on this day takes its batch's carbon as it is.</summary>
    public Window? ClampWindow(BatchStock stock, DateOnly day) =>
        stock.AssessedFor(Period).BandOn(day) is null
            ? null
            : new Window(Project.FindProcess(stock.Batch.ProcessId)!, day.AddMonths(-ProcessHistory.PoolMonths), day);

    private IEnumerable<Window> ClampWindows(BatchStock stock) =>
        stock
            .LoadsIn(Period)
            .ToArray()
            .Where(load => load.Status == DeliveryStatus.Credited)
            .Select(load => ClampWindow(stock, load.Row.Date))
            .OfType<Window>();
}
