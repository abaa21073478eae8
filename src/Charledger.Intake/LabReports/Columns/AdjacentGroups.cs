using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>
/// Parts a page's columns among headings that stand side by side, each over its own: "As received" and "Dry basis".
/// One heading alone fits several runs of columns about equally well, but each group must begin where the last one
/// ends.
/// </summary>
internal static class AdjacentGroups
{
    /// <summary>In points: edges this close are set flush.</summary>
    private const double Flush = 1;

    /// <summary>How far from the middle of its columns a heading may be, as a share of the average column.</summary>
    private const double OffCentre = 0.4;

    /// <summary>What leaving an analyte out of every group costs, in the same measure.</summary>
    private const double LeftOut = 0.25;

    /// <summary>How much more than the best a fit may cost and still be as good.</summary>
    private const double AsGood = 0.12;

    /// <summary>In ems, the usual margin within a cell.</summary>
    private const double Padding = 0.6;

    private const int MostColumns = 40;
    private const int MostHeadings = 6;

    /// <summary>The columns of each heading; null where the headings are not set so.</summary>
    public static List<List<ReportColumn>>? Of(List<ReportCell> headings, List<ReportColumn> columns)
    {
        var mayBeGroups =
            headings is [{ Part.IsPage: true }, _, ..] and { Count: <= MostHeadings }
            && columns.Count is >= 2 and <= MostColumns;
        if (!mayBeGroups || headings.TrueForAll(heading => columns.Exists(column => IsFlush(heading, column))))
            return null;

        var edges = EdgesOf(columns, Padding * headings[0].Words[0].Size);
        var width = (edges[^1] - edges[0]) / columns.Count;
        var fits = Enumerable
            .Range(0, columns.Count)
            .SelectMany(start => Fits(headings, edges, [start], OffCentre * width))
            .Select(cuts => (Cuts: cuts, Cost: Misses(cuts) + LeftOut * width * AnalytesOutside(cuts)))
            .Concat(FitAtLeft(headings, edges, columns, OffCentre * width))
            .ToList();
        if (fits.Count == 0)
            return null;

        // A column on which good fits differ gets neither heading, so that its figures are held and not guessed.
        var least = fits.Min(fit => fit.Cost);
        var good = fits.FindAll(fit => fit.Cost <= least + AsGood * width);
        return [.. headings.Select((_, nth) => columns.Where((_, at) => IsSurelyIn(nth, at)).ToList())];

        bool IsSurelyIn(int group, int at) => good.TrueForAll(fit => fit.Cuts[group] <= at && at < fit.Cuts[group + 1]);
        double Misses(List<int> cuts) =>
            headings.Select((heading, nth) => Miss(heading, edges[cuts[nth]], edges[cuts[nth + 1]])).Sum();
        int AnalytesOutside(List<int> cuts) => columns[..cuts[0]].Concat(columns[cuts[^1]..]).Count(IsOfAnalyte);
    }

    private static bool IsFlush(ReportCell heading, ReportColumn column) =>
        Math.Abs(heading.Left - column.Left) < Flush || Math.Abs(heading.Right - column.Right) < Flush;

    /// <summary>
    /// Where each column begins, and the last one ends. Text that is set to one side shows that side's edge.
    /// </summary>
    private static List<double> EdgesOf(List<ReportColumn> columns, double padding)
    {
        var edges = new List<double> { columns[0].Reach.Left - padding };
        edges.AddRange(columns.Zip(columns.Skip(1), EdgeAfter));
        edges.Add(EndOfLast(columns[^1], edges[^1]));
        return edges;

        double EdgeAfter(ReportColumn column, ReportColumn next)
        {
            if (IsSetRight(column))
                return column.Right + padding;
            return IsSetLeft(next) || IsSetRight(next) ? Before(next) : Between(column, next);
        }

        double EndOfLast(ReportColumn last, double start)
        {
            if (IsSetRight(last))
                return last.Right + padding;
            return IsSetLeft(last) ? last.Reach.Right + start - columns[^2].Reach.Right : 2 * last.Centre - start;
        }

        ReportColumn After(ReportColumn column) => columns[columns.IndexOf(column) + 1];

        // After a column of names, the gap before a column that is set right is like the one after it.
        double Before(ReportColumn next) =>
            IsSetLeft(next) || next == columns[^1]
                ? next.Reach.Left - padding
                : next.Reach.Left - (After(next).Reach.Left - next.Right - padding);

        double Between(ReportColumn column, ReportColumn next) =>
            IsSetLeft(column) && next != columns[^1]
                ? next.Reach.Left - (After(next).Reach.Left - next.Reach.Right) / 2
                : (column.Reach.Right + next.Reach.Left) / 2;
    }

    private static bool IsSetLeft(ReportColumn column) =>
        column.Own is [.., var heading]
        && Math.Abs(heading.Left - column.Left) < Flush
        && Math.Abs(heading.Right - column.Right) >= Flush;

    private static bool IsSetRight(ReportColumn column) =>
        column.Own is [.., var heading]
        && Math.Abs(heading.Right - column.Right) < Flush
        && Math.Abs(heading.Left - column.Left) >= Flush;

    /// <summary>
    /// Merged cells of a spreadsheet keep their text at the left, however the columns under them are set.
    /// </summary>
    private static IEnumerable<(List<int> Cuts, double Cost)> FitAtLeft(
        List<ReportCell> headings,
        List<double> edges,
        List<ReportColumn> columns,
        double tolerance
    )
    {
        var cuts = headings.ConvertAll(heading =>
            Enumerable.Range(0, columns.Count).MinBy(at => Math.Abs(edges[at] - heading.Left))
        );
        var misses = headings.Zip(cuts, (heading, cut) => Math.Abs(edges[cut] - heading.Left)).ToList();
        var leavesOut = columns[..cuts[0]].Exists(IsOfAnalyte);
        return misses.Max() < tolerance && !leavesOut && cuts.Distinct().Count() == cuts.Count
            ? [([.. cuts, columns.Count], misses.Sum())]
            : [];
    }

    private static bool IsOfAnalyte(ReportColumn column) => column.Own is [.., { Meaning.IsLabel: true }];

    private static double Miss(ReportCell heading, double left, double right) =>
        Math.Abs((left + right) / 2 - heading.Centre);

    /// <summary>
    /// The ways to go on from the edges that are chosen so far: each heading's middle shows where its group may end.
    /// </summary>
    private static IEnumerable<List<int>> Fits(
        List<ReportCell> headings,
        List<double> edges,
        List<int> cuts,
        double tolerance
    ) =>
        cuts.Count > headings.Count
            ? [cuts]
            : Enumerable
                .Range(cuts[^1] + 1, edges.Count - cuts[^1] - 1)
                .Where(end => Miss(headings[cuts.Count - 1], edges[cuts[^1]], edges[end]) < tolerance)
                .SelectMany(end => Fits(headings, edges, [.. cuts, end], tolerance));
}
