using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Stock;

namespace Charledger.Core.Loads;

/// <summary>What became of every batch's stock.</summary>
internal sealed class Deliveries
{
    private readonly Dictionary<Id, BatchStock> byBatch;
    private readonly Tonnes[] chargedByPeriod;
    private readonly List<InjectedBlend>[] blendsByPeriod;

    /// <param name="rulesOf">The version of the methodology that a period's loads are judged under.</param>
    public Deliveries(JoinedProject project, Func<Period, ILoadRules> rulesOf)
    {
        Project = project;
        var judges = JudgesOf(project, rulesOf);
        var loadMoisture = rulesOf(project.Periods[0]).LoadMoisture;
        Stocks =
        [
            .. from batch in project.Batches
            let mass = new BatchMass(batch, project.Product, loadMoisture)
            select new BatchStock(batch, mass, project.Periods, judges),
        ];
        byBatch = Stocks.ToDictionary(stock => stock.Batch.Id);
        blendsByPeriod = [.. project.Periods.Select(period => InjectedBlend.SettleAll(Stocks, period))];
        chargedByPeriod = [.. project.Periods.Select(ChargedIn)];
    }

    public JoinedProject Project { get; }

    /// <summary>In the order of the project's batches.</summary>
    public IReadOnlyList<BatchStock> Stocks { get; }

    public BatchStock? Find(Id batch) => byBatch.GetValueOrDefault(batch);

    /// <summary>The sampled injections with a row in the period, in order of id.</summary>
    public IReadOnlyList<InjectedBlend> BlendsIn(Period period) => blendsByPeriod[period.Index];

    /// <summary>The mass credited and lost in the first so many periods.</summary>
    public Tonnes ChargedBefore(int periodIndex) => new(chargedByPeriod.Take(periodIndex).Sum(mass => mass.Value));

    public Tonnes ChargedThrough(Period period) => ChargedBefore(period.Index + 1);

    private Tonnes ChargedIn(Period period) => new(Stocks.Sum(stock => stock.OutflowIn(period).Charged.Value));

    /// <summary>
    /// One for each period. Periods with the same rules share theirs, so that a batch is assessed once.
    /// </summary>
    private static List<LoadJudge> JudgesOf(JoinedProject project, Func<Period, ILoadRules> rulesOf)
    {
        var checks = new LoadChecks(project);
        var temperatures = new SoilTemperatures(project.Records.Temperatures);
        var terms = project.Periods.Select(period => (Rules: rulesOf(period), Years: period.DurabilityYears)).ToList();
        var judges = terms
            .Distinct()
            .ToDictionary(each => each, each => new LoadJudge(project, each.Rules, each.Years, checks, temperatures));
        return [.. terms.Select(each => judges[each])];
    }
}
