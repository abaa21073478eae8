using Charledger.Core;
using Charledger.Core.Carbon;
using Charledger.Core.Quantities;
using Charledger.Core.Sampling;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Charts;

/// <summary>A process's carbon over time: measurements, μ ± 3σ, clamped values and estimated batches. Each kind of mark has a shape of its own, for print in grey.</summary>
internal static class ControlChart
{
    private const int MostOfAKind = 400;

    private static Html OutlierMark => $"<path class=\"outlier\" d=\"M0-5.5 5 4H-5z\"/>";

    private static Html ClampMark => $"<path class=\"clamp\" d=\"M-3.5-3.5h7v7h-7z\"/>";

    private static Html EstimateMark => $"<path class=\"estimate\" d=\"M0-5 5 0 0 5-5 0z\"/>";

    /// <param name="batches">Those of other processes are passed over.</param>
    public static Html Of(ProcessLine process, IEnumerable<BatchLine> batches)
    {
        if (process.Measurements.Count == 0)
            return $"<p class=\"none\">It has no measurement yet.</p>";

        var own = batches.Where(batch => new Id(batch.ProcessId) == process.Id).ToList();
        var marks = new Marks(
            Thinned(process.Measurements.Where(point => point.Outlier is null)),
            Thinned(process.Measurements.Where(point => point.Outlier is not null)),
            Thinned(
                process
                    .Measurements.Where(point => point is { Mean: not null, Sigma: not null })
                    .DistinctBy(point => point.Date)
            ),
            Thinned(
                own.SelectMany(batch => batch.Clamps)
                    .Concat(own.SelectMany(batch => batch.Estimate?.Winsorized ?? []))
                    .DistinctBy(clamp => clamp.SampleId)
            ),
            Thinned(
                own.Where(batch => batch is { Status: BatchStatus.Estimated, Start: not null, CarbonPct: not null })
            )
        );
        var plot = marks.ToPlot();
        var summary = Summary(process);
        var thinned = marks.Ordinary.Count + marks.Outliers.Count < process.Measurements.Count;
        return $"""
            <figure class="control"><svg class="chart control-chart" role="img" aria-label="Control chart of process {process.Id}. {summary}" width="100%" height="{Plot.Height
                + 26}">
            {Band(marks.Banded, plot)}{plot.Axes()}
            {Html.Each(marks.Clamps, clamp => Clamp(clamp, plot))}
            {Html.Each(marks.Ordinary, point =>
                $"<circle class=\"point\" cx=\"{plot.Across(point.Date)}%\" cy=\"{plot.Down(point.CarbonPct)}\" r=\"2.5\">{Title(point)}</circle>"
            )}
            {Html.Each(marks.Outliers, point => At(plot, point.Date, point.CarbonPct, $"{Title(point)}{OutlierMark}"))}
            {Html.Each(marks.Estimated, batch =>
                At(
                    plot,
                    batch.Start!.Value,
                    batch.CarbonPct!.Value,
                    $"<title>Batch {batch.Id}, estimated at {batch.CarbonPct.Fixed(2)} %</title>{EstimateMark}"
                )
            )}
            </svg><figcaption>{Legend(marks)}<p>{summary}{(
                thinned ? " The chart draws an even selection." : ""
            )}</p></figcaption></figure>
            """;
    }

    private static string Summary(ProcessLine process) =>
        $"Carbon in % by date: {process.Measurements.Count.Counted("measurement")} from {process.Measurements[0].Date.Iso()} to {process.Measurements[^1].Date.Iso()}, "
        + $"{process.Measurements.Count(point => point.Outlier is not null)} of them outside μ ± 3σ.";

    private static List<T> Thinned<T>(IEnumerable<T> marks)
    {
        var all = marks.ToList();
        return all.Count <= MostOfAKind
            ? all
            :
            [
                .. Enumerable
                    .Range(0, MostOfAKind)
                    .Select(index => all[(int)((long)index * (all.Count - 1) / (MostOfAKind - 1))]),
            ];
    }

    /// <summary>Paths take no percentages, so the band has a view box that is stretched to the plot.</summary>
    private static Html Band(List<ControlPoint> points, Plot plot)
    {
        if (points.Count == 0)
            return Html.Empty;

        // Half a percent on each side keeps the band of a single day visible.
        var (start, end) = (plot.Across(points[0].Date) - 0.5, plot.Across(points[^1].Date) + 0.5);
        List<Html> Edge(int sigmas) =>
            [
                Corner(start, points[0], sigmas),
                .. points.Select(point => Corner(plot.Across(point.Date), point, sigmas)),
                Corner(end, points[^1], sigmas),
            ];
        Html Corner(double across, ControlPoint point, int sigmas) =>
            $"{across:0.##},{plot.Down(Limit(point, sigmas))} ";

        return $"""
            <svg viewBox="0 0 100 {Plot.Height}" preserveAspectRatio="none" width="100%" height="{Plot.Height}"><polygon class="band" points="{Edge(
                3
            )}{Edge(-3).AsEnumerable().Reverse()}"/><polyline class="mean" points="{Edge(0)}"/></svg>
            """;
    }

    private static double Limit(ControlPoint point, int sigmas) => point.Mean!.Value + (sigmas * point.Sigma!.Value);

    private static Html Clamp(ClampLine clamp, Plot plot) =>
        $"""
            <line class="moved" x1="{plot.Across(clamp.Date)}%" x2="{plot.Across(clamp.Date)}%" y1="{plot.Down(
                clamp.RawPct
            )}" y2="{plot.Down(clamp.ClampedPct)}"/>
            {At(
                plot,
                clamp.Date,
                clamp.ClampedPct,
                $"<title>{clamp.SampleId}, clamped from {clamp.RawPct.Fixed(2)} to {clamp.ClampedPct.Fixed(2)} %</title>{ClampMark}"
            )}
            """;

    private static Html At(Plot plot, DateOnly date, double carbonPct, Html mark) =>
        $"<svg x=\"{plot.Across(date)}%\" y=\"{plot.Down(carbonPct)}\">{mark}</svg>";

    private static Html Title(ControlPoint point) =>
        $"<title>{point.SampleId} of batch {point.BatchId}, {point.Date}: {point.CarbonPct.Fixed(2)} %</title>";

    private static Html Legend(Marks marks)
    {
        (int Count, Html Mark, string Name)[] keys =
        [
            (marks.Ordinary.Count, $"<circle class=\"point\" r=\"2.5\"/>", "Measurement"),
            (
                marks.Banded.Count,
                $"<path class=\"band\" d=\"M-7-5h14v10H-7z\"/><path class=\"mean\" d=\"M-7 0H7\"/>",
                "μ ± 3σ of the 6 months before"
            ),
            (marks.Outliers.Count, OutlierMark, "Outlier"),
            (marks.Clamps.Count, ClampMark, "Clamped to"),
            (marks.Estimated.Count, EstimateMark, "Estimated batch"),
        ];
        return Listing.Items("legend", [.. keys.Where(key => key.Count > 0)], key =>
            $"<svg class=\"chart\" aria-hidden=\"true\" viewBox=\"-7 -7 14 14\" width=\"14\" height=\"14\">{key.Mark}</svg>{key.Name}"
        );
    }

    private sealed record Marks(
        List<ControlPoint> Ordinary,
        List<ControlPoint> Outliers,
        List<ControlPoint> Banded,
        List<ClampLine> Clamps,
        List<BatchLine> Estimated
    )
    {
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
}
