using System.Text.RegularExpressions;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;
using static System.FormattableString;

namespace Charledger.Intake.Records.Rows;

internal sealed partial class RowReader
{
    public override double? OptionalNumber(NumberColumn column)
    {
        if (Find(column) is not { } found)
            return null;

        found.Unit = found.Header.Unit;
        var printed = PrintedNumber.ParsePlain(PlainBytesOf(found)) ?? Printed(column, found);
        if (printed is not { } number || Settled(column, found, number) is not { } written)
            return null;

        found.Sum += written;
        if (found.Unit is null && written > found.LargestBare)
            found.LargestBare = written;
        var value = found.Unit?.Convert(written) ?? written;
        if (!column.Allows(value))
            return OutOfRange(column, found, value);
        return column.IsRarelyUnderOne && value is > 0 and < 1 && !number.IsPercent
            ? PerhapsAFraction(column, found, value)
            : value;
    }

    /// <summary>The size of the number just read from a column, if it was refused for being negative.</summary>
    public double? NegativeIn(NumberColumn column) => negatives.TryGetValue(column, out var size) ? size : null;

    public override StatedUnit? UnitStatedFor(NumberColumn column) => Find(column)?.Unit;

    public override (double Amount, AmountUnit Unit) Amount(NumberColumn column)
    {
        var (amount, stated, own) = (Number(column), UnitStatedFor(column)?.Amount, OptionalWord(AmountUnits.Column));
        if (stated is { } one && own is { } other && !Agree(one, other))
        {
            Fault(
                "unit-conflict",
                column,
                $"{column.Name} is given in {AmountUnits.Column.WordFor(one)}, "
                    + $"but unit is {AmountUnits.Column.WordFor(other)}. Make them agree."
            );
        }

        if ((own ?? stated) is { } unit)
            return (amount, unit);

        // A table with no column of units has them in its cells, and one of those could not be read.
        var isReported = HasFault && Find(AmountUnits.Column) is null;
        return (amount, isReported ? default : Missing(AmountUnits.Column, AmountUnit.Tonne));
    }

    /// <summary>A row may say that the tonnes of its header are dry ones.</summary>
    private static bool Agree(AmountUnit stated, AmountUnit own) =>
        stated == own || (stated, own) is (AmountUnit.Tonne, AmountUnit.DryTonne);

    private PrintedNumber? Printed(NumberColumn column, SheetColumn found)
    {
        var cell = Usable(found);
        if (cell.IsEmpty || MeansNothing(cell.Text))
            return null;
        if (cell is { Kind: CellKind.Number, IsPercent: false, HasFormatText: false })
            return new(cell.Number, cell.Number);

        var (text, unit) = (Bare(cell.Text, column), "");
        if (PrintedNumber.Parse(text) is not { IsPercent: false } && NumberWithUnit.Split(text) is { } parts)
            (text, unit) = parts;

        if (PrintedNumber.Parse(text) is not { } number || !TakeUnit(column, found, unit))
        {
            Fault(
                "unreadable-number",
                column,
                $"{column.Name} is {Quoted(cell.Text)}, which is no number in a unit that the column takes. "
                    + "Enter the number alone."
            );
            return null;
        }

        if (number.Bound != Bound.Exact && !(number.Bound == Bound.Below && column.TakesDetectionLimit))
        {
            Fault(
                "unreadable-number",
                column,
                $"{column.Name} is {Quoted(cell.Text)}, which is only a bound. Enter the value itself."
            );
            return null;
        }

        // The text of a workbook's number is ours, with a decimal point, and says nothing of how its writer types.
        return (cell.Kind == CellKind.Number ? new(number.WithPoint, number.WithPoint) : number) with
        {
            IsPercent = unit == "%",
        };
    }

    /// <summary>
    /// A number without the signs that only repeat what its column or row says, and with an accountant's minus in
    /// front.
    /// </summary>
    private string Bare(string text, NumberColumn column)
    {
        if (column == CommonColumns.Uncertainty)
            return text.TrimStart('±');
        if (column.Units == UnitSet.Activity && Currency().IsMatch(text) && Currency().IsMatch(RowUnit()))
            return Currency().Replace(text, "").Trim();
        return column.IsAdditive && text is ['(', .., ')'] or [>= '0' and <= '9', .., '-']
            ? $"-{text.Trim('(', ')', '-')}"
            : text;
    }

    private string RowUnit() =>
        Array.Find(columns, each => each.Column.Name == AmountUnits.Column.Name) is { } unit ? CellOf(unit).Text : "";

    private bool TakeUnit(NumberColumn column, SheetColumn found, string text)
    {
        if (text.Length == 0 || (text == "°" && column.Units == UnitSet.Degrees))
            return true;
        if (AmountUnits.IsBareTon(text))
            BareTon(column);
        if (column.Units.Find(Spelling.Key(text)) is not { } unit)
            return column.Units == UnitSet.Activity && Spelling.Key(text) == Spelling.Key(RowUnit());

        // A percent sign overrules a header that says "fraction": that is how a spreadsheet shows one.
        if (found.Unit is { } stated && !stated.Allows(unit) && text != "%")
        {
            Fault(
                "unit-conflict",
                column,
                $"{column.Name} is in {Quoted(text)}, under the header {Quoted(found.Header.Text)}. Make them agree."
            );
        }

        found.Unit = unit;
        return true;
    }

    private double? Settled(NumberColumn column, SheetColumn found, PrintedNumber number)
    {
        found.Marks.Add(number.Proves);
        if (!number.IsAmbiguous)
            return number.WithPoint ?? number.WithComma;

        var (point, comma) = (number.WithPoint!.Value, number.WithComma!.Value);
        var hasPoint = Math.Abs(point) < Math.Abs(comma);
        found.HasAmbiguousPoint |= hasPoint;
        found.HasAmbiguousComma |= !hasPoint;
        return number.Value(hasPoint ? found.Style.MarkInPointed : found.Style.MarkInCommaed)
            ?? OnlyInRange(column, found, point, comma, hasPoint);
    }

    private double? OnlyInRange(NumberColumn column, SheetColumn found, double point, double comma, bool hasPoint)
    {
        var unit = found.Unit ?? new();
        var (pointFits, commaFits) = (column.Allows(unit.Convert(point)), column.Allows(unit.Convert(comma)));
        if (!pointFits || !commaFits)
            return commaFits ? comma : point;

        var remedy =
            found.Style.IsMixed || (hasPoint && found.Style.MarkInCommaed is not null)
                ? $"The file and {SettingLabels.Place("reading.decimalMark")} do not agree on one style. "
                    + "Write all its numbers with the same decimal mark, and without thousands separators."
                : "Write the numbers without thousands separators and with other than three decimals, "
                    + $"or have the registry set {SettingLabels.Place("reading.decimalMark")}.";
        Fault(
            "ambiguous-number",
            column,
            Invariant($"{column.Name} is {Quoted(CellOf(found).Text)}, which may be {point} or {comma}. {remedy}")
        );
        return null;
    }

    private double? OutOfRange(NumberColumn column, SheetColumn found, double value)
    {
        if (value < 0)
            negatives[column] = -value;
        var rule = value switch
        {
            < 0 when column.Least == 0 => "it cannot be negative",
            _ when value == column.Never => Invariant($"it cannot be {value}"),
            _ => Invariant($"it must be from {column.Least} to {column.Most} {column.Units.Symbol}").TrimEnd(),
        };
        var remedy = value switch
        {
            _ when column.Units == UnitSet.Celsius || column.Units == UnitSet.Density =>
                "Correct it, or state its unit in the header.",
            < 0 when column.IsAdditive =>
                "If it takes back an earlier row, delete it and reduce that one. If not, correct it.",
            _ => "Correct it.",
        };
        Fault("out-of-range", column, $"{column.Name} is {Quoted(CellOf(found).Text)}, but {rule}. {remedy}");

        return null;
    }

    private double? PerhapsAFraction(NumberColumn column, SheetColumn found, double value)
    {
        if (found.Unit is null)
        {
            var figure = Invariant($"{value}");
            Fault(
                "ambiguous-unit",
                column,
                $"{column.Name} is {figure}, which may be a percentage or a fraction. "
                    + "End the header with (%) or (fraction)."
            );
            return null;
        }

        if (!found.Unit.Converts)
        {
            Doubt(
                "perhaps-a-fraction",
                column,
                Invariant($"{column.Name} is {value}, and is read as {value} %. ")
                    + Invariant($"If {value * 100:0.###} % is meant, write that.")
            );
        }

        return value;
    }

    [GeneratedRegex(@"\p{Sc}|USD|EUR|GBP|CHF|CAD|AUD")]
    private static partial Regex Currency();
}
