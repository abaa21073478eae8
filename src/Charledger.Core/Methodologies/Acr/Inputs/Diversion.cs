using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>The feedstock that one batch kept from one fate, split by type (Eq. 3).</summary>
/// <param name="date">Its batch's end.</param>
/// <param name="samples">The sorted samples of its feedstock that count for the batch.</param>
internal sealed class Diversion(
    FeedstockRow row,
    BatchStock stock,
    DateOnly date,
    IReadOnlyList<CompositionRow> samples
)
{
    private readonly Dictionary<FeedstockType, Equation> shares = [];

    public FeedstockRow Row => row;

    public BatchStock Stock => stock;

    public DateOnly Date => date;

    public IReadOnlyList<CompositionRow> Samples => samples;

    public string Name => $"{stock.Batch.Id} {row.Feedstock}";

    public ChargeFactor DryMass { get; } = FeedstockCharges.DryMass(row, stock);

    /// <summary>
    /// A feedstock that was never sorted counts as wholly biogenic, as the protocol requires it to be.
    /// </summary>
    public ChargeFactor Biogenic =>
        new("biogenic share", samples.Count == 0 ? 1 : 1 - MeanShare(FeedstockType.NonBiogenic));

    public ChargeFactor ShareOf(FeedstockType type) =>
        new($"{type.Word()} share, from {samples.Count.Counted("sample")}", samples.Count == 0 ? 0 : MeanShare(type));

    /// <summary>Eq. 3: the mean of the samples' weight fractions.</summary>
    private Equation MeanShare(FeedstockType type)
    {
        if (shares.TryGetValue(type, out var known))
            return known;

        var fractions =
            from sample in samples
            let place = sample.Source.ToString()
            let part = new RecordedValue(
                $"{type.Word()} in {sample.CompositionId} (%)",
                sample.PctOf(type).Value,
                place
            )
            let whole = new RecordedValue($"all types in {sample.CompositionId} (%)", sample.TotalPct().Value, place)
            select part / whole;
        return shares[type] = new Equation($"{type.Word()} share of {Name}", Mean([.. fractions]));
    }
}
