using System.Globalization;
using Charledger.Core.Mappings;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Mappings;

/// <summary>
/// A row of a sheet, taken as the names of its columns. A name includes its group's from a merged cell above, and its
/// unit from a row of units below, so that a mapping notices when either changes.
/// </summary>
internal sealed class Heading
{
    private const int Widest = 250;
    private const int LongestUnit = 14;

    private readonly Dictionary<string, int> places = new(StringComparer.OrdinalIgnoreCase);

    private Heading(TableRow row, IEnumerable<string> names)
    {
        Row = row;
        List<string> distinct = [];
        foreach (var name in names)
        {
            var own = name;
            for (var repeat = 2; own.Length > 0 && !places.TryAdd(own, distinct.Count); repeat++)
                own = Numbered(name, repeat);
            distinct.Add(own);
        }
        Names = distinct;
    }

    /// <summary>Its cells, under the number of the last row that it takes up.</summary>
    public TableRow Row { get; }

    /// <summary>
    /// By place. A column without a header has an empty name, and the second of two alike ends in (2).
    /// </summary>
    public IReadOnlyList<string> Names { get; }

    public IEnumerable<string> Named => Names.Where(name => name.Length > 0);

    /// <summary>The names of the columns that are headed by a month, with its year or without.</summary>
    public IReadOnlyList<string> Months =>
        field ??= [
            .. Named.Where(name => PrintedMonth.Parse(name) is not null || CalendarWords.Month(name) is not null),
        ];

    /// <summary>The header of a mapping with these rules. One that goes by month is for any months.</summary>
    public IReadOnlyList<string> NamesFor(IReadOnlyList<RecordRule> rules) =>
        rules.Any(rule => rule.ForColumn == ImpliedColumns.EachMonth)
            ? [.. Named.Select(name => Months.Contains(name) ? ImpliedColumns.EachMonth : name).Distinct()]
            : [.. Named];

    public static string Numbered(string name, int repeat) => FormattableString.Invariant($"{name} ({repeat})");

    /// <summary>Each of a sheet's first rows that could be its header.</summary>
    public static IEnumerable<Heading> Candidates(Sheet sheet, IReadOnlyList<TableRow> opening) =>
        from index in Enumerable.Range(0, opening.Count)
        where CouldBeOne(opening[index])
        select At(sheet, opening, index);

    /// <summary>The first row of words that is about as wide as the rows below it. Null if there is none.</summary>
    public static Heading? Likeliest(Sheet sheet, IReadOnlyList<TableRow> opening)
    {
        var widths = opening.Where(row => !CouldBeOne(row)).Select(Filled).Order().ToList();
        var usualWidth =
            widths.Count == 0 ? opening.Select(Filled).DefaultIfEmpty().Max() : widths[widths.Count * 3 / 4];
        var candidates = Candidates(sheet, opening).Where(heading => heading.Named.Count() >= 0.7 * usualWidth);
        return candidates.FirstOrDefault(heading => !GroupsIn(sheet, heading.Row.Number).Any());
    }

    /// <summary>The place of a column, even if its spaces, accents or punctuation have changed.</summary>
    public int? PlaceOf(string name)
    {
        if (places.TryGetValue(name, out var place))
            return place;
        var key = Spelling.Key(name);
        return key.Length > 0 && places.Where(column => Spelling.Key(column.Key) == key).ToList() is [var only]
            ? only.Value
            : null;
    }

    private static int Filled(TableRow row) => row.Cells.Count(cell => !cell.IsEmpty);

    /// <summary>A header has words. It may have months too, but no figure.</summary>
    public static bool CouldBeOne(TableRow row)
    {
        var figures = row.Cells.Count(cell =>
            cell is { Kind: CellKind.Date, ShowsNoDay: false }
            || PrintedNumber.Parse(cell.Text) is not null
            || PrintedDate.Parse(cell.Text) is not null && !cell.ShowsNoDay
        );
        return Filled(row) >= 2 && figures * 8 < Filled(row);
    }

    private static Heading At(Sheet sheet, IReadOnlyList<TableRow> rows, int index)
    {
        var (above, row, below) = (rows.ElementAtOrDefault(index - 1), rows[index], rows.ElementAtOrDefault(index + 1));
        var names = row.Cells.Take(Widest).Select(Name).ToList();
        if (above is not null && above.Number == row.Number - 1)
            AddGroups(names, sheet, above);
        if (below is null || !IsOfUnits(below))
            return new(row, names);
        foreach (var (place, unit) in below.Cells.Take(names.Count).Index().Where(unit => !unit.Item.IsEmpty))
            names[place] = $"{names[place]} ({unit.Text.Trim('(', ')', '[', ']')})".TrimStart();
        return new(row with { Number = below.Number }, names);
    }

    private static string Name(Cell cell) =>
        cell.ShowsNoDay
            ? cell.Date.ToString("MMM yyyy", CultureInfo.InvariantCulture)
            : string.Join(' ', cell.Text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    /// <summary>
    /// A cell that is merged over some columns names their group. One that begins a row alone is a title.
    /// </summary>
    private static void AddGroups(List<string> names, Sheet sheet, TableRow above)
    {
        if (Filled(above) == 1 && !above.Cells[0].IsEmpty)
            return;
        foreach (var range in sheet.Merged.Where(range => range.FirstRow == above.Number && range.LastColumn < Widest))
        {
            var group = Name(above.Cells.ElementAtOrDefault(range.FirstColumn));
            names.AddRange(Enumerable.Repeat("", Math.Max(0, range.LastColumn + 1 - names.Count)));
            for (var place = range.FirstColumn; place <= range.LastColumn; place++)
                names[place] = $"{group} {names[place]}".Trim();
        }
    }

    private static IEnumerable<MergedRange> GroupsIn(Sheet sheet, int row) =>
        sheet.Merged.Where(range => range.FirstRow == row && range.LastColumn > range.FirstColumn);

    private static bool IsOfUnits(TableRow row)
    {
        var texts = row.Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text).ToList();
        var units = texts.Count(HeaderUnits.IsUnit);
        return texts.TrueForAll(text => text.Length <= LongestUnit && !char.IsAsciiDigit(text[0]))
            && units * 2 > texts.Count;
    }
}
