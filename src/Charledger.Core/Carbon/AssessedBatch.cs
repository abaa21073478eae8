using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Carbon;

/// <summary>A batch as the methodology judges it for one durability: measured, estimated or held.</summary>
internal sealed class AssessedBatch
{
    private readonly ProcessHistory? clampedAgainst;

    public AssessedBatch(Batch batch, BatchMass mass, CarbonOrHold carbon, int years, JoinedProject project)
    {
        (Batch, Carbon) = (batch, carbon.Carbon);
        List<Hold> holds = [.. batch.Holds];
        if (batch.Row is not null)
        {
            // While a result is awaited, held or disputed, that is the one thing to mend; what it would supply is not missed twice.
            if (holds.Count == 0)
            {
                holds.AddRange(
                    new[]
                    {
                        carbon.Hold,
                        mass.Hold,
                        Carbon is null ? null : project.Methodology.MissingFor(years, Carbon),
                    }.OfType<Hold>()
                );
            }

            holds.AddRange(project.Methodology.Holds(batch, Carbon, project));
        }

        Holds = holds;
        Status =
            holds.Count > 0 ? BatchStatus.Held
            : Carbon!.Estimate is null ? BatchStatus.Measured
            : BatchStatus.Estimated;
        if (Status == BatchStatus.Measured && project.Methodology.ClampsOutliers(project.Settings))
            clampedAgainst = project.FindProcess(batch.ProcessId);
    }

    public Batch Batch { get; }

    public BatchCarbon? Carbon { get; }

    public BatchStatus Status { get; }

    public IReadOnlyList<Hold> Holds { get; }

    /// <summary>The bounds that its carbon values are clamped to for a delivery on this day, if any.</summary>
    public ControlBand? BandOn(DateOnly delivered) => clampedAgainst?.BandFor(Batch, delivered);

    public Fraction CarbonOn(DateOnly delivered)
    {
        if (BandOn(delivered) is not { } band)
            return Fraction.FromPct(Carbon!.CarbonPct);

        var sum = 0.0;
        foreach (var measurement in Batch.Measurements)
            sum += band.Clamp(measurement.CarbonPct);
        return Fraction.FromPct(sum / Batch.Measurements.Count);
    }
}
