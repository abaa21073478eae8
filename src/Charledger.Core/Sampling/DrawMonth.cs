using System.Globalization;

namespace Charledger.Core.Sampling;

/// <summary>Months as <c>draws.csv</c> writes them, <c>yyyy-MM</c>. In that form they sort as text.</summary>
internal static class DrawMonth
{
    private const string Pattern = "yyyy-MM";

    public static string Of(DateOnly day) => day.ToString(Pattern, CultureInfo.InvariantCulture);

    public static DateOnly? FirstDay(string month) =>
        DateOnly.TryParseExact(month, Pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var first)
            ? first
            : null;

    public static bool IsBefore(string month, string other) => string.CompareOrdinal(month, other) < 0;
}
