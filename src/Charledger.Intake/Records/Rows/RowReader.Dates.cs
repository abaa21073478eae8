using System.Globalization;
using Charledger.Core.Projects;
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

        var day = PrintedDate.ParseIso(PlainBytesOf(found)) ?? DayIn(found);
        found.LastDay = day ?? found.LastDay;
        if (day is not { Year: var year } || (year > 1900 && year <= column.LastYear))
            return day;

        Fault(
            "out-of-range",
            column,
            $"{column.Name} is {Quoted(CellOf(found).Text)}, whose year cannot be right. Correct it."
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

        if (cell is { Kind: CellKind.Date, ShowsNoDay: true, Date.Day: 1 })
            return DayOf(new(cell.Date.Year, cell.Date.Month), found);
        if (cell.Kind == CellKind.Date)
        {
            found.LatestStoredDay = Math.Max(found.LatestStoredDay, cell.Date.Day);
            return cell.Date;
        }

        if (DateIn(cell.Text) is not { } date)
            return DayWithoutYear(cell.Text, found) ?? MonthIn(cell.Text, found);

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
            : $"Write the dates as year-month-day, or have the registry set {SettingLabels.Place("reading.dateOrder")}.";
        Fault(
            "ambiguous-date",
            found.Column,
            $"{name} is {Quoted(cell.Text)}, which may be {date.DayFirst:O} or {date.MonthFirst:O}. {remedy}"
        );
        return null;
    }

    /// <summary>In a log, "20/8" or "20.8." is the one such day that comes shortly after the date above it.</summary>
    private DateOnly? DayWithoutYear(string text, SheetColumn found)
    {
        const int MostDaysLater = 14;
        var parted = text.EndsWith('.') ? text[..^1].Split('.') : text.Split('/');
        if (
            found.LastDay is not { Year: < 9999 } last
            || parted is not [{ Length: <= 2 } first, { Length: <= 2 } second]
        )
        {
            return null;
        }

        var written = (first.TrimStart('0'), second.TrimStart('0'));
        var fitting =
            from day in Enumerable.Range(0, MostDaysLater + 1).Select(last.AddDays)
            let parts = (
                Day: day.Day.ToString(CultureInfo.InvariantCulture),
                Month: day.Month.ToString(CultureInfo.InvariantCulture)
            )
            where written == (parts.Day, parts.Month) || written == (parts.Month, parts.Day)
            select day;
        if (fitting.ToList() is not [var only])
            return null;

        Doubt(
            "date-without-year",
            found.Column,
            $"{found.Column.Name} is {Quoted(text)}, and is taken as {only:O} from the date above it. "
                + "Write it in full if that is wrong."
        );
        return only;
    }

    private static DateOnly DayOf(PrintedMonth month, SheetColumn found) =>
        found.Column is DateColumn { IsBeginning: true } ? month.FirstDay : month.LastDay;

    private DateOnly? MonthIn(string text, SheetColumn found)
    {
        if (PrintedMonth.Parse(text) is { } month && !LeapsYears(month, found))
            return DayOf(month, found);
        Fault(
            "unreadable-date",
            found.Column,
            $"{found.Column.Name} is {Quoted(text)}, which is no day of the calendar. "
                + "Write it as year-month-day, such as 2025-03-21."
        );
        return null;
    }

    /// <summary>Jul-21 above Jul-29 are two days of one July, and not two Julys eight years apart.</summary>
    private static bool LeapsYears(PrintedMonth month, SheetColumn found)
    {
        if (!month.HasShortYear)
            return false;
        var before = found.LastShortYear ?? month.Year;
        found.LastShortYear = month.Year;
        return Math.Abs(month.Year - before) > 1;
    }
}
