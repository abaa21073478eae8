using Charledger.Core.Batches;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Checklists;

/// <summary>All that falls short of one requirement in one period, and is either waived or not.</summary>
internal sealed class ShortfallTally
{
    private const int MostDeliveries = 100;
    private const int MostReasons = 5;
    private const int NamesShown = 4;

    private readonly OrderedDictionary<(string Reason, string Noun), Named> reasons = [];
    private readonly Named deliveries = new(MostDeliveries);
    private readonly List<string> batches = [];
    private readonly List<string> parts = [];
    private Batch? counted;
    private DeliveryRow? countedLoad;
    private double countedShare;

    public bool IsEmpty => reasons.Count == 0;

    public double Tco2e { get; private set; }

    public IReadOnlyList<string> Batches => batches;

    public IReadOnlyList<string> Deliveries => deliveries.First;

    public int DeliveryCount => deliveries.Count;

    public IReadOnlyList<string> Parts => parts;

    public RowSource? Source { get; private set; }

    public List<string> Reasons =>
        [
            .. reasons.Take(MostReasons).Select(entry => Sentence(entry.Key.Reason, entry.Key.Noun, entry.Value)),
            .. reasons.Count > MostReasons ? [$"There are {reasons.Count - MostReasons} more."] : Array.Empty<string>(),
        ];

    /// <summary>The tonnes of a batch count once, however many shortfalls it has.</summary>
    public void AddBatch(Shortfall shortfall, Batch batch, double tco2e)
    {
        Note(shortfall, "batch", batch.Id.Text, batch, batch.Source);
        var share = Math.Min(shortfall.Share, 1 - countedShare);
        countedShare += share;
        Tco2e += share * tco2e;
    }

    /// <summary>So do those of a load, and not again if they have counted with its batch.</summary>
    public void AddLoad(Shortfall shortfall, Batch batch, DeliveryRow load, double tco2e)
    {
        Note(shortfall, "load", load.DeliveryId.Text, batch, load.Source);
        if (ReferenceEquals(load, countedLoad))
            return;
        countedLoad = load;
        deliveries.Add(load.DeliveryId.Text);
        Tco2e += (1 - countedShare) * tco2e;
    }

    public void AddCharge(Shortfall shortfall, string id, RowSource source, double tco2e)
    {
        Note(shortfall, "charge", id, batch: null, source);
        Tco2e += tco2e;
    }

    /// <summary>All of the period's tonnes rest on each such shortfall.</summary>
    public void AddPeriod(Shortfall shortfall, double tco2e)
    {
        reasons.TryAdd((shortfall.Reason, ""), new(0));
        if (shortfall.Part is { } part && !parts.Contains(part))
            parts.Add(part);
        Tco2e = tco2e;
    }

    private static string Sentence(string reason, string noun, Named named)
    {
        var phrase = char.ToUpperInvariant(reason[0]) + reason[1..];
        var nouns = noun == "batch" ? "batches" : $"{noun}s";
        var more = named.Count > named.First.Count ? $" and {named.Count - named.First.Count} more" : "";
        return named.Count switch
        {
            0 => $"{phrase}.",
            1 => $"{phrase}: {noun} {named.First[0]}.",
            _ => $"{phrase}: {nouns} {named.First.Some()}{more}.",
        };
    }

    /// <summary>A batch's shortfalls and those of its loads come one after the other.</summary>
    private void Note(Shortfall shortfall, string noun, string id, Batch? batch, RowSource source)
    {
        NamedFor(shortfall, noun).Add(id);
        Source ??= source;
        if (batch is null || batch == counted)
            return;
        (counted, countedShare) = (batch, 0);
        batches.Add(batch.Id.Text);
    }

    /// <summary>A million loads may have the same reason, one after the other.</summary>
    private Named NamedFor(Shortfall shortfall, string noun)
    {
        var key = (shortfall.Reason, noun);
        if (reasons.Count > 0 && reasons.GetAt(reasons.Count - 1) is var latest && latest.Key == key)
            return latest.Value;
        return reasons.TryGetValue(key, out var known) ? known : reasons[key] = new(NamesShown);
    }

    /// <summary>How many rows there are, and the ids of the first few. The rows of a blend among those count once.</summary>
    private sealed class Named(int most)
    {
        public List<string> First { get; } = [];

        public int Count { get; private set; }

        public void Add(string id)
        {
            if (First.Count < most && First.Contains(id))
                return;
            if (Count++ < most)
                First.Add(id);
        }
    }
}
