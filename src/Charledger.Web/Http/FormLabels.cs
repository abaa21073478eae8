using System.Text.Json;
using System.Text.RegularExpressions;
using Charledger.Core.Sources;

namespace Charledger.Web.Http;

/// <summary>
/// The rules name a value by its key, as <c>periods[1].end</c>, since they check files and programs' requests too. A
/// person knows it by the label that the form gave it.
/// </summary>
internal sealed partial class FormLabels
{
    private readonly Dictionary<string, string> byPlace = new(StringComparer.OrdinalIgnoreCase);

    public static string FillIn(string label) => $"Fill in “{label}”.";

    /// <summary>A value that ends up in a table or a decision is named there as a column is.</summary>
    public void Add(string place, string label)
    {
        byPlace[place] = label;
        byPlace[JsonNamingPolicy.SnakeCaseLower.ConvertName(place)] = label;
    }

    public string InWords(string refusal) =>
        byPlace.Count == 0 ? refusal : string.Join('\n', refusal.Split('\n').Select(LineInWords));

    private string LineInWords(string line)
    {
        line = SettingsFile().Replace(line, "");
        var missing = MissingKey().Match(line);
        if (missing.Success && byPlace.TryGetValue(missing.Groups[1].Value, out var label))
            return FillIn(label);

        var named = byPlace
            .Keys.Where(place => line.Contains(place, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(place => place.Length)
            .Select(PatternOf);

        // What stands in quotation marks is somebody's own text, and is matched only to be passed over.
        return Regex.Replace(line, string.Join('|', named.Prepend("\"[^\"]*\"")), found =>
            byPlace.TryGetValue(found.Value, out var known) ? $"“{known}”" : found.Value
        );
    }

    /// <summary>A key that is also a word, such as "start", is a key only where it opens a line in small letters.</summary>
    private static string PatternOf(string place) =>
        place.All(char.IsAsciiLetterLower)
            ? $"^{place}(?= )"
            : $@"(?<![\w./])(?i:{Regex.Escape(place)})(?![\w\[]|\.\w)";

    [GeneratedRegex($"^{ProjectLayout.SettingsFile}: ")]
    private static partial Regex SettingsFile();

    [GeneratedRegex("^the key (.+) is missing[.]")]
    private static partial Regex MissingKey();
}
