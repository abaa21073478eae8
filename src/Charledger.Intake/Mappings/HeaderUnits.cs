using System.Text.RegularExpressions;
using Charledger.Core.Factors;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Mappings;

/// <summary>Finds the unit that an operator's header states: "Net Wt (kg)", "volume_litres", "Miles one way".</summary>
internal static partial class HeaderUnits
{
    private const int MostWords = 3;

    private static readonly UnitSet[] Sets =
    [
        UnitSet.Amount,
        UnitSet.Activity,
        UnitSet.Percent,
        UnitSet.Celsius,
        UnitSet.Density,
        UnitSet.Kilometres,
        UnitSet.Hours,
    ];

    public static bool IsUnit(string text) =>
        AmountUnits.IsBareTon(text) || Array.Exists(Sets, units => units.Find(Spelling.Key(text)) is not null);

    /// <summary>The unit of activity that a text states, as it is written.</summary>
    public static string? OfActivityIn(string text) => Phrases(text).FirstOrDefault(ActivityUnits.IsKnown);

    /// <summary>Whether it says "tons", and not which ones.</summary>
    public static bool HasBareTon(string header) =>
        Phrases(header).FirstOrDefault(IsUnit) is { } unit && AmountUnits.IsBareTon(unit);

    /// <summary>The unit as it is written. Null if the header states none that the column takes.</summary>
    public static string? In(string header, NumberColumn column) =>
        Phrases(header).FirstOrDefault(phrase => column.Units.Find(Spelling.Key(phrase)) is not null);

    /// <summary>
    /// The phrases that could be a unit: those in brackets first, and of the others the longest and last first.
    /// </summary>
    public static IEnumerable<string> Phrases(string header)
    {
        foreach (Match brackets in Brackets().Matches(header))
        {
            yield return brackets.Groups[1].Value.Trim();
            foreach (var phrase in Runs(brackets.Groups[1].Value, lettersCount: true))
                yield return phrase;
        }
        foreach (var phrase in Runs(Brackets().Replace(WithoutGroup(header), " "), lettersCount: false))
            yield return phrase;
    }

    /// <summary>Survey tools put a group's name before a question's: grp_out/volume_litres, or output-volume.</summary>
    public static string WithoutGroup(string header) => Group().Replace(header, "");

    /// <param name="lettersCount">Whether a single letter may be a unit anywhere, and not only at the end.</param>
    private static IEnumerable<string> Runs(string text, bool lettersCount)
    {
        var words = Word().Matches(text).Select(word => word.Value).ToArray();
        for (var length = Math.Min(MostWords, words.Length); length > 0; length--)
        {
            for (var start = words.Length - length; start >= 0; start--)
            {
                var phrase = string.Join(' ', words, start, length);
                if (lettersCount || phrase.Length > 1 || phrase == "%" || start == words.Length - 1)
                    yield return phrase;
            }
        }
    }

    [GeneratedRegex(@"[(\[]([^)\]]*)[)\]]")]
    private static partial Regex Brackets();

    /// <summary>A rate such as lb/gal is one word, so that neither of its parts is taken for the unit.</summary>
    [GeneratedRegex(@"[\p{L}\p{N}°/]+|%")]
    private static partial Regex Word();

    [GeneratedRegex(@"^([A-Za-z][a-z0-9_]{2,}/)+(?=\w{3,}$)|^([a-z][a-z0-9_]{2,}-)+(?=\w{3,}$)")]
    private static partial Regex Group();
}
