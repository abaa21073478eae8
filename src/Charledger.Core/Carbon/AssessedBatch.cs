using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Carbon;

/// <summary>A batch as the methodology judges it for one durability: measured, estimated, blended or held.</summary>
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
        (holds.Count, carbon) switch
        {
            (> 0, _) => BatchStatus.Held,
            (_, null) => BatchStatus.Blended,
            (_, { Estimate: null }) => BatchStatus.Measured,
            _ => BatchStatus.Estimated,
        };

    public IReadOnlyList<Hold> Holds => holds;

    /// <summary>The first of its holds, if each is a requirement's.</summary>
    public Hold? HoldOfRequirementAlone { get; } =
        holds is [var first, ..] && holds.All(hold => hold.IsOfRequirement) ? first : null;

    /// <summary>Where it is blended, what holds those of its loads that are in no sampled injection.</summary>
    public Hold? HoldOnOtherLoads { get; init; }

    /// <summary>The same batch, held for these reasons too.</summary>
    public AssessedBatch HeldBy(IEnumerable<Hold> more) =>
        new(batch, carbon, [.. holds.Union(more)], clampedAgainst) { HoldOnOtherLoads = HoldOnOtherLoads };

    /// <summary>What the durable fraction of one of its credited loads goes by.</summary>
    public BatchCarbon MakeUpOf(DeliveryRow load) => carbon ?? BatchCarbon.OfBlend(batch.InjectionOf(load)!);

    /// <summary>The bounds that its carbon values are clamped to for a delivery on this day, if any.</summary>
    public ControlBand? BandOn(DateOnly delivered) =>
        Status == BatchStatus.Measured ? clampedAgainst?.BandFor(batch, delivered) : null;

    /// <summary>The carbon that its own measurements give a delivery on this day. Null unless it is measured.</summary>
    public Fraction? MeasuredOn(DateOnly delivered) => Status == BatchStatus.Measured ? CarbonOn(delivered) : null;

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
