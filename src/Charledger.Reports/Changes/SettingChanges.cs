using System.Text.Json.Nodes;
using Charledger.Core.Projects;

namespace Charledger.Reports.Changes;

/// <summary>One setting, with the two values that it has had.</summary>
/// <param name="Keys">Those that lead to it in <c>project.json</c>. A period goes by its id.</param>
internal sealed record ChangedSetting(IReadOnlyList<string> Keys, string Before, string After);

/// <summary>Finds each setting that changed in a way that could have raised the credits, however deep it lies.</summary>
internal static class SettingChanges
{
    public static IEnumerable<ChangedSetting> Between(Fact earlier, Fact later)
    {
        string[] place = earlier.Content is PeriodSettings period ? ["periods", period.Id] : [];
        return Within(place, earlier.Fields(), later.Fields());

        IEnumerable<ChangedSetting> Within(string[] keys, JsonNode? before, JsonNode? after)
        {
            if (JsonNode.DeepEquals(before, after))
                return [];
            if ((before ?? after) is JsonObject)
            {
                return KeysOf(before)
                    .Union(KeysOf(after))
                    .SelectMany(key => Within([.. keys, key], before?[key], after?[key]));
            }

            return Harmless.Change(earlier, string.Join('.', keys), before, after)
                ? []
                : [new(keys, Shown(before), Shown(after))];
        }
    }

    private static IEnumerable<string> KeysOf(JsonNode? settings) =>
        settings?.AsObject().Select(setting => setting.Key) ?? [];

    private static string Shown(JsonNode? value) =>
        value switch
        {
            null => "not set",
            JsonArray { Count: 0 } => "none",
            JsonArray items => string.Join(", ", items.Select(Shown)),
            JsonValue flag when flag.TryGetValue<bool>(out var isSet) => isSet ? "yes" : "no",
            _ => value.ToString(),
        };
}
