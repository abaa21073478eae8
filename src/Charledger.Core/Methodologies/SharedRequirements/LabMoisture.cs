using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>A typed moisture that is too low credits water as biochar.</summary>
/// <param name="samples">How many of a batch's samples must give a moisture.</param>
internal sealed class LabMoisture(Parameter samples, Citation source) : Requirement("lab-moisture", source), IBatchCheck
{
    public override string Title => "Moisture from a laboratory";

    public override string Rule =>
        $"A batch whose dry mass, or that of a load, rests on a moisture has {samples.Count.Counted("sample")} with a laboratory's moisture. "
        + "An estimated batch may use a moisture in its own row, with evidence.";

    public override string Remedy =>
        "Have the laboratory report the moisture of the batch's samples. For an estimated batch, fill in "
        + "moisture_pct in batches, and name the record of that measurement under evidence.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Batches;

    public override bool TakesEvidence => true;

    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project) => batch => Check(batch, project);

    private static bool RestsOnMoisture(CheckedBatch batch) =>
        batch.Mass.TakesOutWater
        || batch.Batch.Deliveries.Exists(load =>
            load.MayStore() && batch.Mass.WeighingOf(load).MoisturePct is not null
        );

    private Shortfall? Check(CheckedBatch batch, JoinedProject project)
    {
        // A batch with no carbon yet is held for its results, which may well bring a moisture.
        var measured = batch.Batch.Samples.Count(sample => sample[LabKey.MoisturePct] is not null);
        if (measured >= samples.Count || batch.Carbon is null || !RestsOnMoisture(batch))
            return null;
        if (batch.Carbon.Estimate is null)
            return new(this, measured == 0 ? "no laboratory moisture" : $"under {samples} samples with a moisture");

        var isShown = measured > 0 || (batch.Row.MoisturePct is not null && project.Evidence.Of(batch.Row).Any());
        return isShown ? null : new(this, "estimated, and no evidence of its moisture");
    }
}
