using Charledger.Core.Batches;
using Charledger.Core.Labs;

namespace Charledger.Core.Processes;

/// <summary>The moments of each value that an estimate draws on, over some measurements.</summary>
internal readonly record struct PoolMoments(Moments Carbon, Moments HCorg, Moments RoFraction, Moments Residual)
{
    public static PoolMoments Of(Measurement measurement)
    {
        var (share, residual) = ReflectanceSamples.MomentsOf(measurement.Sample);
        return new(
            Moments.Of(measurement.Carbon.Value),
            measurement.Sample[LabKey.HCorg] is { } ratio ? Moments.Of(ratio) : default,
            share,
            residual
        );
    }

    public static PoolMoments operator +(PoolMoments left, PoolMoments right) =>
        new(
            left.Carbon + right.Carbon,
            left.HCorg + right.HCorg,
            left.RoFraction + right.RoFraction,
            left.Residual + right.Residual
        );

    public static PoolMoments operator -(PoolMoments left, PoolMoments right) =>
        new(
            left.Carbon - right.Carbon,
            left.HCorg - right.HCorg,
            left.RoFraction - right.RoFraction,
            left.Residual - right.Residual
        );
}
