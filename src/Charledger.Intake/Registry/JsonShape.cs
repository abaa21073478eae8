using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace Charledger.Intake.Registry;

/// <summary>
/// Compares JSON with the serializer's own description of a type, so that a new property needs no code here.
/// </summary>
internal sealed partial class JsonShape(JsonSerializerOptions options)
{
    private const int LongestQuotation = 40;

    /// <param name="place">
    /// The keys that lead to the value, such as <c>periods[0].end</c>. Empty for the whole file.
    /// </param>
    public IEnumerable<string> Faults(JsonElement value, Type type, string place)
    {
        var shape = options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        return (shape.Kind, value.ValueKind) switch
        {
            (JsonTypeInfoKind.Object, JsonValueKind.Object) => Repeated(value, place)
                .Concat(InObject(value, shape, place)),
            (JsonTypeInfoKind.Dictionary, JsonValueKind.Object) => Repeated(value, place)
                .Concat(InDictionary(value, shape, place)),
            (JsonTypeInfoKind.Enumerable, JsonValueKind.Array) => value
                .EnumerateArray()
                .SelectMany((item, index) => Faults(item, shape.ElementType!, $"{place}[{index}]")),
            (JsonTypeInfoKind.None, not JsonValueKind.Null) when Fits(value, shape.Type) => [],
            _ =>
            [
                $"{(place.Length == 0 ? "the file" : place)} is {Shortened(value.GetRawText())}, "
                    + $"but must be {Expected(shape)}{(IsQuotedNumber(value, shape) ? ", without quotation marks" : "")}.",
            ],
        };
    }

    private static bool IsQuotedNumber(JsonElement value, JsonTypeInfo shape) =>
        shape.Type.IsPrimitive
        && value.ValueKind == JsonValueKind.String
        && decimal.TryParse(value.GetString(), CultureInfo.InvariantCulture, out _);

    private static string Within(string place, string key) => place.Length == 0 ? key : $"{place}.{key}";

    private static string Shortened(string text) =>
        (text.Length > LongestQuotation ? text[..LongestQuotation] + "…" : text).ReplaceLineEndings(" ");

    private static IEnumerable<string> Repeated(JsonElement value, string place) =>
        from key in value.EnumerateObject().CountBy(entry => entry.Name.Trim(), StringComparer.OrdinalIgnoreCase)
        where key.Value > 1
        select $"the key {Within(place, key.Key)} is there {key.Value} times. Keep one.";

    private IEnumerable<string> InObject(JsonElement value, JsonTypeInfo shape, string place)
    {
        var known = shape
            .Properties.Where(property => property.Set is not null || property.AssociatedParameter is not null)
            .ToDictionary(property => property.Name);
        foreach (var entry in value.EnumerateObject())
        {
            if (!known.TryGetValue(entry.Name, out var property))
            {
                yield return $"the key {Within(place, Shortened(entry.Name))} is unknown. "
                    + $"The keys here are {string.Join(", ", known.Keys)}.";
            }
            else if (entry.Value.ValueKind != JsonValueKind.Null || !property.IsGetNullable)
            {
                foreach (var fault in Faults(entry.Value, property.PropertyType, Within(place, entry.Name)))
                    yield return fault;
            }
        }

        foreach (
            var property in known.Values.Where(property =>
                property.IsRequired && !value.TryGetProperty(property.Name, out _)
            )
        )
        {
            yield return $"the key {Within(place, property.Name)} is missing. "
                + $"Add it, with {Expected(options.GetTypeInfo(property.PropertyType))}.";
        }
    }

    private IEnumerable<string> InDictionary(JsonElement value, JsonTypeInfo shape, string place) =>
        value
            .EnumerateObject()
            .SelectMany(entry =>
                Fits(JsonSerializer.SerializeToElement(entry.Name, options), shape.KeyType!)
                    ? Faults(entry.Value, shape.ElementType!, Within(place, entry.Name))
                    :
                    [
                        $"the key {Within(place, Shortened(entry.Name))} is unknown. "
                            + $"It must be {Expected(options.GetTypeInfo(shape.KeyType!))}.",
                    ]
            );

    private bool Fits(JsonElement value, Type type)
    {
        try
        {
            return value.Deserialize(type, options) switch
            {
                double number => double.IsFinite(number),

                // The serializer would take "soil, burial" as flags, "7" as the seventh word, and a time without an
                // offset as this machine's.
                Enum => value.ValueKind == JsonValueKind.String
                    && value.GetString() is [> '9', ..] word
                    && !word.Contains(',', StringComparison.Ordinal),
                DateTimeOffset => WithOffset().IsMatch(value.GetString()!),
                _ => true,
            };
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private string Expected(JsonTypeInfo shape) =>
        shape switch
        {
            { Kind: JsonTypeInfoKind.Enumerable } => "a list in [ ]",
            { Kind: not JsonTypeInfoKind.None } => "keys and values in { }",
            { Type.IsEnum: true } => $"one of {string.Join(", ", WordsOf(shape.Type))}",
            _ when shape.Type == typeof(bool) => "true or false",
            _ when shape.Type == typeof(int) || shape.Type == typeof(long) => "a whole number",
            _ when shape.Type == typeof(double) => "a number",
            _ when shape.Type == typeof(DateOnly) => "a date such as \"2025-06-30\"",
            _ when shape.Type == typeof(DateTimeOffset) => "a time with its zone, such as \"2025-06-30T14:00:00Z\"",
            _ => "text in quotation marks",
        };

    private IEnumerable<string> WordsOf(Type enumeration) =>
        Enum.GetValues(enumeration).Cast<object>().Select(word => JsonSerializer.Serialize(word, options));

    [GeneratedRegex("T.*(Z|[+-][0-9:]+)$")]
    private static partial Regex WithOffset();
}
