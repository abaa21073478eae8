using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>
/// Which columns a heading stands over, where it may head several: a sample above its two bases, a basis above its
/// analytes.
/// </summary>
internal static class HeadingSpans
{
    /// <summary>How far from the middle of its columns a centred heading may be, as a share of one column.</summary>
    private const double OffCentre = 0.35;

    private const int MostColumns = 60;

    public static List<List<ReportColumn>> Of(
        IReadOnlyList<ReportCell> cells,
        List<ReportColumn> columns,
        Func<ReportCell, bool> maySpread
    )
    {
        var spans = cells.Select(cell => Under(cell, columns)).ToList();
        var groups = Enumerable.Range(0, cells.Count).Where(i => cells[i].Box is null && maySpread(cells[i])).ToList();
        var claimed = spans.Where((_, i) => !groups.Contains(i)).SelectMany(span => span).ToHashSet();
        var marked = MarkedOut([.. groups.Select(i => cells[i])], columns, claimed);

        claimed.UnionWith(spans.SelectMany(span => span));
        foreach (var (nth, i) in groups.Index())
        {
            var (from, to) = (
                i > 0 ? cells[i - 1].Right : double.MinValue,
                i + 1 < cells.Count ? cells[i + 1].Left : double.MaxValue
            );
            var free = columns.FindAll(column =>
                MayBeInGroup(column) && (spans[i].Contains(column) || IsUnclaimedBetween(column, from, to))
            );
            var span = marked?[nth] ?? Spread(cells[i], free, spans[i]);
            var apt = span.FindAll(column => !column.Own.Exists(own => Excludes(cells[i].Meaning, own.Meaning)));
            spans[i] = apt.Count > 0 ? apt : span;
            claimed.UnionWith(spans[i]);
        }

        return spans;

        bool IsUnclaimedBetween(ReportColumn column, double from, double to) =>
            !claimed.Contains(column) && column.Centre > from && column.Centre < to;
    }

    /// <summary>
    /// Whether a heading is of a kind that heads groups: a sample's name, a basis, an analyte, or an analysis with its
    /// unit. One that breaks off is the start of a single heading.
    /// </summary>
    public static bool IsOfGroup(ReportCell heading) =>
        heading.Meaning
            is (
                    { IsCode: true }
                    or { IsKnown: true, AsBasis: not null }
                    or { IsLabel: true }
                    or { IsKnown: true, Unit: not null, Main: [.., LabTerm.Parameter] }
                )
                and not { Main: [.., LabTerm.To] }
        && heading.Text.Count('(') == heading.Text.Count(')');

    /// <summary>The columns within a cell's rules, or else those that it touches.</summary>
    public static List<ReportColumn> Under(ReportCell cell, List<ReportColumn> columns) =>
        cell.Box is { } box
            ? columns.FindAll(column => column.Centre > box.Left && column.Centre < box.Right)
            : columns.FindAll(column => cell.Overlap(column.Reach.Left, column.Reach.Right) > 0);

    /// <summary>The columns of each group, where the table's layout marks all the groups out at once.</summary>
    /// <param name="claimed">The columns under headings that head no group.</param>
    private static List<List<ReportColumn>>? MarkedOut(
        List<ReportCell> groups,
        List<ReportColumn> columns,
        HashSet<ReportColumn> claimed
    )
    {
        if (
            Repeats(groups, columns.FindAll(column => column.HoldsFigures && !claimed.Contains(column))) is { } repeated
        )
        {
            return repeated;
        }

        // Analytes head groups only where some of them have a column for each basis.
        var mayBeAdjacent =
            !groups.Exists(group => group.Meaning is { IsLabel: true, Qualifies: false })
            || columns.Count(column => column.Own is [{ Meaning: { IsQualifier: true, AsBasis: not null } }])
                > groups.Count;
        if (!mayBeAdjacent || AdjacentGroups.Of(groups, columns) is not { } centred)
            return null;
        return centred.Exists(span => span.Exists(claimed.Contains)) ? null : centred;
    }

    /// <summary>Figures under "Lab no." or "Sample no." are names, and belong to no group of results.</summary>
    private static bool MayBeInGroup(ReportColumn column) =>
        column.HoldsFigures && column.Own.LastOrDefault()?.Meaning.Field?.IsAnySampleId() != true;

    /// <summary>"Carbon" may head "TOC", but "Moisture" cannot head "Ash".</summary>
    private static bool Excludes(Meaning group, Meaning heading)
    {
        if (AnalyteIn(group) is not { } above || AnalyteIn(heading) is not { } below || above == below)
            return false;
        return above.Substance() != below.Substance() || above is Analyte.OrganicCarbon or Analyte.InorganicCarbon;

        // In a header, dry matter is a basis.
        static Analyte? AnalyteIn(Meaning label) =>
            label is { IsLabel: true, Analyte: not Analyte.DryMatter } ? label.Analyte : null;
    }

    /// <summary>
    /// Where the same headings come once for each group ("wet | dry | wet | dry"), they mark the groups out.
    /// </summary>
    private static List<List<ReportColumn>>? Repeats(List<ReportCell> groups, List<ReportColumn> columns)
    {
        var titles = columns.ConvertAll(column => column.Own.LastOrDefault()?.Text);
        var start = titles.FindIndex(title =>
            title is not null && groups.Count > 1 && titles.Count(other => other == title) == groups.Count
        );
        var length = start < 0 ? 0 : titles.IndexOf(titles[start], start + 1) - start;
        if (
            length == 0
            || start + length * groups.Count > columns.Count
            || !Enumerable.Range(0, length * groups.Count).All(i => titles[start + i] == titles[start + i % length])
        )
        {
            return null;
        }

        // Some analytes may be given on both bases and others on one.
        if (
            columns.Count > length * groups.Count
            && columns[start].Own[^1].Meaning is { IsLabel: true, Qualifies: false }
        )
        {
            return null;
        }

        return [.. columns.Skip(start).Chunk(length).Take(groups.Count).Select(chunk => chunk.ToList())];
    }

    /// <summary>A heading is centred over its columns, or else stands over the first of them.</summary>
    private static List<ReportColumn> Spread(ReportCell cell, List<ReportColumn> free, List<ReportColumn> under)
    {
        if (free.Count == 0 || under.Exists(column => !column.HoldsFigures))
            return under;
        if (cell.Part.IsPage && free.Count is > 1 and < MostColumns)
        {
            var tolerance = OffCentre * (free[^1].Centre - free[0].Centre) / (free.Count - 1);
            var runs =
                from start in Enumerable.Range(0, free.Count)
                from length in Enumerable.Range(2, Math.Max(0, free.Count - start - 1)).Reverse()
                select free.GetRange(start, length);
            if (
                runs.FirstOrDefault(run =>
                    under.TrueForAll(run.Contains)
                    && !RepeatsHeading(run)
                    && Math.Abs(MiddleOf(run) - cell.Centre) < tolerance
                ) is
                { } centred
            )
            {
                return centred;
            }
        }

        return free.FindAll(column => column.Reach.Right > cell.Left);
    }

    private static double MiddleOf(List<ReportColumn> run) => (run[0].Reach.Left + run[^1].Reach.Right) / 2;

    /// <summary>A second "Ash" belongs to the next group.</summary>
    private static bool RepeatsHeading(List<ReportColumn> run) =>
        run.Select(column => column.Own.LastOrDefault())
            .Where(heading => heading?.Meaning is { IsLabel: true } or { AsBasis: not null })
            .CountBy(heading => heading!.Text)
            .Any(same => same.Value > 1);
}
