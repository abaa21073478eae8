using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Stock;

namespace Charledger.Core.Carbon;

/// <summary>
/// Finds each batch's carbon, and what holds it, under one version of a methodology and one durability.
/// </summary>
internal sealed class BatchAssessor(JoinedProject project, ICarbonRules rules, int years)
{
    private readonly Func<Batch, CarbonOrHold> estimate = rules.Estimator(project);
    private readonly bool clampsOutliers = rules.ClampsOutliers(project.Settings);

    public AssessedBatch Assess(Batch batch, BatchMass mass)
    {
        if (batch.Row is null)
            return new AssessedBatch(batch, carbon: null, batch.Holds, clampedAgainst: null);

        var (carbon, noCarbon) = CarbonOf(batch);
        List<Hold> holds = [.. batch.Holds];

        // While a result is awaited, held or disputed, that is the one thing to mend.
        // What it would supply is not missed a second time.
        if (holds.Count == 0)
        {
            var noDurability = carbon is null ? null : rules.MissingFor(years, carbon);
            var unsampled = batch.IsInSampledInjection ? null : WithWordOnBlends(noCarbon);
            holds.AddRange(new[] { unsampled, mass.Hold, noDurability }.OfType<Hold>());
        }

        holds.AddRange(rules.Holds(batch, carbon, project));
        return new AssessedBatch(batch, carbon, holds, clampsOutliers ? project.FindProcess(batch.ProcessId) : null)
        {
            HoldOnOtherLoads = batch.IsInSampledInjection ? OnOtherLoads(noCarbon, batch) : null,
        };
    }

    private static Hold? OnOtherLoads(Hold? noCarbon, Batch batch) =>
        noCarbon is null
            ? null
            : noCarbon with
            {
                Message =
                    $"No row of samples names it, and batch {batch.Id} has no carbon of its own. {noCarbon.Message}",
            };

    private Hold? WithWordOnBlends(Hold? noCarbon) =>
        noCarbon is not null && rules.CountsByInjection
            ? noCarbon with
            {
                Message =
                    $"{noCarbon.Message} A sample of a blend that it went into will also do: give that row of "
                    + "samples the injection's delivery_id in place of a batch.",
            }
            : noCarbon;

    private CarbonOrHold CarbonOf(Batch batch)
    {
        if (batch.Measurements.Count >= rules.SamplesPerBatch.Count)
            return BatchCarbon.Measured(batch);

        // A batch that waits for a result of its own is not estimated in the meantime.
        return batch.Holds.Count > 0 ? default : estimate(batch);
    }
}
