using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>Estimates an unsampled batch, conservatively, from its process's measurements in the 6 months before it started.</summary>
internal sealed class MethodB(IsometricProtocol protocol, JoinedProject project)
{
    /// <summary>The tenth batch in a row without a full set of measurements is held.</summary>
    public const int LongestUnsampledRun = 9;

    private readonly Dictionary<(Id Process, DateOnly Start), Pool?> pools = [];

    public CarbonOrHold Estimate(Batch batch)
    {
        var process = project.FindProcess(batch.ProcessId)!;
        var start = batch.Row!.Start;
        var remedy =
            $"A full set of {protocol.SamplesPerBatch.Counted("measurement")} releases it; it has {batch.Measurements.Count}.";
        if (protocol.UnlockCount(process, start) is < ProcessHistory.EstablishedAfter and var count)
        {
            return new Hold(
                "method-b-locked",
                $"Method B needs {ProcessHistory.EstablishedAfter} {protocol.UnlockUnit} of process {process.Id} from before {start.Iso()}, and there are {count}. {remedy}"
            );
        }

        if (process.UnsampledRun(batch) is > LongestUnsampledRun and var run)
        {
            return new Hold(
                "method-b-cadence",
                $"It makes {run} batches in a row of process {process.Id} without a full set of measurements, and Method B allows {LongestUnsampledRun}. {remedy}"
            );
        }

        if (PoolFor(batch, process, start) is not { } pool)
        {
            return new Hold(
                "method-b-pool",
                $"Other batches of process {process.Id} have under {ProcessHistory.SmallestPool} measurements in the {ProcessHistory.PoolMonths} months before {start.Iso()}. {remedy}"
            );
        }

        var own = ReflectanceSamples.Summary(batch.Samples);
        return BatchCarbon.Estimated(
            batch,
            pool.Estimate,
            pool.Reflectance is null
                ? null
                : pool.Reflectance with
                {
                    N = Math.Min(pool.Reflectance.N, IsometricThousandYears.LeastSamples),
                    Ceiling = own?.RoFraction * own?.Residual,
                }
        );
    }

    /// <summary>Batches that start on one day share a pool, unless it would hold one of their own samples.</summary>
    private Pool? PoolFor(Batch batch, ProcessHistory process, DateOnly start)
    {
        var from = start.AddMonths(-ProcessHistory.PoolMonths);
        if (batch.Measurements.Any(own => own.Date < start))
        {
            List<Measurement> others =
            [
                .. process.Between(from, start).Where(measurement => measurement.BatchId != batch.Id),
            ];
            return Pool.Of(
                others,
                others.Aggregate(default(PoolMoments), (total, each) => total + PoolMoments.Of(each)),
                from,
                start
            );
        }

        if (!pools.TryGetValue((process.Id, start), out var pool))
        {
            pools[(process.Id, start)] = pool = Pool.Of(
                process.Between(from, start),
                process.MomentsBetween(from, start),
                from,
                start
            );
        }

        return pool;
    }

    private sealed record Pool(EstimateLine Estimate, ReflectanceLine? Reflectance)
    {
        public static Pool? Of(
            IReadOnlyList<Measurement> measurements,
            PoolMoments moments,
            DateOnly from,
            DateOnly start
        )
        {
            if (measurements.Count < ProcessHistory.SmallestPool)
                return null;

            var (raw, ratio) = (moments.Carbon, moments.HCorg);
            var band = raw.Band;
            List<ClampLine> clamps =
            [
                .. measurements
                    .Where(measurement => band.Clamp(measurement.CarbonPct) != measurement.CarbonPct)
                    .Select(measurement => new ClampLine(
                        measurement.Sample.Row.SampleId.Text,
                        measurement.Date,
                        measurement.CarbonPct,
                        band.Clamp(measurement.CarbonPct)
                    )),
            ];
            var carbon =
                raw
                - Moments.Of(clamps.Select(clamp => clamp.RawPct))
                + Moments.Of(clamps.Select(clamp => clamp.ClampedPct));
            var hasRatio = ratio.N >= ProcessHistory.SmallestPool;

            var estimate = new EstimateLine(
                from,
                start.AddDays(-1),
                carbon.N,
                raw.Mean,
                raw.Sigma,
                carbon.Mean,
                carbon.Sigma,
                CarbonPct: Math.Max(0, carbon.Mean - carbon.StandardError),
                Working: $"μ − σ/√n = {carbon.Mean.Show(4)} − {carbon.Sigma.Show(4)}/√{carbon.N}"
            )
            {
                HCorg = hasRatio ? ratio.Mean + ratio.StandardError : null,
                HCorgWorking = hasRatio ? $"μ + σ/√n = {ratio.Mean.Show(6)} + {ratio.Sigma.Show(6)}/√{ratio.N}" : null,
                Winsorized = clamps,
            };
            return new Pool(estimate, ReflectanceSamples.Summary(moments.RoFraction, moments.Residual));
        }
    }
}
