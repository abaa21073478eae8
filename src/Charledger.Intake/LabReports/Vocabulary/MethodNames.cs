using System.Text.RegularExpressions;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>Finds the names of test methods in a text.</summary>
internal static partial class MethodNames
{
    private const string Body =
        "ASTM|DIN|EN|ISO|NF|UNE|BS|SN|ÖNORM|CEN|TS|(?:US ?)?EPA|SW-?846|AOAC|TMECC|VDLUFA|NREL|SOP|UNI|ABNT|NBR|NP";

    /// <summary>The standards that a text cites or, where it cites none, the techniques that it names.</summary>
    public static IReadOnlyList<Match> In(string text) =>
        Standard().Matches(text) is { Count: > 0 } standards ? standards : Technique().Matches(text);

    /// <summary>The standards that these texts cite, as one list.</summary>
    public static string? CitedIn(IEnumerable<string?> texts) =>
        Listed(texts.OfType<string>().SelectMany(text => Standard().Matches(text)).Select(match => match.Value));

    /// <summary>Each once, parted by semicolons. Null if there is none.</summary>
    public static string? Listed(IEnumerable<string?> methods) =>
        string.Join("; ", methods.OfType<string>().Distinct()) is { Length: > 0 } list ? list : null;

    public static MatchCollection StandardsIn(string text) => Standard().Matches(text);

    public static string WithoutStandards(string text) => Standard().Replace(text, " ");

    [GeneratedRegex(
        $@"\b(?:(?:(?:{Body})[ /-]*)+(?:(?i:method|methode) )?"
            // A number. Those of accreditation and of quality management name no test.
            + @"(?:[A-Z]{1,2}[ -]?)?(?!17025|9001|14001)(?:\d{3,}|\d\d\.\d\d)"
            // ASTM's numbers are often cited without its name.
            + @"|D ?(?:5291|5373|1762|4373))"
            // A part, an edition and a year: "-21", ": 2014-07", "E".
            + @"(?:[.-]\d+|: ?(?:19|20)\d\d|[A-Za-z]\b)*"
            + @"(?:,? (?i:modified|mod\b\.?)| \((?i:modified|mod\.?)\))?"
    )]
    private static partial Regex Standard();

    [GeneratedRegex(
        @"\b(?:by diff(?:erence)?|(?:aus|als|per|über) Differenz|par différence|por diferencia|per differenza"
            + @"|por diferença"
            // In a sentence, "calculated" is sooner said of a basis.
            + @"|(?<=\()(?:calculated|berechnet|rechnerisch|calculé|calculado|calcolato)(?=\))"
            + @"|dry combustion|combustion sèche|combustión seca|Dumas|LECO|Walkley[ -]Black|Rock-Eval"
            + @"|in-house(?: method)?|Hausmethode|méthode interne|m[ée]todo interno)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Technique();
}
