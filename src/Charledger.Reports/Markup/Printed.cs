using System.Globalization;

namespace Charledger.Reports.Markup;

/// <summary>
/// Figures as they stand in a column: grouped in thousands, with a fixed number of decimals and a true minus sign.
/// </summary>
internal static class Printed
{
    public static string Fixed(this double value, int decimals = 3) =>
        (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');

    public static string Fixed(this double? value, int decimals = 3) => value?.Fixed(decimals) ?? "–";

    public static string Grouped(this long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Grouped(this int count) => Grouped((long)count);

    public static string Stamp(this DateTimeOffset moment) =>
        moment.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>A kebab-case word at the start of a line: <c>low-outliers</c> is "Low outliers".</summary>
    public static string Capitalised(this string word) =>
        word.Length == 0 ? "" : char.ToUpperInvariant(word[0]) + word[1..].Replace('-', ' ');
}
