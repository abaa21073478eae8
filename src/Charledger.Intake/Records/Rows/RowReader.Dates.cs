using Charledger.Core.Records.Columns;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Records.Rows;

internal sealed partial class RowReader
{
    public override DateOnly? OptionalDate(DateColumn column)
    {
        if (Find(column) is not { } found)
            return null;

        var day = (found.Header.IsUsable ? PrintedDate.ParseIso(cursor.Bytes(found.Index)) : null) ?? DayIn(found);
        if (day is not { Year: var year } || (year > 1900 && year <= column.LastYear))
            return day;

        Fault(
            "out-of-range",
            column,
            $"{column.Name} is {Quoted(cursor[found.Index].Text)}, whose year cannot be right. Correct it."
        );
        return null;
    }

    /// <summary>A date in any written form, or a spreadsheet's serial.</summary>
    public static PrintedDate? DateIn(string text) => PrintedDate.Parse(text) ?? Serial(text);

    private static PrintedDate? Serial(string text) =>
        PrintedNumber.Parse(text) is { Bound: Bound.Exact, IsPercent: false } number
        && PrintedDate.FromSerial(number.Value(null) ?? 0) is { } day
            ? new(day, day)
            : null;

    private DateOnly? DayIn(SheetColumn found)
    {
        var (cell, name) = (Usable(found), found.Column.Name);
        if (cell.IsEmpty || MeansNothing(cell.Text))
            return null;

        if (cell.Kind == CellKind.Date)
        {
            found.LatestStoredDay = Math.Max(found.LatestStoredDay, cell.Date.Day);
            return cell.Date;
        }

        if (DateIn(cell.Text) is not { } date)
        {
            Fault(
                "unreadable-date",
                found.Column,
                $"{name} is {Quoted(cell.Text)}, which is no day of the calendar. "
                    + "Write it as year-month-day, such as 2025-03-21."
            );
            return null;
        }

        found.Orders.Add(date.Proves);
        found.HasAmbiguousDate |= date.IsAmbiguous;
        if (
            !(date.IsAmbiguous && found.Style.IsMixed)
            && date.Value(found.Style.ShownOrder ?? date.Customary ?? found.Style.Order) is { } day
        )
        {
            return day;
        }

        var remedy = found.Style.IsMixed
            ? "The column has dates in both orders. Write them all as year-month-day."
            : "Write the dates as year-month-day, or have reading.dateOrder in project.json set to \"dmy\" or \"mdy\".";
        Fault(
            "ambiguous-date",
            found.Column,
            $"{name} is {Quoted(cell.Text)}, which may be {date.DayFirst:O} or {date.MonthFirst:O}. {remedy}"
        );
        return null;
    }
}
