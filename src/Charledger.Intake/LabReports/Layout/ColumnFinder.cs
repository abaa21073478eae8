using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Finds a table's columns from where its rows' cells line up, and gives each the headings above it.</summary>
internal static class ColumnFinder
{
    public static List<Column> Find(Header header, IReadOnlyList<ReportLine> rows)
    {
        var columns = Strips(rows);
        var fields = header.Fields.Where(field => field.Kind != FieldKind.Other || field.Values.Count > 1);
        var taken = fields.SelectMany(field => field.Values.Append(field.Key)).ToHashSet();
        foreach (var line in header.Lines.Reverse())
            Attach([.. line.Cells.Where(cell => !taken.Contains(cell))], columns, header.Lines.Count(other => other.Cells.Count > 1) <= 1 && line.Cells.Count > 1);
        foreach (var column in columns)
        {
            column.Own.Reverse();
            column.Shared.Reverse();
            column.Interpret();
        }

        return columns;
    }

    /// <summary>The column of a row's cell: where it runs over several, the first.</summary>
    public static Column? Of(ReportCell cell, List<Column> columns)
    {
        foreach (var column in columns)
        {
            if (cell.Overlap(column.Left, column.Right) > 0)
                return column;
        }

        return null;
    }

    /// <summary>The columns that each of a line's cells stands over, where one cell may head several columns of figures.</summary>
    public static List<List<Column>> Spans(IReadOnlyList<ReportCell> cells, List<Column> columns, Func<ReportCell, bool> maySpread)
    {
        var spans = cells.Select(cell => Under(cell, columns)).ToList();
        var claimed = spans.SelectMany(span => span).ToHashSet();
        for (var i = 0; i < cells.Count; i++)
        {
            if (cells[i].Box is not null || !maySpread(cells[i]))
                continue;
            var (from, to) = (i > 0 ? cells[i - 1].Right : double.MinValue, i + 1 < cells.Count ? cells[i + 1].Left : double.MaxValue);
            var free = columns.Where(column => column.HoldsFigures && (spans[i].Contains(column) || (!claimed.Contains(column) && column.Centre > from && column.Centre < to))).ToList();
            spans[i] = Spread(cells[i], free, spans[i]);
            claimed.UnionWith(spans[i]);
        }

        return spans;
    }

    /// <summary>The narrowest cells go first, so that a long label which runs on does not join two columns.</summary>
    private static List<Column> Strips(IReadOnlyList<ReportLine> rows)
    {
        var extents = new Dictionary<(double Left, double Right), (int Figures, int Texts)>();
        foreach (var cell in rows.SelectMany(row => row.Cells))
        {
            var (figures, texts) = extents.GetValueOrDefault((cell.Left, cell.Right));
            extents[(cell.Left, cell.Right)] = cell.Figure is null ? (figures, texts + 1) : (figures + 1, texts);
        }

        var columns = new List<Column>();
        foreach (var ((left, right), tally) in extents.OrderBy(extent => extent.Key.Right - extent.Key.Left))
        {
            var touched = columns.FindAll(column => column.Left < right && left < column.Right);
            var column = touched.MinBy(each => each.Left) ?? new(left, right);
            if (touched.Count == 0)
                columns.Add(column);
            else if (touched.Count == 1)
                (column.Left, column.Right) = (Math.Min(column.Left, left), Math.Max(column.Right, right));
            column.Tally = (column.Tally.Figures + tally.Figures, column.Tally.Texts + tally.Texts);
        }

        columns.Sort((one, other) => one.Left.CompareTo(other.Left));
        for (var i = 0; i < columns.Count; i++)
            columns[i].Index = i;
        return columns;
    }

    private static void Attach(List<ReportCell> cells, List<Column> columns, bool isOnlyLine)
    {
        var isLowest = columns.TrueForAll(column => column.Own.Count == 0);
        if (isLowest)
            cells = [.. cells.SelectMany(cell => PartedOver(cell, columns))];
        var spans = Spans(cells, columns, cell => !isOnlyLine && !isLowest && IsGroupHeading(cell));
        for (var i = 0; i < cells.Count; i++)
        {
            if (spans[i].Count == 0 && Beside(cells, i, columns, spans) is { } beside)
                spans[i].Add(beside);
            var figures = spans[i].Count(column => column.HoldsFigures);
            foreach (var column in spans[i])
                (spans[i].Count == 1 || (isLowest && figures <= 1) ? column.Own : column.Shared).Add(cells[i]);
        }
    }

    private static bool IsGroupHeading(ReportCell cell) =>
        cell.Meaning.IsKnown ? cell.Meaning.AsBasis is not null || cell.Meaning.Analyte is not null || cell.Meaning.Has(Term.Sample) && cell.Meaning.Strays > 0 : cell.Text.Any(char.IsAsciiDigit);

    private static List<Column> Under(ReportCell cell, List<Column> columns) => cell.Box is { } box
        ? columns.FindAll(column => column.Centre > box.Left && column.Centre < box.Right)
        : columns.FindAll(column => cell.Overlap(column.Left, column.Right) > 0);

    /// <summary>A heading is centred over its columns, or else stands over the first of them.</summary>
    private static List<Column> Spread(ReportCell cell, List<Column> free, List<Column> under)
    {
        if (free.Count < 2 || under.Exists(column => !column.HoldsFigures))
            return under;
        if (cell.Part.IsPage)
        {
            var tolerance = 0.45 * free.Zip(free.Skip(1), (one, next) => next.Centre - one.Centre).Min();
            var runs = from start in Enumerable.Range(0, free.Count)
                       from length in Enumerable.Range(2, Math.Max(0, free.Count - start - 1)).Reverse()
                       select free.GetRange(start, length);
            var centred = runs.FirstOrDefault(run => under.TrueForAll(run.Contains) && Math.Abs((run[0].Centre + run[^1].Centre) / 2 - cell.Centre) < tolerance);
            if (centred is not null)
                return centred;
            if (under is [var last] && last == free[^1])
                return free;
        }

        return free.FindAll(column => column.Right > cell.Left);
    }

    /// <summary>A heading set to the left of a column whose figures are set to the right, or the reverse, touches none of them.</summary>
    private static Column? Beside(List<ReportCell> cells, int at, List<Column> columns, List<List<Column>> spans)
    {
        var cell = cells[at];
        if (!cell.Part.IsPage || cell.Box is not null)
            return null;
        var (from, to) = (at > 0 ? cells[at - 1].Right : double.MinValue, at + 1 < cells.Count ? cells[at + 1].Left : double.MaxValue);
        var free = columns.FindAll(column => column.Centre > from && column.Centre < to && !spans.Exists(span => span.Contains(column)));
        return free.Find(column => column.Left > cell.Left && (free.Count == 1 || column.HoldsFigures)) ?? free.LastOrDefault(column => column.Left < cell.Left && column.Index > 0);
    }

    /// <summary>Headings that stand only a space apart are parted over their columns: "Result Unit".</summary>
    private static IEnumerable<ReportCell> PartedOver(ReportCell cell, List<Column> columns)
    {
        var under = Under(cell, columns);
        if (under.Count < 2 || cell.Words.Count < 2)
            return [cell];
        var parts = cell.Words
            .GroupBy(word => under.MinBy(column => Math.Max(column.Left - word.Right, word.Left - column.Right)))
            .Select(words => new ReportCell(cell.Part, [.. words]))
            .ToList();
        return parts.TrueForAll(part => part.Meaning.Main.Any(term => term != Term.Filler)) ? parts : [cell];
    }
}
