using Charledger.Core;
using Charledger.Core.Records;
using Charledger.Core.Sampling;

namespace Charledger.Reports.Charts;

/// <summary>What a control chart leaves out of a long history.</summary>
/// <param name="Outliers">How many of those <paramref name="Measurements"/> are outliers.</param>
/// <param name="Batches">Estimated or clamped batches that it does not mark.</param>
internal sealed record LeftOut(int Measurements = 0, int Outliers = 0, int Batches = 0)
{
    public LeftOut And(LeftOut more) =>
        new(Measurements + more.Measurements, Outliers + more.Outliers, Batches + more.Batches);
}

/// <summary>
/// The measurements that a control chart draws: the latest, those that opened a review, and an even selection of the
/// earlier outliers and of the earlier others. Selecting from a selection leaves it as it is.
/// </summary>
internal sealed record ChartSelection(IReadOnlyList<ControlPoint> Points, LeftOut LeftOut)
{
    public const int Latest = 200;

    private const int MostEarlierOfAKind = 200;

    /// <param name="reviews">Those of other processes are passed over.</param>
    public static ChartSelection Of(ProcessLine process, IEnumerable<ReviewLine> reviews)
    {
        var underReview = reviews
            .Where(review => new Id(review.ProcessId) == process.Id && review.Trigger == ReviewTrigger.LowOutliers)
            .SelectMany(review => review.Events)
            .ToHashSet();
        var dropped = process
            .Measurements.SkipLast(Latest)
            .Where(point => !underReview.Contains(point.SampleId))
            .GroupBy(point => point.Outlier is null)
            .SelectMany(kind => kind.Except(Evenly(kind, MostEarlierOfAKind)))
            .ToHashSet();
        return new(
            [.. process.Measurements.Where(point => !dropped.Contains(point))],
            new(dropped.Count, dropped.Count(point => point.Outlier is not null))
        );
    }

    /// <summary>At most so many, among them the first and the last.</summary>
    public static List<T> Evenly<T>(IEnumerable<T> marks, int most)
    {
        var all = marks.ToList();
        if (all.Count <= most)
            return all;
        var last = all.Count - 1L;
        return [.. Enumerable.Range(0, most).Select(index => all[(int)(index * last / (most - 1))])];
    }
}
