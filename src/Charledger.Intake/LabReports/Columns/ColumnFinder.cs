using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>Finds a table's columns from where its rows' cells line up, and gives each the headings above it.</summary>
internal static class ColumnFinder
{
    public static List<ReportColumn> Find(ReportHeader header, IReadOnlyList<ReportLine> rows)
    {
        var columns = Strips(rows);
        var taken = header
            .Fields.Where(field => field.Kind != FieldKind.Other || field.Values.Count > 1)
            .SelectMany(field => field.Values.Append(field.Key))
            .ToHashSet();
        var lines = header
            .Lines.Where(line => !header.NamesColumns || !HeaderLine.ListsMethods(line))
            .Reverse()
            .Select(line => line.Cells.Where(cell => !taken.Contains(cell)).ToList())
            .Where(cells => cells.Count > 0)
            .ToList();
        if (lines.Count > 0)
            lines[0] = [.. lines[0].SelectMany(cell => PartedOver(cell, columns))];
        var placed = rows[0].Part.IsPage ? LowestHeadings.Place(lines, columns) : [];
        foreach (var (height, cells) in lines.Index())
        {
            Attach(
                cells,
                columns,
                placed,
                isLowest: height == 0,
                isWrapped: rows[0].Part.IsPage && lines.Skip(height + 1).Any(above => HeadsEach(above, columns))
            );
        }

        foreach (var column in columns)
            column.Interpret();
        return columns;
    }

    /// <summary>The column of a row's cell: where it runs over several, the first.</summary>
    public static ReportColumn? Of(ReportCell cell, List<ReportColumn> columns)
    {
        foreach (var column in columns)
        {
            if (cell.Overlap(column.Left, column.Right) > 0)
                return column;
        }

        return null;
    }

    public static IEnumerable<ReportCell> CellsOf(
        ReportColumn column,
        List<ReportColumn> columns,
        IEnumerable<ReportLine> rows
    ) => rows.SelectMany(row => row.Cells).Where(cell => Of(cell, columns) == column);

    /// <summary>The narrowest cells go first, so that a long label which runs on does not join two columns.</summary>
    private static List<ReportColumn> Strips(IReadOnlyList<ReportLine> rows)
    {
        var extents = new Dictionary<(double Left, double Right), (int Figures, int Texts)>();
        foreach (var cell in rows.SelectMany(row => row.Cells))
        {
            var (figures, texts) = extents.GetValueOrDefault((cell.Left, cell.Right));
            extents[(cell.Left, cell.Right)] = cell.Figure is null ? (figures, texts + 1) : (figures + 1, texts);
        }

        var columns = new List<ReportColumn>();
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

    private static bool HeadsEach(List<ReportCell> line, List<ReportColumn> columns) =>
        columns.TrueForAll(column =>
            !column.HoldsFigures || line.Exists(cell => cell.Overlap(column.Reach.Left, column.Reach.Right) > 0)
        )
        && line.Count >= columns.Count(column => column.HoldsFigures);

    /// <param name="isWrapped">
    /// Whether a line above has a heading for each column, so that these cells are the rest of those, unless they are a
    /// unit or a basis.
    /// </param>
    private static void Attach(
        List<ReportCell> cells,
        List<ReportColumn> columns,
        HashSet<ReportCell> placed,
        bool isLowest,
        bool isWrapped
    )
    {
        var spans = HeadingSpans.Of(cells, columns, cell => !isLowest && !placed.Contains(cell) && MayHeadGroup(cell));
        foreach (var (cell, span) in cells.Zip(spans).Where(pair => !placed.Contains(pair.First)))
        {
            // A heading over a figure and its unit or flag is still that figure's own.
            var isOwn = span.Count == 1 || (isLowest && span.Count(column => column.HoldsFigures) <= 1);
            foreach (var column in span)
                (isOwn ? column.Own : column.Shared).Insert(0, cell);
        }

        bool MayHeadGroup(ReportCell cell) => HeadingSpans.IsOfGroup(cell) && (!isWrapped || cell.Meaning.IsQualifier);
    }

    /// <summary>Headings that stand only a space apart are parted over their columns: "Result Unit".</summary>
    private static IEnumerable<ReportCell> PartedOver(ReportCell cell, List<ReportColumn> columns)
    {
        var under = HeadingSpans.Under(cell, columns);
        if (under.Count < 2 || cell.Words.Count < 2)
            return [cell];
        var parts = cell
            .Words.GroupBy(word => under.MinBy(column => Math.Max(column.Left - word.Right, word.Left - column.Right)))
            .Select(words => new ReportCell(cell.Part, [.. words]))
            .ToList();
        return parts.TrueForAll(part => part.Meaning.Main.Any(term => term != LabTerm.Filler)) ? parts : [cell];
    }
}
