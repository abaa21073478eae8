using System.Globalization;
using System.Text.RegularExpressions;
using Charledger.Core.Projects;

namespace Charledger.Intake.Values;

/// <summary>
/// A date as someone wrote it, with the day that it means in each order: 03/04/2025 is two days, but 13/04/2025 only
/// one.
/// </summary>
/// <param name="DayFirst">The day if it is written before the month. Null if it cannot be read so.</param>
/// <param name="MonthFirst">The day if the month is written first. Null if it cannot be read so.</param>
internal readonly partial record struct PrintedDate(DateOnly? DayFirst, DateOnly? MonthFirst)
{
    private const int LongestDate = 80;

    /// <summary>
    /// The order that its form customarily has, for where nothing proves another: 03.04.2025 is the third of April.
    /// </summary>
    public DateOrder? Customary { get; init; }

    public bool IsAmbiguous => DayFirst is { } one && MonthFirst is { } other && one != other;

    /// <summary>Its writer's order, where it can be read in only one.</summary>
    public DateOrder? Proves =>
        this switch
        {
            { MonthFirst: null } => DateOrder.Dmy,
            { DayFirst: null } => DateOrder.Mdy,
            _ => null,
        };

    /// <summary>
    /// Reads text that is a date and nothing else, but for a weekday and a time. The day is the one written, whatever
    /// its time zone.
    /// </summary>
    public static PrintedDate? Parse(string text)
    {
        if (text.Length > LongestDate)
            return null;

        var date = Time().Replace(text, " ").Trim();
        if (
            Figures().Match(date) is { Success: true } figures
            && (figures.Groups["weekday"] is not { Success: true } word || CalendarWords.IsWeekday(word.Value))
        )
        {
            return FromFigures(
                figures.Groups["a"].Value,
                figures.Groups["b"].Value,
                figures.Groups["c"].Value,
                figures.Groups["mark"].Value
            );
        }

        return Certain(
            date.Length == 8 && date.All(char.IsAsciiDigit) ? Day(date[..4], date[4..6], date[6..]) : FromWords(date)
        );
    }

    /// <summary>What <see cref="Parse"/> gives for 2025-03-04, but quickly. Null for every other form.</summary>
    public static DateOnly? ParseIso(ReadOnlySpan<byte> utf8)
    {
        if (utf8 is not [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _])
            return null;

        var digits = 0;
        for (var index = 0; index < utf8.Length; index++)
        {
            if (char.IsAsciiDigit((char)utf8[index]))
                digits = (digits * 10) + utf8[index] - '0';
            else if (index is not (4 or 7))
                return null;
        }

        return Day(digits / 10_000, digits / 100 % 100, digits % 100);
    }

    /// <summary>
    /// The day that a spreadsheet counts as this number, if that is between 1990 and 2100. Smaller numbers are not
    /// dates here.
    /// </summary>
    public static DateOnly? FromSerial(double serial) =>
        serial is >= 32_874 and < 73_051 ? new DateOnly(1899, 12, 30).AddDays((int)serial) : null;

    /// <summary>
    /// Its day. The order counts only where the date is ambiguous, and with neither an order nor a custom such a date
    /// has no day.
    /// </summary>
    public DateOnly? Value(DateOrder? order) =>
        !IsAmbiguous
            ? DayFirst ?? MonthFirst
            : (order ?? Customary) switch
            {
                DateOrder.Dmy => DayFirst,
                DateOrder.Mdy => MonthFirst,
                _ => null,
            };

    private static PrintedDate? Certain(DateOnly? day) => day is null ? null : new(day, day);

    private static PrintedDate? FromFigures(string first, string second, string third, string mark)
    {
        if (first.Length == 4)
            return Certain(Day(first, second, third));

        var date = new PrintedDate(Day(third, second, first), Day(third, first, second))
        {
            Customary = mark == "." ? DateOrder.Dmy : null,
        };
        return date is { DayFirst: null, MonthFirst: null } ? null : date;
    }

    private static DateOnly? FromWords(string text)
    {
        var tokens = Token().Matches(text).Select(match => match.Value).ToList();
        var words = tokens.Where(token => !char.IsAsciiDigit(token[0]) && !CalendarWords.IsFiller(token)).ToList();

        // A weekday comes first, and may be spelt like a month: "mar" is Tuesday in French and Spanish.
        if (words is [var weekday, _] && CalendarWords.IsWeekday(weekday))
            words.RemoveAt(0);
        if (
            words is not [var word]
            || CalendarWords.Month(word)?.ToString(CultureInfo.InvariantCulture) is not { } month
        )
        {
            return null;
        }

        return tokens.Where(token => char.IsAsciiDigit(token[0])).ToList() switch
        {
            [{ Length: 4 } year, var day] => Day(year, month, day),
            [var day, var year] => Day(year, month, day),
            _ => null,
        };
    }

    private static DateOnly? Day(string year, string month, string day)
    {
        if (year.Length is not (2 or 4) || day.Length > 2)
            return null;

        var century = Whole(year) switch
        {
            _ when year.Length == 4 => 0,
            < 70 => 2000,
            _ => 1900,
        };
        return Day(century + Whole(year), Whole(month), Whole(day));
    }

    private static DateOnly? Day(int year, int month, int day) =>
        (year, month, day) is (>= 1900, >= 1 and <= 12, >= 1) && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        // What leads up to it, and hours, minutes and perhaps seconds.
        @"(T|,?\s+((at|um|à|a las)\s+)?)([01]?[0-9]|2[0-3])[:h][0-5][0-9](:[0-5][0-9]([.,][0-9]+)?)?"
            + @"(\s*([ap]\.?\s?m\b\.?|Uhr))?"
            // A time zone, by name and by offset.
            + @"(\s*(Z|UTC|GMT|[CEMPWB][ESD]{1,2}T|MES?Z)\b)?(\s*[+-][0-9]{2}(:?[0-9]{2})?)?"
            + @"(?=\s|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Time();

    [GeneratedRegex(
        @"^((?<weekday>\p{L}+)\.?,?\s+)?"
            // Three numbers, with the same mark between each two.
            + @"(?<a>[0-9]{1,4})\s?(?<mark>[./‐‑–-])\s?(?<b>[0-9]{1,2})\s?\k<mark>\s?(?<c>[0-9]{1,4})\.?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Figures();

    [GeneratedRegex(@"[0-9]+|[^0-9\s.,/'’‐‑–-]+")]
    private static partial Regex Token();
}
