using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;

namespace Charledger.Core.Carbon;

/// <summary>A batch as the methodology judges it for one durability: measured, estimated or held.</summary>
/// <param name="clampedAgainst">
/// The process whose other batches bound its carbon values, where they are clamped.
/// </param>
internal sealed class AssessedBatch(
    Batch batch,
    BatchCarbon? carbon,
    IReadOnlyList<Hold> holds,
    ProcessHistory? clampedAgainst
)
{
    public Batch Batch => batch;

    public BatchCarbon? Carbon => carbon;

    public BatchStatus Status { get; } =
        (holds.Count, carbon?.Estimate) switch
        {
            (> 0, _) => BatchStatus.Held,
            (_, null) => BatchStatus.Measured,
            _ => BatchStatus.Estimated,
        };

    public IReadOnlyList<Hold> Holds => holds;

    /// <summary>The same batch, held for these reasons too.</summary>
    public AssessedBatch HeldBy(IEnumerable<Hold> more) => new(batch, carbon, [.. holds.Union(more)], clampedAgainst);

    /// <summary>The bounds that its carbon values are clamped to for a delivery on this day, if any.</summary>
    public ControlBand? BandOn(DateOnly delivered) =>
        Status == BatchStatus.Measured ? clampedAgainst?.BandFor(batch, delivered) : null;

    public Fraction CarbonOn(DateOnly delivered)
    {
        if (BandOn(delivered) is not { } band)
            return carbon!.Content.AsFraction;

        var sum = 0.0;
        foreach (var measurement in batch.Measurements)
            sum += band.Clamp(measurement.Carbon).Value;
        return new Percent(sum / batch.Measurements.Count).AsFraction;
    }
}
