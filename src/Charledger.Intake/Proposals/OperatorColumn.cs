using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Proposals;

/// <summary>What most of a column's cells hold.</summary>
internal enum CellShape
{
    Empty,
    Date,
    Number,
    Place,
    FileName,
    Text,
}

/// <summary>One column of an operator's table, as its first rows show it.</summary>
internal sealed partial class OperatorColumn
{
    /// <summary>So many different values can be gone through by a person.</summary>
    public const int MostValues = 100;

    public OperatorColumn(string name, int place, IReadOnlyList<TableRow> sample)
    {
        (Name, Place) = (name, place);
        Words = WordsOf(name);
        var cells = sample
            .Select(row => row.Cells.ElementAtOrDefault(place))
            .Where(cell => !cell.IsEmpty && !RowReader.MeansNothing(cell.Text))
            .ToList();
        Values = [.. cells.Select(cell => cell.Text).Distinct(StringComparer.OrdinalIgnoreCase)];
        Shape = cells.Take(MostValues).CountBy(ShapeOf).OrderByDescending(shape => shape.Value).FirstOrDefault().Key;
        IsAlwaysFilled = cells.Count == sample.Count;
        IsMostlyFilled = cells.Count >= 0.8 * sample.Count;
        IsNearlyUnique = Values.Count >= 0.85 * cells.Count;
    }

    public string Name { get; }

    public int Place { get; }

    /// <summary>
    /// Its name in small letters, with spaces between its words and without a group that says nothing.
    /// </summary>
    public string Words { get; }

    /// <summary>Its different values, in the order in which they come.</summary>
    public IReadOnlyList<string> Values { get; }

    public CellShape Shape { get; }

    public bool IsAlwaysFilled { get; }

    public bool IsMostlyFilled { get; }

    /// <summary>Whether few values come twice. Even ids do, where a row was entered again.</summary>
    public bool IsNearlyUnique { get; }

    public string TextIn(TableRow row) => row.Cells.ElementAtOrDefault(Place).Text;

    /// <summary>
    /// A row's figure. Where its mark could be either decimal or for thousands, it is the smaller reading.
    /// </summary>
    public double? LeastNumberIn(TableRow row) =>
        PrintedNumber.Parse(TextIn(row)) is { } number ? new[] { number.WithPoint, number.WithComma }.Min() : null;

    /// <summary>
    /// A survey's group may be all that tells the feedstock's weight from the biochar's: feed-weight_kg.
    /// </summary>
    private static string WordsOf(string name)
    {
        var own = HeaderUnits.WithoutGroup(name);
        var group = TellingGroup().Match(name[..^own.Length]).Value;
        return Spelling.Plainly(Hump().Replace($"{group} {own}", " ")).Trim();
    }

    [GeneratedRegex(
        "feed|biomass|input|farmer|customer|client|kunde|transport",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TellingGroup();

    private static CellShape ShapeOf(Cell cell) =>
        cell.Text switch
        {
            _ when cell.Kind == CellKind.Number => CellShape.Number,
            var text when PrintedDate.Parse(text) is not null || PrintedMonth.Parse(text) is not null => CellShape.Date,
            var text when Geopoint.Parse(text) is not null && text.Count(c => c == '.') > 1 => CellShape.Place,
            var text when FileName().IsMatch(text) => CellShape.FileName,
            var text when PrintedNumber.Parse(text) is not null => CellShape.Number,
            var text when NumberWithUnit.Split(text) is var (_, unit) && HeaderUnits.IsUnit(unit) => CellShape.Number,
            _ => CellShape.Text,
        };

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})")]
    private static partial Regex Hump();

    [GeneratedRegex(@"^[^:]+\.(jpe?g|png|heic|webp|pdf)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FileName();
}
