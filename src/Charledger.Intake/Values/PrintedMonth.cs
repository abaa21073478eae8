using System.Globalization;
using System.Text.RegularExpressions;

namespace Charledger.Intake.Values;

/// <summary>A month as someone wrote it: Jul-26, July 2026, 2026-07 or 07/2026.</summary>
/// <param name="HasShortYear">Whether its year has two digits, which could as well be a day.</param>
internal readonly partial record struct PrintedMonth(int Year, int Month, bool HasShortYear = false)
{
    public DateOnly FirstDay => new(Year, Month, 1);

    public DateOnly LastDay => FirstDay.AddMonths(1).AddDays(-1);

    public static PrintedMonth? Parse(string text)
    {
        if (Forms().Match(text) is not { Success: true } parts)
            return null;
        var (year, name) = (parts.Groups["year"].Value, parts.Groups["month"].Value);
        var month = char.IsAsciiDigit(name[0]) ? Whole(name) : CalendarWords.Month(name);
        return month is >= 1 and <= 12
            ? new(Whole(year) + (year.Length == 2 ? 2000 : 0), month.Value, year.Length == 2)
            : null;
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^((?<month>\p{L}{3,10})\.?[ ,/'’-]{0,3}(?<year>(20)?[2-4][0-9])"
            + @"|(?<year>20[0-9]{2})[ /-](?<month>[0-9]{1,2}|\p{L}{3,10})"
            + @"|(?<month>[0-9]{1,2})[./-](?<year>20[0-9]{2}))$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Forms();
}
