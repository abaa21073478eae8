using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// Finds the columns of a table that was too wide for its page, and that are printed on a later one without their
/// labels.
/// </summary>
internal static class SpilledColumns
{
    /// <summary>In points.</summary>
    private const double SameHeight = 1.5;

    private const int RowsAsked = 3;

    /// <param name="read">The figures that were read as those of a named sample.</param>
    /// <returns>For each page of such columns, a heading of one.</returns>
    public static IEnumerable<ReportCell> In(ReportGrid grid, IEnumerable<ReportCell> read)
    {
        if (grid.Lines is not [{ Part.IsPage: true }, ..])
            yield break;
        var spots = read.Select(cell => cell.Position).ToHashSet();
        var heightsOfResults = new SortedSet<double>();
        foreach (var page in grid.Lines.GroupBy(line => line.Part).Select(lines => lines.ToList()))
        {
            if (heightsOfResults.Count > 0 && HeadingOn(page, spots, heightsOfResults) is { } heading)
                yield return heading;
            heightsOfResults.UnionWith(
                page.Where(line => line.Cells.Any(cell => spots.Contains(cell.Position) || cell.Meaning.IsLabel))
                    .Select(line => line.Baseline)
            );
        }
    }

    private static ReportCell? HeadingOn(
        List<ReportLine> page,
        HashSet<CellPosition> read,
        SortedSet<double> heightsOfResults
    )
    {
        for (var at = 0; at + 1 < page.Count; at++)
        {
            var header = page[at];
            if (
                header.HasDecimals
                || header.Cells.Any(NamesRows)
                || header.Cells.FirstOrDefault(IsHeading) is not { } heading
            )
            {
                continue;
            }

            var opensWithAside =
                header.Cells[0].Meaning is { IsKnown: true } first
                && first.HasAny(LabTerm.Method, LabTerm.Limit, LabTerm.Date, LabTerm.Remark)
                && !header.Cells[0].IsKey;
            var rows = page.Skip(at + 1)
                .TakeWhile(row => !NamesAnalyte(row) && (opensWithAside ? row.Cells.Count > 1 : OpensWithoutName(row)))
                .ToList();

            // Below a heading of two lines, the units are followed by ordinary rows.
            var isLineOfUnits = rows is [{ HasNumber: false }] && page.ElementAtOrDefault(at + 2)?.HasFigure == true;
            if (isLineOfUnits || rows.Exists(row => row.Cells.Any(cell => read.Contains(cell.Position))))
                continue;

            var under = rows.FindAll(row => row.Cells.Any(heading.Overlaps) || row.Cells.Count == header.Cells.Count);
            if (HeadsSpilledColumn(heading, under, heightsOfResults, opensWithAside))
                return heading;
        }

        return null;
    }

    /// <summary>
    /// Rows at the heights of an earlier page's results are the best sign. Without it, the rest must be clearer.
    /// </summary>
    private static bool HeadsSpilledColumn(
        ReportCell heading,
        List<ReportLine> under,
        SortedSet<double> heightsOfResults,
        bool opensWithAside
    )
    {
        var hasDecimals = under.Take(RowsAsked).Any(row => row.HasDecimals);
        var headsResults =
            heading.Meaning is { AsBasis: not null } or { IsLabel: true } || heading.Meaning.Has(LabTerm.Result);
        var linesUp = under.Exists(row =>
            heightsOfResults.GetViewBetween(row.Baseline - SameHeight, row.Baseline + SameHeight).Count > 0
        );
        if (!linesUp)
            return hasDecimals && headsResults && !opensWithAside;
        var headsSeveralRows = under.Count > 1 && !heading.Meaning.IsCode;
        return hasDecimals || heading.Meaning.IsLabel || headsSeveralRows;
    }

    private static bool NamesRows(ReportCell heading) =>
        heading.Meaning.Field?.NamesSample() == true || heading.Meaning is { Main: [LabTerm.Parameter] };

    /// <summary>A heading of what bears on a result. Methods, limits and uncertainties do not.</summary>
    private static bool IsHeading(ReportCell cell) =>
        cell is { Figure: null, IsKey: false, Text.Length: < 50 } && !HeadsAside(cell.Meaning) && BearsOnResult(cell);

    private static bool HeadsAside(Meaning heading) =>
        heading.HasAny(
            LabTerm.Limit,
            LabTerm.DetectionLimit,
            LabTerm.Uncertainty,
            LabTerm.Method,
            LabTerm.OtherField,
            LabTerm.Reflectance,
            LabTerm.Count
        );

    private static bool BearsOnResult(ReportCell heading)
    {
        var meaning = heading.Meaning;
        if (meaning is { IsLabel: true } or { IsCode: true } or { IsKnown: true, AsBasis: not null })
            return true;
        if (
            meaning.IsKnown
            && meaning.Main.ContainsAny(LabTerm.Result, LabTerm.Basis, LabTerm.Unit, LabTerm.Mean, LabTerm.Replicate)
        )
        {
            return true;
        }
        return StatusWords.OfEditionHeading(heading) is not null
            || StatusHeadings.KindOf(heading.Text) is not (StatusKind.Remark or StatusKind.None);
    }

    private static bool NamesAnalyte(ReportLine line) =>
        line.Cells.Any(cell =>
            cell.Figure is null && (cell.Meaning.IsLabel || cell.Meaning.Main is [LabTerm.Other, ..])
        );

    /// <summary>Whether a line opens with what follows the label or the name in a row.</summary>
    private static bool OpensWithoutName(ReportLine line)
    {
        var first = line.Cells[0];
        if (first is { Figure: not null } or { Meaning: { Qualifies: true } or { Main: [LabTerm.Citation, ..] } })
            return true;
        return StatusWords.Answer(first.Text) is not null || IsStatus(first);
    }

    private static bool IsStatus(ReportCell cell) =>
        cell.Text.Length < 20 && StatusWords.OfQualifier(cell) != Verdict.Unknown && !cell.Meaning.IsCode;
}
