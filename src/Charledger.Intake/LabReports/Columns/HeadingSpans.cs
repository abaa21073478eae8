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

    public static List<List<Column>> Of(
        IReadOnlyList<ReportCell> cells,
        List<Column> columns,
        Func<ReportCell, bool> maySpread
    )
    {
        var spans = cells.Select(cell => Under(cell, columns)).ToList();
        var groups = Enumerable.Range(0, cells.Count).Where(i => cells[i].Box is null && maySpread(cells[i])).ToList();
        var claimed = spans.Where((_, i) => !groups.Contains(i)).SelectMany(span => span).ToHashSet();
        var marked = Repeats(
            [.. groups.Select(i => cells[i])],
            columns.FindAll(column => column.HoldsFigures && !claimed.Contains(column))
        );

        // Analytes head groups only where some of them have a column for each basis.
        var mayBeAdjacent =
            !groups.Exists(i => cells[i].Meaning is { IsLabel: true, Qualifies: false })
            || columns
                .Select(column => column.Own is [{ Meaning.IsQualifier: true } only] ? only.Meaning.AsBasis : null)
                .Count(basis => basis is not null) > groups.Count;
        if (
            marked is null
            && mayBeAdjacent
            && AdjacentGroups.Of([.. groups.Select(i => cells[i])], columns) is { } centred
        )
        {
            marked = centred.Exists(span => span.Exists(claimed.Contains)) ? null : centred;
        }

        claimed.UnionWith(spans.SelectMany(span => span));
        foreach (var (nth, i) in groups.Index())
        {
            var (from, to) = (
                i > 0 ? cells[i - 1].Right : double.MinValue,
                i + 1 < cells.Count ? cells[i + 1].Left : double.MaxValue
            );
            var free = columns.FindAll(column =>
                column
                    is {
                        HoldsFigures: true,
                        Own: not [.., { Meaning.Field: FieldKind.LabSampleId or <= FieldKind.SampleNumber }]
                    }
                && (
                    spans[i].Contains(column)
                    || (!claimed.Contains(column) && column.Centre > from && column.Centre < to)
                )
            );
            spans[i] = marked?[nth] ?? Spread(cells[i], free, spans[i]);
            spans[i] = spans[i].FindAll(column => !column.Own.Exists(own => Excludes(cells[i].Meaning, own.Meaning)))
                is { Count: > 0 } apt
                ? apt
                : spans[i];
            claimed.UnionWith(spans[i]);
        }

        return spans;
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
                    or { IsKnown: true, Unit: not null, Main: [.., Term.Parameter] }
                )
                and not { Main: [.., Term.To] }
        && heading.Text.Count('(') == heading.Text.Count(')');

    /// <summary>The columns within a cell's rules, or else those that it touches.</summary>
    public static List<Column> Under(ReportCell cell, List<Column> columns) =>
        cell.Box is { } box
            ? columns.FindAll(column => column.Centre > box.Left && column.Centre < box.Right)
            : columns.FindAll(column => cell.Overlap(column.Reach.Left, column.Reach.Right) > 0);

    /// <summary>"Carbon" may head "TOC", but "Moisture" cannot head "Ash".</summary>
    private static bool Excludes(Meaning group, Meaning heading) =>
        group is { IsLabel: true, Analyte: not Analyte.DryMatter and { } above }
        && heading is { IsLabel: true, Analyte: not Analyte.DryMatter and { } below }
        && above != below
        && (above.Substance() != below.Substance() || above is Analyte.OrganicCarbon or Analyte.InorganicCarbon);

    /// <summary>
    /// Where the same headings come once for each group ("wet | dry | wet | dry"), they mark the groups out.
    /// </summary>
    private static List<List<Column>>? Repeats(List<ReportCell> groups, List<Column> columns)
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
    private static List<Column> Spread(ReportCell cell, List<Column> free, List<Column> under)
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

    private static double MiddleOf(List<Column> run) => (run[0].Reach.Left + run[^1].Reach.Right) / 2;

    /// <summary>A second "Ash" belongs to the next group.</summary>
    private static bool RepeatsHeading(List<Column> run) =>
        run.Select(column => column.Own.LastOrDefault())
            .Where(heading => heading?.Meaning is { IsLabel: true } or { AsBasis: not null })
            .CountBy(heading => heading!.Text)
            .Any(same => same.Value > 1);
}
