using Charledger.Core.Mappings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Mappings;

/// <summary>What some rows of a table prove of how it writes numbers and dates, in any of its columns.</summary>
internal sealed record ShownStyles(DecimalMark? Mark, DateOrder? Order)
{
    private static readonly HashSet<string> CoordinateWords =
    [
        .. new[] { CommonColumns.Latitude, CommonColumns.Longitude }.SelectMany(column =>
            column.Synonyms.Append(column.Key)
        ),
        .. Spelling.Keys("gps, altitude, precision, accuracy, breite, länge"),
    ];

    public static ShownStyles In(Heading heading, IEnumerable<TableRow> rows)
    {
        var (marks, orders) = (new Evidence<DecimalMark>(), new Evidence<DateOrder>());
        var records = rows.Where(row => row.Number > heading.Row.Number).ToList();

        // Coordinates are pasted from maps, with points, whatever their writer's own habit.
        foreach (var (place, _) in heading.Names.Index().Where(column => !IsOfCoordinates(column.Item)))
        {
            var texts = records
                .Select(row => row.Cells.ElementAtOrDefault(place))
                .Where(cell => cell.Kind == CellKind.Text)
                .Select(cell => cell.Text)
                .ToList();
            foreach (var number in IfMostly(texts.ConvertAll(text => PrintedNumber.Parse(text))))
                marks.Add(number.Proves);
            foreach (var date in IfMostly(texts.ConvertAll(text => PrintedDate.Parse(text))))
                orders.Add(date.Proves);
        }

        return new(marks.Style, orders.Style);
    }

    /// <summary>
    /// A mapping remembers the styles of an earlier file. Those that this one contradicts must settle nothing.
    /// </summary>
    public Mapping WithoutContradicted(Mapping mapping) =>
        mapping with
        {
            DecimalMark = Mark is null || Mark == mapping.DecimalMark ? mapping.DecimalMark : null,
            DateOrder = Order is null || Order == mapping.DateOrder ? mapping.DateOrder : null,
        };

    /// <summary>A stray figure in a column of remarks proves nothing.</summary>
    private static List<T> IfMostly<T>(List<T?> parsed)
        where T : struct
    {
        List<T> values = [.. parsed.OfType<T>()];
        return values.Count * 2 > parsed.Count ? values : [];
    }

    private static bool IsOfCoordinates(string header) =>
        Spelling.Words(header).Any(word => CoordinateWords.Contains(string.Concat(word.Where(char.IsLetter))));
}
