using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Reports.Charts;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Tests.Pages;

public sealed class ChartSelectionTests
{
    private static readonly DateOnly First = new(2020, 1, 1);

    private static readonly ReviewLine[] Reviews =
    [
        new("P", ReviewTrigger.LowOutliers, First, ["S2", "S4", "S6", "S8"]),
    ];

    /// <summary>Every other measurement is an outlier, so that not even those all fit.</summary>
    private static readonly ProcessLine Long = new("P", null, [.. Enumerable.Range(0, 2000).Select(Point)], []);

    [Fact]
    public void A_long_history_keeps_its_latest_measurements_and_those_of_an_open_review()
    {
        var ids = ChartSelection.Of(Long, Reviews).Points.Select(point => point.SampleId).ToList();

        Assert.Empty(Reviews[0].Events.Except(ids));
        Assert.Equal(Long.Measurements.TakeLast(200).Select(point => point.SampleId), ids.TakeLast(200));
    }

    [Fact]
    public void A_chart_says_the_same_of_what_it_leaves_out_whether_or_not_the_portal_selected_first()
    {
        var (points, leftOut) = ChartSelection.Of(Long, Reviews);

        var whole = Chart(Long, new());

        Assert.Contains("2000 measurements from 2020-01-01", whole, StringComparison.Ordinal);
        Assert.Contains("Left out: 1396 measurements, with 696 outliers among them.", whole, StringComparison.Ordinal);
        Assert.Equal(whole, Chart(Long with { Measurements = points }, leftOut));
    }

    private static ControlPoint Point(int number) =>
        new($"S{number}", "B", First.AddDays(number), 70, 80, 1, number % 2 == 0 ? Outlier.Low : null);

    private static string Chart(ProcessLine process, LeftOut leftOut) =>
        Rendering.ToHtml<ControlChart>(("Process", process), ("Reviews", Reviews), ("LeftOutBefore", leftOut));
}
