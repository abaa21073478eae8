using System.Text.Json.Nodes;

namespace Charledger.Functions.Tests.Released;

/// <summary>How a snapshot differs from a released one, other than by additions.</summary>
/// <param name="isInput">Whether a place describes something that others have written, of which no more may be demanded.</param>
internal sealed class Breaks(Func<string, bool> isInput)
{
    private const string Required = "required";

    public IEnumerable<string> Between(JsonNode? released, JsonNode? now, string place = "") =>
        (released, now) switch
        {
            (JsonObject was, JsonObject @is) => InObject(was, @is, place),
            (JsonArray was, JsonArray @is) => InList(was, @is, place),
            _ when JsonNode.DeepEquals(released, now) => [],
            _ => [$"{place} was {released?.ToJsonString()}, and is {now?.ToJsonString()}."],
        };

    private static bool IsWording(string key, JsonNode? value) => key is "description" && value is JsonValue;

    private static IEnumerable<string> Demands(JsonObject schema)
    {
        var keys = (schema[Required] as JsonArray ?? []).Select(key => key!.ToString());
        var parameters = (schema["parameters"] as JsonArray ?? [])
            .Where(parameter => (bool?)parameter![Required] == true)
            .Select(parameter => parameter!["name"]!.ToString());
        return keys.Concat(parameters);
    }

    private IEnumerable<string> InObject(JsonObject released, JsonObject now, string place)
    {
        // What others write may come to need less, and what they read may come to promise more.
        var mayShrink = isInput(place);
        foreach (var (key, value) in released)
        {
            if (IsWording(key, value) || (mayShrink && key == Required && value is JsonArray))
                continue;
            var changes = now.ContainsKey(key)
                ? Between(value, now[key], $"{place}/{key}")
                : [$"{place}/{key} is gone."];
            foreach (var change in changes)
                yield return change;
        }
        foreach (var demand in mayShrink ? Demands(now).Except(Demands(released)) : [])
            yield return $"{place} now needs {demand}.";
    }

    private IEnumerable<string> InList(JsonArray released, JsonArray now, string place) =>
        from item in released
        where now.All(candidate => Between(item, candidate, place).Any())
        select $"{place} has lost {item?.ToJsonString()}.";
}
