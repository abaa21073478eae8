using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Core.Stock;

/// <summary>What became of every batch's stock.</summary>
internal sealed class Deliveries
{
    private readonly Dictionary<Id, BatchStock> byBatch;
    private readonly Tonnes[] chargedByPeriod;

    public Deliveries(JoinedProject project)
    {
        Project = project;
        var rules = new LoadRules(project);
        var estimate = project.Methodology.Estimator(project);
        Stocks = [.. project.Batches.Select(batch => new BatchStock(batch, CarbonOf(batch), rules, project))];
        byBatch = Stocks.ToDictionary(stock => stock.Batch.Id);
        chargedByPeriod =
        [
            .. project.Periods.Select(period => new Tonnes(Stocks.Sum(stock => stock.OutflowIn(period).Charged.Value))),
        ];

        // A batch that waits for a result of its own is not estimated in the meantime.
        CarbonOrHold CarbonOf(Batch batch) =>
            batch.Row is null ? default
            : batch.Measurements.Count >= project.Methodology.SamplesPerBatch ? BatchCarbon.Measured(batch)
            : batch.Holds.Count > 0 ? default(CarbonOrHold)
            : estimate(batch);
    }

    public JoinedProject Project { get; }

    /// <summary>In the order of the project's batches.</summary>
    public IReadOnlyList<BatchStock> Stocks { get; }

    public BatchStock? Find(Id batch) => byBatch.GetValueOrDefault(batch);

    /// <summary>The mass credited and lost in the first so many periods.</summary>
    public Tonnes ChargedBefore(int periodIndex) => new(chargedByPeriod.Take(periodIndex).Sum(mass => mass.Value));

    public Tonnes ChargedThrough(Period period) => ChargedBefore(period.Index + 1);
}
