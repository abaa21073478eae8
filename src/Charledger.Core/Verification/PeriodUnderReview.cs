using Charledger.Core.Credits;
using Charledger.Core.Projects;
using Charledger.Core.Statements;

namespace Charledger.Core.Verification;

/// <summary>All that verifying needs of one period as the files stand. Unlike a calculation, threads may share it.</summary>
internal sealed class PeriodUnderReview
{
    private readonly Dictionary<Population, IReadOnlyList<CheckItem>> populations;
    private readonly Dictionary<string, CheckItem> byKey = new(StringComparer.OrdinalIgnoreCase);

    public PeriodUnderReview(ProjectCalculation calculation, Period period)
    {
        var statement = calculation.StatementOf(period);
        var items = new CheckItems(new(calculation, period), new(calculation.Evidence));
        (Project, Period, Status, Totals) = (statement.Project, period, statement.Status, statement.Totals);
        Digest = PeriodDigest.Of(calculation, statement);
        populations = Enum.GetValues<Population>().ToDictionary(population => population, items.Of);
        foreach (var item in populations.Values.SelectMany(population => population))
            byKey.TryAdd(item.Key, item);
    }

    public string Project { get; }

    public Period Period { get; }

    public StatementStatus Status { get; }

    public Totals Totals { get; }

    public PeriodDigest Digest { get; }

    public int ItemCount => byKey.Count;

    /// <summary>Those on which any tonne rests.</summary>
    public IEnumerable<CheckItem> ToDrawFrom(Population population) =>
        populations[population].Where(item => item.Tco2e > 0);

    public CheckItem? Find(string key) => byKey.GetValueOrDefault(key.Trim());
}
