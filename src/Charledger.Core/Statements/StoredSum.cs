using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>Adds up credited loads into one <see cref="StoredTerm"/>.</summary>
internal sealed class StoredSum
{
    private const int MostSources = 5;

    private readonly List<RowSource> sources = [];
    private Load first;
    private Tonnes mass;
    private TonnesOfCarbon carbon;
    private TonnesOfCarbon durableCarbon;
    private Tco2e stored;
    private int count;
    private bool mixesEquations;

    public void Add(in Load load)
    {
        if (count++ == 0)
            first = load;
        mixesEquations |= load.Durability != first.Durability;
        mass += load.Credited;
        carbon += load.Credited.CarbonAt(load.Carbon);
        durableCarbon += load.Credited.CarbonAt(load.Carbon) * load.DurableFraction;
        stored += load.Stored;
        if (sources.Count < MostSources)
            sources.Add(load.Row.Source);
    }

    public StoredTerm Term(string working)
    {
        var (content, durable) =
            carbon.Value > 0
                ? (carbon.ContentOf(mass), durableCarbon.ShareOf(carbon))
                : (first.Carbon, first.DurableFraction);
        var durability = mixesEquations ? null : first.Durability;
        return new StoredTerm(
            mass.Value,
            content.AsPercent.Value,
            durable.Value,
            stored.Value,
            working,
            durability?.Citation ?? "By each delivery's end use",
            count,
            sources
        )
        {
            Equation = durability?.InSymbols,
        };
    }
}
