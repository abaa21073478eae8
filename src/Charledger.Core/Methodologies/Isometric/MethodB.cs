using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using Charledger.Core.Sampling;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>
/// Estimates a batch that lacks a full set of measurements, from those of its process before it started.
/// </summary>
internal sealed class MethodB(JoinedProject project, SamplingPlan plan, int samplesPerBatch)
{
    private readonly Dictionary<(Id Process, DateOnly Start), MethodBPool?> pools = [];

    public CarbonOrHold Estimate(Batch batch)
    {
        var process = project.FindProcess(batch.ProcessId)!;
        var start = batch.Row!.Start;

        var established = plan.UnlockCount(process, start);
        if (established < plan.Pools.EstablishedAfter.Count)
        {
            return Held(
                "method-b-locked",
                $"Method B needs {plan.Pools.EstablishedAfter} {plan.UnlockUnit} of process {process.Id} "
                    + $"from before {start.Iso()}, and there are {established}."
            );
        }

        var run = process.UnsampledRun(batch);
        if (run > plan.LongestUnsampledRun.Count)
        {
            return Held(
                "method-b-cadence",
                $"It makes {run} batches in a row of process {process.Id} without a full set of measurements, "
                    + $"and Method B allows {plan.LongestUnsampledRun}."
            );
        }

        if (PoolFor(batch, process, start) is not { } pool)
        {
            return Held(
                "method-b-pool",
                $"Other batches of process {process.Id} have under {plan.Pools.Smallest} measurements "
                    + $"in the {plan.Pools.Months} months before {start.Iso()}."
            );
        }

        return BatchCarbon.Estimated(batch, pool.Estimate, pool.ReflectanceFor(batch));

        Hold Held(string code, string cause) =>
            new(
                code,
                $"{cause} A full set of {samplesPerBatch.Counted("measurement")} releases it; it has {batch.Measurements.Count}."
            );
    }

    /// <summary>Batches that start on one day share a pool, unless it would hold one of their own samples.</summary>
    private MethodBPool? PoolFor(Batch batch, ProcessHistory process, DateOnly start)
    {
        var from = plan.Pools.StartBefore(start);
        if (batch.Measurements.Any(own => own.Date < start))
        {
            var others = process.Between(from, start).Where(measurement => measurement.BatchId != batch.Id).ToList();
            return PoolOf(
                others,
                others.Aggregate(default(PoolMoments), (total, each) => total + PoolMoments.Of(each))
            );
        }

        if (pools.TryGetValue((process.Id, start), out var shared))
            return shared;
        return pools[(process.Id, start)] = PoolOf(process.Between(from, start), process.MomentsBetween(from, start));

        MethodBPool? PoolOf(IReadOnlyList<Measurement> measurements, PoolMoments moments) =>
            measurements.Count < plan.Pools.Smallest.Count
                ? null
                : new MethodBPool(measurements, moments, from, start, plan.Pools);
    }
}
