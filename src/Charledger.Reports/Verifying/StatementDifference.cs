using System.Text.Json;
using Charledger.Reports.Json;

namespace Charledger.Reports.Verifying;

/// <summary>One value in which a packaged statement differs from the one that its sources give.</summary>
/// <param name="Keys">The keys that lead to it, with an item of a list as its name in square brackets.</param>
/// <param name="Packaged">Undefined where that statement lacks it, as is <paramref name="Fresh"/>.</param>
internal sealed record StatementDifference(string[] Keys, JsonElement Packaged, JsonElement Fresh)
{
    private const int LongestValue = 160;

    /// <summary>
    /// The keys that name an item of a list, so that one item more or fewer does not put all that follow out of step.
    /// </summary>
    private static readonly string[] NamingKeys = ["id", "path", "code", "name", "sampleId", "processId", "category"];

    /// <summary>
    /// Whether it counts even between two releases, which may word things differently, warn of other things and add
    /// keys: the figures do, and what they are figures of.
    /// </summary>
    public bool Decides =>
        Keys switch
        {
            ["batches" or "reviews" or "sources", _] or ["evidence"] or ["evidence", "files" or "sha256"] => true,
            _ when Packaged.ValueKind == JsonValueKind.Undefined || Fresh.ValueKind == JsonValueKind.Undefined => false,
            [
                "project"
                or "period"
                or "start"
                or "end"
                or "methodology"
                or "protocolVersion"
                or "durabilityYears"
                or "status"
                or "deferredTco2e",
            ] => true,
            ["batches", _, "status"]
            or ["reviews", _, "trigger"]
            or ["sources", _, "sha256" or "withdrawn"]
            or ["totals", ..] => true,
            ["batches" or "sampledInjections" or "rules" or "chargeGroups" or "risk", ..] or ["uncertainty", _] =>
                Fresh.ValueKind == JsonValueKind.Number
                    && !Keys.Any(key => key is "source" or "sources" or "place" or "inputsNotListed"),
            _ => false,
        };

    public static IEnumerable<StatementDifference> Between(JsonElement packaged, JsonElement fresh) =>
        Between([], packaged, fresh).Where(difference => difference.Keys is not [PublishedJson.ProductVersionKey]);

    public override string ToString() =>
        $"{string.Concat(Keys.Select((key, index) => index == 0 || key.StartsWith('[') ? key : "." + key))}: "
        + $"the statement has {Shown(Packaged)}, and its sources give {Shown(Fresh)}.";

    private static IEnumerable<StatementDifference> Between(string[] keys, JsonElement packaged, JsonElement fresh)
    {
        if (packaged.ValueKind != fresh.ValueKind)
            return [new(keys, packaged, fresh)];
        if (JsonElement.DeepEquals(packaged, fresh))
            return [];
        if (packaged.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
        {
            return
                packaged.ValueKind == JsonValueKind.Number
                && packaged.TryGetDouble(out var figure)
                && Likeness.Same(figure, fresh.GetDouble())
                ? []
                : [new(keys, packaged, fresh)];
        }

        var (one, other) = (PartsOf(packaged), PartsOf(fresh));
        return one
            .Keys.Union(other.Keys)
            .SelectMany(key => Between([.. keys, key], one.GetValueOrDefault(key), other.GetValueOrDefault(key)));
    }

    private static OrderedDictionary<string, JsonElement> PartsOf(JsonElement whole)
    {
        OrderedDictionary<string, JsonElement> parts = [];
        if (whole.ValueKind == JsonValueKind.Object)
        {
            foreach (var property in whole.EnumerateObject())
                parts[property.Name] = property.Value;
            return parts;
        }

        foreach (var namesakes in whole.EnumerateArray().GroupBy(NameOf))
        {
            foreach (var (index, item) in namesakes.Index())
                parts[KeyOf(namesakes.Key, index)] = item;
        }

        return parts;
    }

    /// <param name="index">How many items before it have the same name.</param>
    private static string KeyOf(string name, int index) =>
        (name, index) switch
        {
            ("", _) => $"[{index}]",
            (_, 0) => $"[{name}]",
            _ => $"[{name}] [{index + 1}]",
        };

    private static string NameOf(JsonElement item)
    {
        if (item.ValueKind != JsonValueKind.Object)
            return "";
        foreach (var key in NamingKeys)
        {
            if (item.TryGetProperty(key, out var name))
                return name.ToString();
        }

        return "";
    }

    private static string Shown(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Undefined => "nothing",
            JsonValueKind.Object or JsonValueKind.Array => "an entry",
            JsonValueKind.String when value.GetString() is { } text =>
                $"\"{(text.Length > LongestValue ? text[..LongestValue] + "…" : text)}\"",
            _ => value.GetRawText(),
        };
}
