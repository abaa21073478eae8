using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Methodologies.SharedRequirements;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Acr.Emissions;

/// <summary>
/// The requirement <c>feedstock</c> as this protocol has it: a fate that is not known counts as bioenergy, so leakage is
/// due. The period in which the batch ends charges that leakage, if it enforces its requirements.
/// </summary>
internal sealed class DefaultBaseline(Citation source) : FeedstockSource(source)
{
    public static DefaultBaseline Declared { get; } = new(AcrText.Stated("sections 4.1 and 5.3"));

    public override string Rule => $"{base.Rule} The fate other counts as bioenergy, and bears its leakage.";

    public override string Remedy =>
        "Add the batch to feedstocks, and fill in source and the fate that it would have had.";

    private Shortfall Uncharged => new(this, "the fate other, for which no leakage is charged");

    public bool CountsAsBioenergy(FeedstockRow row, DateOnly batchEnd, JoinedProject project) =>
        row.Fate == Fate.Bioenergy || (row.Fate == Fate.Other && IsEnforcedOn(row.BatchId, batchEnd, project));

    public override Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project)
    {
        var ofSource = base.BatchCheckIn(project);
        return batch => ofSource(batch) ?? (EscapesLeakage(batch, project) ? Uncharged : null);
    }

    private bool EscapesLeakage(CheckedBatch batch, JoinedProject project) =>
        batch.Batch.Feedstocks.Exists(row => row.Fate == Fate.Other)
        && !IsEnforcedOn(batch.Row.BatchId, batch.Row.End, project);

    private bool IsEnforcedOn(Id batch, DateOnly batchEnd, JoinedProject project)
    {
        var period = project.Periods.FirstOrDefault(period => period.Takes(batchEnd)) ?? project.Periods[^1];
        return project.Enforcement.Applies(Uncharged, period, batch, project.FindBatch(batch)!.ProcessId);
    }
}
