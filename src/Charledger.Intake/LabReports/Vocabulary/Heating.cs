using System.Text.RegularExpressions;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// A residue or a loss is named only by its temperature: at 105 °C of water, and in a furnace of all that burns.
/// </summary>
internal static partial class Heating
{
    /// <summary>The label with the usual name in place of such words.</summary>
    public static string Named(string label) =>
        label.AsSpan().ContainsAnyInRange('0', '9') ? ResidueOrLoss().Replace(label, NameOf) : label;

    private static string NameOf(Match words) =>
        (words.Groups["residue"].Success, words.Groups["oven"].Success) switch
        {
            (true, true) => "dry residue ",
            (true, false) => "ash ",
            (false, true) => "moisture ",
            (false, false) => "loss on ignition ",
        };

    [GeneratedRegex(
        @"^(?:(?<residue>r[eé]s[ií]du[eo]?|rückstand)"
            + @"|LOD|(?:weight |mass )?loss|(?:masse|gewichts)verlust|perte(?: de (?:masse|poids))?"
            + @"|pérdida(?: de (?:peso|masa))?"
            + @"|perdita(?: di (?:peso|massa))?|perda(?: de (?:peso|massa))?)"
            + @"[ ,@]+(?:(?:at|bei|[aà]) )?(?=(?:(?<oven>10[35])|[4-9]\d\d) ?(?:[°º˚]|C\b))",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex ResidueOrLoss();
}
