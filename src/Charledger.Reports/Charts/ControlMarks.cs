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
    List<BatchLine> Estimated,
    LeftOut LeftOut
)
{
    private const int MostOfAKind = 400;

    /// <param name="batches">Those of other processes are passed over, as are their reviews.</param>
    public static ControlMarks Of(ProcessLine process, IEnumerable<BatchLine> batches, IEnumerable<ReviewLine> reviews)
    {
        var (points, leftOut) = ChartSelection.Of(process, reviews);
        var marked = batches.Where(batch => new Id(batch.ProcessId) == process.Id && IsMarked(batch)).ToList();
        var drawn = ChartSelection.Evenly(marked, MostOfAKind);
        var clamps = drawn
            .SelectMany(batch => batch.Clamps)
            .Concat(drawn.SelectMany(batch => batch.Estimate?.Winsorized ?? []));
        return new(
            [.. points.Where(point => point.Outlier is null)],
            [.. points.Where(point => point.Outlier is not null)],
            [.. points.Where(point => point is { Mean: not null, Sigma: not null }).DistinctBy(point => point.Date)],
            ChartSelection.Evenly(clamps.DistinctBy(clamp => clamp.SampleId), MostOfAKind),
            [.. drawn.Where(batch => batch is { Status: BatchStatus.Estimated, Start: not null, CarbonPct: not null })],
            leftOut with
            {
                Batches = marked.Count - drawn.Count,
            }
        );
    }

    public static bool IsMarked(BatchLine batch) => batch.Estimate is not null || batch.Clamps.Count > 0;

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
}
