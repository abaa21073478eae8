using System.Text.RegularExpressions;

namespace Charledger.Intake.Values;

/// <summary>Tells the raised mark of a footnote, as in 8², from the power in m³ or 10⁻³.</summary>
internal static partial class RaisedText
{
    private const string Level = "0123456789-−–+";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺";

    /// <summary>
    /// Text without the marks that follow its numbers, and the first of them. 10² may be either, and stays as it is.
    /// </summary>
    public static (string Text, string? Mark) WithoutFootnote(string text) =>
        MarkAfterNumber().Match(text) is { Success: true } mark
            ? (MarkAfterNumber().Replace(text, ""), mark.Value.Trim())
            : (text, null);

    /// <summary>
    /// A workbook's superscript in the characters that plain text has for it. Null if it can only be a footnote's mark.
    /// </summary>
    public static string? InUnicode(string superscript, string following)
    {
        var mark = superscript.Trim();

        // Typists who cannot find the degree sign raise a letter o or a zero.
        if (mark is "°" or "º" || (mark is "o" or "O" or "0" && following.TrimStart() is ['C' or 'F', ..]))
            return "°";
        if (!mark.All(c => Level.Contains(c) || Raised.Contains(c)))
            return null;
        return string.Concat(superscript.Select(c => Level.IndexOf(c) is >= 0 and var at ? Raised[at] : c));
    }

    public static bool HasPower(ReadOnlySpan<char> text) => text is [.., > '~' and var last] && Raised.Contains(last);

    /// <summary>2×10⁻³ as 2e-3.</summary>
    public static string WithExponent(string text) =>
        PowerOfTen()
            .Replace(text, power => "e" + string.Concat(power.Groups[1].Value.Select(c => Level[Raised.IndexOf(c)])));

    [GeneratedRegex(@"(?<=[0-9]) ?[×xX·*] ?10([⁻⁺]?[⁰¹²³⁴-⁹]+)$")]
    private static partial Regex PowerOfTen();

    [GeneratedRegex(
        // After a digit, and perhaps its unit.
        "(?<=[0-9]( ?(%|°[CF]))?)"
            // Raised digits, unless they are a power of ten.
            + @"((?<!(^|[^0-9.,\p{L}-]|[xX])10) ?⁽?[⁰¹²³⁴-⁹]+([,˒][⁰¹²³⁴-⁹]+)*[⁾)]?"
            // Or a raised letter.
            + "| ?[ᵃᵇᶜᵈᵉ]⁾?)"
            + @"(?![\p{L}⁰¹²³⁴-⁹0-9])",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex MarkAfterNumber();
}
