using System.Globalization;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Mappings;

/// <summary>The steps that work a number out from the cells of a row.</summary>
internal sealed class NumberSteps(FieldColumns fields)
{
    public static Cell CellOf(double number) =>
        Cell.OfNumber(number, number.ToString(CultureInfo.InvariantCulture), isPercent: false);

    public static Func<RowReader, Cell> Coordinate(RecordColumn column, Func<RowReader, Cell> source) =>
        row =>
        {
            var text = source(row).Text;
            if (text.Length == 0 || RowReader.MeansNothing(text))
                return default;
            return Geopoint.Parse(text) is var (latitude, longitude)
                ? CellOf(column == CommonColumns.Latitude ? latitude : longitude)
                : FieldColumns.Faulty(
                    row,
                    "unreadable-number",
                    column,
                    $"{RowReader.Quoted(text)} is no latitude and longitude. Write them as 0.425, 34.212."
                );
        };

    public Func<RowReader, Cell> Combination(
        NumberColumn whole,
        IReadOnlyList<string> names,
        StatedUnit? unit,
        Func<List<double>, double> combine
    )
    {
        var parts = names.Select(name => fields.Part(whole.Named(name), unit)).ToList();
        return row =>
        {
            List<double> readings = [.. parts.Select(row.OptionalNumber).OfType<double>()];
            return readings.Count == 0 ? default : CellOf(Math.Round(combine(readings), 9));
        };
    }

    public Func<RowReader, Cell> Product(IReadOnlyList<string> names, double factor)
    {
        var parts = names.Select(name => fields.Part(BareNumber(name))).ToList();
        return row =>
            parts.Aggregate((double?)factor, (product, part) => product * row.OptionalNumber(part)) is { } whole
                ? CellOf(Math.Round(whole, 9))
                : default;
    }

    public Func<RowReader, Cell> TimesSize(string name, Func<RowReader, Cell> size)
    {
        var count = fields.Part(BareNumber(name));
        return row =>
            size(row) is { IsEmpty: false } one && row.OptionalNumber(count) is { } many
                ? CellOf(Math.Round(many * one.Number, 9))
                : default;
    }

    public Func<RowReader, Cell> WithUnit(NumberColumn column, IReadOnlyList<string> names, StatedUnit? bareTon)
    {
        var (number, units) = (fields.Part(BareNumber(names[0])), fields.CellIn(names[1]));
        return row =>
        {
            if (row.OptionalNumber(number) is not { } value)
                return default;

            var word = units(row).Text;
            return (AmountUnits.IsBareTon(word) ? bareTon : column.Units.Find(Spelling.Key(word))) is { } unit
                ? CellOf(unit.Convert(value))
                : FieldColumns.Faulty(
                    row,
                    "unknown-unit",
                    column,
                    $"{RowReader.Quoted(names[1])} is {RowReader.Quoted(word)}, "
                        + $"which is no clear unit for {column.Name}. Write one such as {column.Unit}."
                );
        };
    }

    /// <summary>It may be negative, so that a credit note reaches the record's own column as one.</summary>
    private static NumberColumn BareNumber(string name) =>
        new(name, "", UnitSet.None) { Meaning = name, Least = double.MinValue };
}
