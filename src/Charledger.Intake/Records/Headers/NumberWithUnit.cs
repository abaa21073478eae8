using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Records.Headers;

/// <summary>A cell that states its own unit, as "30 kg" does, so that its header need not.</summary>
internal static partial class NumberWithUnit
{
    /// <summary>Null for text of any other form.</summary>
    public static (string Number, string Unit)? Split(string text) =>
        NumberAndUnit().Match(text) is { Success: true } parts
            ? (parts.Groups["number"].Value, parts.Groups["unit"].Value)
            : null;

    /// <summary>Whether a text is a number with one of a column's units after it.</summary>
    public static bool IsOf(NumberColumn column, string text) =>
        Split(text) is var (_, unit) && column.TakesEnding(Spelling.Key(unit));

    [GeneratedRegex(@"^(?<number>[^\p{L}%°]*[0-9])\s*(?<unit>[\p{L}%°℃℉].{0,20})$", RegexOptions.ExplicitCapture)]
    private static partial Regex NumberAndUnit();
}
