using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Charledger.Core.Statements;
using Charledger.Reports.Json;

namespace Charledger.Reports.Tests.Json;

/// <summary>Derives the statement's JSON Schema from the types that are written. Descriptions are typed into the published file, and are kept from it.</summary>
internal sealed class StatementSchema(JsonNode? published)
{
    private const string Description = "description";

    /// <summary>Always written, but not required, so that the statements of earlier releases still fit the schema.</summary>
    private static readonly string[] AddedSinceFirstRelease = ["protocolVersion", "parameters"];

    private readonly JsonObject definitions = [];

    /// <summary>Objects are left open, because a format may gain keys without a new version.</summary>
    public JsonObject Derive()
    {
        var schema = new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = "Charledger statement",
        };
        foreach (var (key, value) in Record(typeof(Statement), published))
            schema[key] = value!.DeepClone();
        schema["properties"]![PublishedJson.FormatVersionKey]!["const"] = Statement.CurrentFormatVersion;
        schema["$defs"] = definitions;
        return schema;
    }

    private static JsonObject Described(JsonObject schema, JsonNode? old)
    {
        if (old?[Description] is { } text)
            schema.Insert(0, Description, text.DeepClone());
        return schema;
    }

    private JsonObject Record(Type type, JsonNode? old)
    {
        var properties = PublishedJson
            .Options.GetTypeInfo(type)
            .Properties.Where(property => property.Get is not null)
            .ToList();
        return Described(
            new JsonObject
            {
                ["type"] = "object",
                ["required"] = new JsonArray([
                    .. properties
                        .Where(property => !property.IsGetNullable && !AddedSinceFirstRelease.Contains(property.Name))
                        .Select(property => JsonValue.Create(property.Name)),
                ]),
                ["properties"] = new JsonObject(
                    properties.Select(property =>
                        KeyValuePair.Create<string, JsonNode?>(
                            property.Name,
                            Described(Of(property.PropertyType), old?["properties"]?[property.Name])
                        )
                    )
                ),
            },
            old
        );
    }

    private JsonObject Of(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return PublishedJson.Options.GetTypeInfo(type) switch
        {
            { Kind: JsonTypeInfoKind.Enumerable } list => new()
            {
                ["type"] = "array",
                ["items"] = Of(list.ElementType!),
            },
            { Kind: JsonTypeInfoKind.Dictionary } map => new()
            {
                ["type"] = "object",
                ["propertyNames"] = Of(map.KeyType!),
                ["additionalProperties"] = Of(map.ElementType!),
            },
            { Kind: JsonTypeInfoKind.Object } => Defined(type, old => Record(type, old)),
            _ when type.IsEnum => Defined(type, _ =>
                new()
                {
                    ["enum"] = JsonSerializer.SerializeToNode(
                        Enum.GetValues(type),
                        type.MakeArrayType(),
                        PublishedJson.Options
                    ),
                }
            ),
            _ when type == typeof(DateOnly) => new() { ["type"] = "string", ["format"] = "date" },
            _ when type == typeof(DateTimeOffset) => new() { ["type"] = "string", ["format"] = "date-time" },
            _ when type == typeof(double) => new() { ["type"] = "number" },
            _ when type == typeof(int) || type == typeof(long) => new() { ["type"] = "integer" },
            _ when type == typeof(bool) => new() { ["type"] = "boolean" },
            _ => new() { ["type"] = "string" },
        };
    }

    private JsonObject Defined(Type type, Func<JsonNode?, JsonObject> define)
    {
        if (definitions.TryAdd(type.Name, null))
            definitions[type.Name] = define(published?["$defs"]?[type.Name]);
        return new() { ["$ref"] = $"#/$defs/{type.Name}" };
    }
}
