using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Charledger.Reports.Json;

namespace Charledger.Web.Http;

/// <summary>
/// Turns a form into the JSON that a program would send. A field is named by its path, such as <c>periods.0.end</c>,
/// and an empty one is left out.
/// </summary>
internal static class FormJson
{
    public static JsonNode Of(IFormCollection form, Type type) => Node(form, "", type) ?? new JsonObject();

    private static JsonNode? Node(IFormCollection form, string path, Type type)
    {
        var shape = PublishedJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        var prefix = path.Length == 0 ? "" : path + ".";
        return shape.Kind switch
        {
            JsonTypeInfoKind.Object => Object(
                shape.Properties.Select(property =>
                    (property.Name, Node(form, prefix + property.Name, property.PropertyType))
                )
            ),
            JsonTypeInfoKind.Dictionary => Object(
                Keys(form, prefix).Select(key => (key, Node(form, prefix + key, shape.ElementType!)))
            ),
            JsonTypeInfoKind.Enumerable => new JsonArray([
                .. Keys(form, prefix).Select(key => Node(form, prefix + key, shape.ElementType!)).OfType<JsonNode>(),
            ]),
            _ => form[path].LastOrDefault()?.Trim() is { Length: > 0 } text ? Value(text, shape.Type) : null,
        };
    }

    private static JsonObject? Object(IEnumerable<(string Name, JsonNode? Value)> members) =>
        members
            .Where(member => member.Value is not null)
            .Select(member => KeyValuePair.Create(member.Name, member.Value))
            .ToList()
            is [_, ..] given
            ? new(given)
            : null;

    // Shorter first puts a list's "10" after its "9".
    private static IEnumerable<string> Keys(IFormCollection form, string prefix) =>
        form
            .Keys.Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => name[prefix.Length..].Split('.')[0])
            .Distinct()
            .OrderBy(key => key.Length)
            .ThenBy(key => key, StringComparer.Ordinal);

    // What does not parse stays text, and is then refused by name.
    private static JsonValue Value(string text, Type type)
    {
        if (type == typeof(bool))
            return bool.TryParse(text, out var flag) ? JsonValue.Create(flag) : JsonValue.Create(text);
        return
            type.IsPrimitive
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? JsonValue.Create(number)
            : JsonValue.Create(text);
    }
}
