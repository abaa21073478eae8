using System.Text.RegularExpressions;

namespace Charledger.Intake.Mappings;

/// <summary>Finds an id within a longer text, by the word before it.</summary>
internal static partial class TextAfter
{
    /// <summary>
    /// "L26-14" for the word "lot" in "Biochar - Lot L26-14 - two bags". Empty unless there is just one.
    /// </summary>
    public static string Word(string word, string text) =>
        Labelled()
            .Matches(text)
            .Where(match => match.Groups["word"].Value.Equals(word, StringComparison.OrdinalIgnoreCase))
            .ToList()
            is [var only]
            ? only.Groups["id"].Value
            : "";

    [GeneratedRegex(
        @"\b(?<word>\p{L}+)(\s+no\b)?[\s#:.]+(?<id>[\w./+&-]*[0-9]([\w./+&-]*\w)?)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Labelled();
}
