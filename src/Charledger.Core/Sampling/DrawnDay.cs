using System.Globalization;
using System.Text.RegularExpressions;
using Charledger.Core.Quantities;

namespace Charledger.Core.Sampling;

/// <summary>
/// A day that was drawn for a process. Its request's id names both, because the request's date is the day it was shown.
/// </summary>
internal sealed partial record DrawnDay(DateOnly Day, Id Process)
{
    public Id RequestId => $"draw-{Day.Iso()}-{Process}";

    public string Month => DrawMonth.Of(Day);

    /// <summary>Null for a request that was entered by hand.</summary>
    public static DrawnDay? NamedBy(Id requestId) =>
        Name().Match(requestId.Text) is { Success: true } name
        && DateOnly.TryParseExact(
            name.Groups["day"].Value,
            "O",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? new DrawnDay(day, name.Groups["process"].Value)
            : null;

    [GeneratedRegex(
        @"\Adraw-(?<day>[0-9-]{10})-(?<process>.+)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline
    )]
    private static partial Regex Name();
}
