using System.Globalization;

namespace Charledger.Core.Quantities;

/// <summary>Numbers, dates and lists as they stand in a sentence, the same on every machine.</summary>
internal static class Figures
{
    private static readonly string[] Formats =
    [
        .. Enumerable.Range(0, 10).Select(decimals => "0." + new string('#', decimals)),
    ];

    public static string Show(this double value, int decimals = 3) =>
        (Math.Round(value, decimals) + 0.0).ToString(Formats[decimals], CultureInfo.InvariantCulture);

    public static string Iso(this DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static string Counted(this int count, string one, string? many = null) =>
        count == 1 ? $"1 {one}" : $"{count} {many ?? one + "s"}";

    /// <summary>The first few of a list, and how many more there are.</summary>
    public static string Some<T>(this IReadOnlyCollection<T> items, int shown = 8) =>
        string.Join(", ", items.Take(shown)) + (items.Count > shown ? $" and {items.Count - shown} more" : "");
}
