using System.Globalization;
using System.Text.RegularExpressions;

namespace Charledger.Intake.Values;

/// <summary>
/// A place in one cell: "0.424, 34.213", or a survey tool's "0.424 34.213 1288.4 4.8", which adds height and accuracy.
/// </summary>
internal static partial class Geopoint
{
    public static (double Latitude, double Longitude)? Parse(string text) =>
        Form().Match(text) is { Success: true } parts
            ? (Degrees(parts, "latitude"), Degrees(parts, "longitude"))
            : null;

    private static double Degrees(Match parts, string name) =>
        double.Parse(parts.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?<latitude>-?[0-9]{1,2}(\.[0-9]+)?)(\s*[,;]\s*|\s+)(?<longitude>-?[0-9]{1,3}\.[0-9]+)(\s+-?[0-9.]+){0,2}$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();
}
