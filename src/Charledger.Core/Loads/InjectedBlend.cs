using System.Text.Json.Serialization;
using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Core.Loads;

/// <summary>Whose samples give the carbon of a sampled injection.</summary>
[JsonConverter(typeof(KebabCase<CarbonSource>))]
internal enum CarbonSource
{
    Blend,
    Batches,
}

/// <summary>
/// The rows that a sampled injection has in one period. Its samples give the carbon of them all (Equation 3), unless
/// the batches' own measurements give less (Equation 4).
/// </summary>
internal sealed class InjectedBlend
{
    /// <summary>Percentages that agree to this many decimals are equal, whatever binary arithmetic makes of them.</summary>
    public const int DecimalsCompared = 9;

    private InjectedBlend(Injection injection, Period period, IEnumerable<(BatchStock Stock, int Place)> rows)
    {
        Injection = injection;
        Period = period;
        Parts = [.. rows.Select(row => new BlendPart(this, row.Stock, row.Place))];
        Credited = new(Parts.Sum(part => part.Load.Credited.Value));
        OfBatches = WeighedCarbonOfBatches();
        Source = SourceThatCounts();
    }

    public Injection Injection { get; }

    public Period Period { get; }

    /// <summary>In the order of their batches.</summary>
    public IReadOnlyList<BlendPart> Parts { get; }

    public Tonnes Credited { get; }

    /// <summary>The batches' own carbon, weighted by their credited mass. Null unless all of that mass is measured.</summary>
    public Percent? OfBatches { get; }

    /// <summary>Null where no row is credited.</summary>
    public CarbonSource? Source { get; }

    public Percent? Carbon =>
        Source switch
        {
            CarbonSource.Blend => Injection.MeanCarbon,
            CarbonSource.Batches => OfBatches,
            _ => null,
        };

    public Tco2e Stored => new(Parts.Sum(part => part.Load.Stored.Value));

    /// <summary>What its samples hold it for.</summary>
    public IEnumerable<Hold> Holds => Injection.Holds.Union(Parts[0].Stock.ChecksIn(Period).HoldsOn(Injection, Period));

    /// <summary>Finds a period's blends, in order of id, and credits their rows at the carbon that counts.</summary>
    public static List<InjectedBlend> SettleAll(IEnumerable<BatchStock> stocks, Period period)
    {
        List<InjectedBlend> blends =
        [
            .. from stock in stocks
            where stock.Batch.IsInSampledInjection
            from place in Enumerable.Range(0, stock.LoadsIn(period).Length)
            let injection = stock.Batch.InjectionOf(stock.LoadsIn(period)[place].Row)
            where injection is not null
            group (stock, place) by injection into rows
            orderby rows.Key.Id
            select new InjectedBlend(rows.Key, period, rows),
        ];
        foreach (var parts in blends.SelectMany(blend => blend.Parts).GroupBy(part => part.Stock))
            parts.Key.CreditBlends(period, [.. parts]);
        return blends;
    }

    /// <summary>
    /// A row that is not credited has no say. Otherwise one batch that waits for a poor result would lift the others to
    /// the blend's carbon.
    /// </summary>
    private Percent? WeighedCarbonOfBatches()
    {
        var credited = Parts.Where(part => part.Load.Credited.Value > 0).ToList();
        if (credited.Count == 0 || credited.Exists(part => part.OwnCarbon is null))
            return null;
        var carbon = credited.Sum(part => part.Load.Credited.Value * part.OwnCarbon!.Value.Value);
        return new Fraction(carbon / Credited.Value).AsPercent;
    }

    private CarbonSource? SourceThatCounts()
    {
        if (Parts.All(part => part.Load.Status != DeliveryStatus.Credited))
            return null;
        var batchesGiveNoMore =
            OfBatches is { } own && Math.Round(own.Value - Injection.MeanCarbon!.Value.Value, DecimalsCompared) <= 0;
        return batchesGiveNoMore ? CarbonSource.Batches : CarbonSource.Blend;
    }
}
