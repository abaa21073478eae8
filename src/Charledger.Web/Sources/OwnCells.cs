using System.Text.RegularExpressions;
using Charledger.Core.Labs;

namespace Charledger.Web.Sources;

/// <summary>
/// What a developer sees of a laboratory's table: the cells that the project's values were read from, with their labels
/// and headings. A row or a column that was passed over may be another client's, and stays empty.
/// </summary>
internal sealed partial class OwnCells
{
    private const int MostRowsAboveValues = 50;

    private readonly SourceSheet sheet;
    private readonly HashSet<(int Row, int Column)> read;
    private readonly HashSet<int> valueColumns;
    private readonly HashSet<Id> names;

    /// <param name="places">Where in this sheet the samples' values stand.</param>
    public OwnCells(SourceSheet sheet, IEnumerable<Place> places, IEnumerable<LabSample> samples)
    {
        this.sheet = sheet;
        read =
        [
            .. places
                .Where(place => place is { Row: not null, Column: not null })
                .Select(place => (place.Row!.Value, place.Column!.Value)),
        ];
        valueColumns = [.. read.Select(cell => cell.Column)];
        names =
        [
            .. samples
                .SelectMany(sample => new[] { sample.SampleId, sample.LabSampleId })
                .OfType<string>()
                .Select(name => new Id(name)),
        ];
    }

    /// <summary>Whether a text begins as a result does, such as 12.5 or &lt; 0,1.</summary>
    public static bool IsFigure(string text) => Figure().IsMatch(text);

    /// <summary>The headings, and then each row with a value.</summary>
    public List<SourceRow> Rows()
    {
        List<SourceRow> rows =
        [
            .. read.Select(cell => cell.Row)
                .Distinct()
                .Order()
                .SelectMany(number => sheet.Rows.Find(SourceFiles.KeyOf(number))),
        ];
        if (rows.Count == 0)
            return rows;

        var headings = HeadingsAbove(rows[0]);
        var labelColumns = Enumerable
            .Range(1, rows.Max(row => row.Cells.Count))
            .Where(column => HoldsLabels(column, rows, headings))
            .ToHashSet();
        return
        [
            .. headings.Select(row =>
                Only(row, column =>
                    (valueColumns.Contains(column) || labelColumns.Contains(column)) && !IsResult(row, column)
                )
            ),
            .. rows.Select(row =>
                Only(row, column => read.Contains((row.Number, column)) || labelColumns.Contains(column))
            ),
        ];
    }

    private static string Cell(SourceRow row, int column) => row.Cells.ElementAtOrDefault(column - 1)?.Trim() ?? "";

    private static SourceRow Only(SourceRow row, Func<int, bool> isShown)
    {
        List<string> cells = [.. row.Cells.Select((text, index) => isShown(index + 1) ? text : "")];
        return row with { Cells = cells[..(cells.FindLastIndex(text => text.Length > 0) + 1)] };
    }

    [GeneratedRegex(@"^\s*[<>≤≥~=+−-]*\s*[.,]?\d")]
    private static partial Regex Figure();

    [GeneratedRegex(@"^(units?|einheit|unités?|unidad(es)?|basis|base|bezug)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitOrBasis();

    private bool IsResult(SourceRow row, int column) => IsFigure(Cell(row, column)) && !IsName(row, column);

    private bool IsName(SourceRow row, int column) => names.Contains(Cell(row, column));

    private int WordsOverValues(SourceRow row) =>
        valueColumns.Count(column => Cell(row, column).Length > 0 && !IsResult(row, column));

    /// <summary>
    /// The row that has the most words over the values, a line of units under it, and any row that names the samples.
    /// </summary>
    private List<SourceRow> HeadingsAbove(SourceRow firstValues)
    {
        var end = sheet.Rows.Items.IndexesOf(SourceFiles.KeyOf(firstValues.Number))[0];
        var start = Math.Max(0, end - MostRowsAboveValues);
        var worded = sheet
            .Rows.Range(start, end - start)
            .Where(row => WordsOverValues(row) > valueColumns.Count(column => IsResult(row, column)))
            .ToList();
        var header = worded.MaxBy(row => (WordsOverValues(row), row.Cells.Count(text => text.Length > 0)));
        return
        [
            .. worded.Where(row =>
                row == header || IsUnitsUnder(header!, row) || valueColumns.Any(column => IsName(row, column))
            ),
        ];

        static bool IsUnitsUnder(SourceRow header, SourceRow row) =>
            row.Number == header.Number + 1 && Cell(row, 1).Length == 0;
    }

    /// <summary>
    /// Labels stand before the values and are words. Behind the values, only units and the samples' own names count as
    /// such.
    /// </summary>
    private bool HoldsLabels(int column, List<SourceRow> rows, List<SourceRow> headings)
    {
        if (valueColumns.Contains(column) || rows.Exists(row => IsResult(row, column)))
            return false;
        return column < valueColumns.Min()
            || rows.Exists(row => IsName(row, column))
            || headings.Exists(row => UnitOrBasis().IsMatch(Cell(row, column)));
    }
}
