using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>
/// Pairs each column on a page with its lowest heading. A centred heading need not touch figures that are set to one
/// side, so the two sequences are aligned as wholes, in order and at the least cost, as two strings are by edit
/// distance.
/// </summary>
internal static class LowestHeadings
{
    // Costs, where 1 is a gap as wide as the average column.
    private const double BareColumn = 1;
    private const double UnusedHeading = 0.6;
    private const double UnusedResultHeading = 1.2;
    private const double UnusedUpperHeading = 0.2;
    private const double NotTouching = 0.1;
    private const double WrongKind = 0.6;

    private const int MostColumns = 200;

    /// <param name="lines">The header's cells, line by line from the lowest.</param>
    /// <returns>The cells that are dealt with: those that were paired, and those of columns that are empty.</returns>
    public static HashSet<ReportCell> Place(List<List<ReportCell>> lines, List<ReportColumn> columns)
    {
        var headings = lines
            .SelectMany(
                (cells, height) =>
                    cells.Where(cell =>
                        height == 0
                        || !(
                            lines.Take(height).Any(lower => lower.Exists(cell.Overlaps))
                            || HeadsNeighbours(cell, lines[0])
                        )
                    )
            )
            .Where(cell => HeadingSpans.Under(cell, columns).Count <= 1)
            .OrderBy(cell => cell.Centre)
            .ToList();
        if (headings.Count == 0 || headings.Count > MostColumns || columns.Count > MostColumns)
            return [];
        var placed = lines[0].Intersect(headings).ToHashSet();
        var width =
            (Math.Max(columns[^1].Right, headings[^1].Right) - Math.Min(columns[0].Left, headings[0].Left))
            / Math.Max(columns.Count, headings.Count);
        foreach (var (heading, column) in Align(headings, columns, (cell, column) => Cost(cell, column, width), Unused))
        {
            column.Own.Add(heading);
            placed.Add(heading);
        }

        return placed;

        double Unused(ReportCell heading)
        {
            if (!lines[0].Contains(heading))
                return UnusedUpperHeading;
            return WantsFigures(heading) ? UnusedResultHeading : UnusedHeading;
        }
    }

    /// <summary>A heading that is centred over two others touches neither.</summary>
    private static bool HeadsNeighbours(ReportCell cell, List<ReportCell> lowest) =>
        HeadingSpans.IsOfGroup(cell) && lowest[0].Centre < cell.Centre && cell.Centre < lowest[^1].Centre;

    private static bool WantsFigures(ReportCell heading) =>
        heading.Meaning.Has(LabTerm.Result) || heading.Meaning.AsBasis is not null || heading.Meaning.IsLabel;

    private static double Cost(ReportCell heading, ReportColumn column, double width)
    {
        if (heading.Box is { } box)
            return column.Centre > box.Left && column.Centre < box.Right ? 0 : double.PositiveInfinity;
        var gap = -heading.Overlap(column.Left, column.Right);
        if (gap < 0)
            return 0;
        var wantsText = heading.Meaning.Main is [LabTerm.Parameter or LabTerm.Unit or LabTerm.Method or LabTerm.Basis];
        var isWrongKind = column.HoldsFigures ? wantsText : WantsFigures(heading);
        return NotTouching + gap / width + (isWrongKind ? WrongKind : 0);
    }

    private static List<(ReportCell Heading, ReportColumn Column)> Align(
        List<ReportCell> headings,
        List<ReportColumn> columns,
        Func<ReportCell, ReportColumn, double> paired,
        Func<ReportCell, double> unused
    )
    {
        // least[h][c] is the least cost of aligning the headings from h on with the columns from c on.
        var least = Enumerable.Range(0, headings.Count + 1).Select(_ => new double[columns.Count + 1]).ToArray();
        for (var h = headings.Count; h >= 0; h--)
        {
            for (var c = columns.Count; c >= 0; c--)
            {
                least[h][c] =
                    h == headings.Count && c == columns.Count
                        ? 0
                        : Math.Min(Pair(h, c), Math.Min(SkipHeading(h, c), SkipColumn(h, c)));
            }
        }

        var pairs = new List<(ReportCell, ReportColumn)>();
        for (int h = 0, c = 0; h < headings.Count && c < columns.Count; )
        {
            if (least[h][c] == Pair(h, c))
                pairs.Add((headings[h++], columns[c++]));
            else if (least[h][c] == SkipHeading(h, c))
                h++;
            else
                c++;
        }

        return pairs;

        double Pair(int h, int c) =>
            h < headings.Count && c < columns.Count
                ? paired(headings[h], columns[c]) + least[h + 1][c + 1]
                : double.PositiveInfinity;
        double SkipHeading(int h, int c) =>
            h < headings.Count ? unused(headings[h]) + least[h + 1][c] : double.PositiveInfinity;
        double SkipColumn(int h, int c) => c < columns.Count ? BareColumn + least[h][c + 1] : double.PositiveInfinity;
    }
}
