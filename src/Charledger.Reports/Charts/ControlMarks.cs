using Charledger.Core;
using Charledger.Core.Carbon;
using Charledger.Core.Sampling;
using Charledger.Core.Statements;

namespace Charledger.Reports.Charts;

/// <summary>What a control chart draws. Where there are too many marks of a kind, it has an even selection.</summary>
/// <param name="Banded">One measurement of each day that has a mean and a sigma.</param>
internal sealed record ControlMarks(
    List<ControlPoint> Ordinary,
    List<ControlPoint> Outliers,
    List<ControlPoint> Banded,
    List<ClampLine> Clamps,
    List<BatchLine> Estimated
)
{
    private const int MostOfAKind = 400;

    /// <param name="batches">Those of other processes are passed over.</param>
    public static ControlMarks Of(ProcessLine process, IEnumerable<BatchLine> batches)
    {
        var points = process.Measurements;
        var own = batches.Where(batch => new Id(batch.ProcessId) == process.Id).ToList();
        var clamps = own.SelectMany(batch => batch.Clamps)
            .Concat(own.SelectMany(batch => batch.Estimate?.Winsorized ?? []));
        return new(
            Thinned(points.Where(point => point.Outlier is null)),
            Thinned(points.Where(point => point.Outlier is not null)),
            Thinned(
                points.Where(point => point is { Mean: not null, Sigma: not null }).DistinctBy(point => point.Date)
            ),
            Thinned(clamps.DistinctBy(clamp => clamp.SampleId)),
            Thinned(
                own.Where(batch => batch is { Status: BatchStatus.Estimated, Start: not null, CarbonPct: not null })
            )
        );
    }

    public static double Limit(ControlPoint point, int sigmas) => point.Mean!.Value + (sigmas * point.Sigma!.Value);

    public Plot ToPlot()
    {
        List<(DateOnly Date, double Pct)> all =
        [
            .. Ordinary.Concat(Outliers).Select(point => (point.Date, point.CarbonPct)),
            .. Banded.SelectMany(point => new[] { (point.Date, Limit(point, -3)), (point.Date, Limit(point, 3)) }),
            .. Clamps.SelectMany(clamp => new[] { (clamp.Date, clamp.RawPct), (clamp.Date, clamp.ClampedPct) }),
            .. Estimated.Select(batch => (batch.Start!.Value, batch.CarbonPct!.Value)),
        ];
        return new Plot([.. all.Select(mark => mark.Date)], [.. all.Select(mark => mark.Pct)]);
    }

    private static List<T> Thinned<T>(IEnumerable<T> marks)
    {
        var all = marks.ToList();
        if (all.Count <= MostOfAKind)
            return all;
        var last = all.Count - 1L;
        return [.. Enumerable.Range(0, MostOfAKind).Select(index => all[(int)(index * last / (MostOfAKind - 1))])];
    }
}
