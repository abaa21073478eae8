using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Reports.Workbook;

/// <summary>The measurements of a process from one day up to, but not on, another.</summary>
/// <param name="Without">A batch whose own measurements fall in it and must not count.</param>
internal sealed record Window(ProcessHistory Process, DateOnly From, DateOnly Before, Batch? Without = null);

/// <summary>What a period's credits rest on, and how much of that fits on a sheet.</summary>
internal sealed class WorkbookScope
{
    private readonly List<Durability> durabilities;

    public WorkbookScope(ProjectCalculation calculation, Period period, int rowLimit)
    {
        Project = calculation.Project;
        Methodology = calculation.MethodologyOf(period);
        Period = period;
        Account = calculation.AccountOf(period);
        RowLimit = rowLimit;
        durabilities =
        [
            .. Enum.GetValues<EndUse>()
                .Select(use => Methodology.DurabilityOf(use, period.DurabilityYears, Project.Settings))
                .OfType<Durability>(),
        ];
        UsesHCorg = Uses(StorageConditions.Symbols.HCorg);
        UsesReflectanceSigmas = Uses(StorageConditions.Symbols.SigmaS) || Uses(StorageConditions.Symbols.SigmaR);
        UsesReflectance =
            UsesReflectanceSigmas || Uses(StorageConditions.Symbols.S) || Uses(StorageConditions.Symbols.R);

        var delivered = Account.Delivered.Select(stock => stock.Batch.Id).ToHashSet();
        Charges = [.. Account.Charges.Where(due => due.Share.Value > 0 || FollowsOneOf(delivered, due.Charge))];
        var listed = Charges.Select(due => due.Charge.BatchId).Concat(delivered).ToHashSet();
        Stocks = [.. calculation.Deliveries.Stocks.Where(stock => listed.Contains(stock.Batch.Id))];

        var blends = Account.Blends.Where(blend => blend.Source is not null).ToList();
        var loadsFit =
            Account.Delivered.Sum(stock => PeriodsSoFar.Sum(each => stock.LoadsIn(each).Length)) <= rowLimit
            && blends.Sum(blend => blend.Injection.Samples.Count) <= rowLimit;
        Estimates = Account.Delivered.Select(EstimateWindow).OfType<Window>().ToHashSet();
        Windows = InOrder(loadsFit ? Estimates.Concat(Account.Delivered.SelectMany(ClampWindows)) : Estimates);
        Pooled = [.. Windows.GroupBy(window => window.Process).Select(SpanOf)];
        Sampled = SampledBatches();
        ListsBatches = Stocks.Count <= rowLimit && Sampled.Sum(batch => batch.Samples.Count) <= rowLimit;
        ListsDeliveries = ListsBatches && loadsFit;
        Blends = ListsDeliveries ? blends : [];
    }

    public JoinedProject Project { get; }

    public Methodology Methodology { get; }

    public Period Period { get; }

    public IEnumerable<Period> PeriodsSoFar => Project.Periods.Take(Period.Index + 1);

    public PeriodAccount Account { get; }

    public int RowLimit { get; }

    public IReadOnlyList<DueCharge> Charges { get; }

    /// <summary>The batches with a delivery or a charge in the period.</summary>
    public IReadOnlyList<BatchStock> Stocks { get; }

    /// <summary>The batches whose samples count: for themselves, or in a pool.</summary>
    public IReadOnlyList<Batch> Sampled { get; }

    /// <summary>The sampled injections that are credited. Empty where deliveries are not listed.</summary>
    public IReadOnlyList<InjectedBlend> Blends { get; }

    /// <summary>Every pool, whether it gives an estimate or the bounds for clamping.</summary>
    public IReadOnlyList<Window> Windows { get; }

    public IReadOnlySet<Window> Estimates { get; }

    /// <summary>For each process, the span that covers all its windows.</summary>
    public IReadOnlyList<Window> Pooled { get; }

    public bool ListsBatches { get; }

    public bool ListsDeliveries { get; }

    public bool ListsRuns => ListsBatches && Stocks.Sum(stock => stock.Batch.Runs.Count) <= RowLimit;

    public bool ListsCharges => Charges.Count <= RowLimit;

    /// <summary>Only for a period that has an estimated batch.</summary>
    public PoolEstimation Estimation =>
        Methodology.EstimationOf(Project.Settings)
        ?? throw new InvalidOperationException($"{Methodology.Id} estimates batches, but gives no equations for that.");

    public bool UsesHCorg { get; }

    public bool UsesReflectance { get; }

    public bool UsesReflectanceSigmas { get; }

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
            : new Window(Project.FindProcess(stock.Batch.ProcessId)!, Methodology.Pools!.StartBefore(day), day);

    /// <summary>Such a charge is listed even while its share is 0, since a changed mass can give it one.</summary>
    private static bool FollowsOneOf(HashSet<Id> batches, Charge charge) =>
        charge.Timing is WithBatch or WithCreditedMass && batches.Contains(charge.BatchId);

    private static List<Window> InOrder(IEnumerable<Window> windows) =>
        [
            .. from window in windows.Distinct()
            orderby window.Process.Id, window.Before, window.From, window.Without?.Id
            select window,
        ];

    private static Window SpanOf(IGrouping<ProcessHistory, Window> windows) =>
        new(windows.Key, windows.Min(window => window.From), windows.Max(window => window.Before));

    /// <summary>Whether the durable fraction of any end use depends on a variable.</summary>
    private bool Uses(Variable variable) => durabilities.Exists(durability => durability.Equation.Uses(variable));

    private List<Batch> SampledBatches()
    {
        var sampled = Pooled
            .SelectMany(span => span.Process.Between(span.From, span.Before))
            .Select(measurement => measurement.BatchId)
            .Concat(Stocks.Select(stock => stock.Batch.Id))
            .ToHashSet();
        return [.. Project.Batches.Where(batch => batch.Samples.Count > 0 && sampled.Contains(batch.Id))];
    }

    private IEnumerable<Window> ClampWindows(BatchStock stock) =>
        stock
            .LoadsIn(Period)
            .ToArray()
            .Where(load => load.Status == DeliveryStatus.Credited)
            .Select(load => ClampWindow(stock, load.Row.Date))
            .OfType<Window>();
}
