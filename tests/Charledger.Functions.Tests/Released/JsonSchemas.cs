using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using Charledger.Core;
using Charledger.Core.Quantities;

namespace Charledger.Functions.Tests.Released;

/// <summary>A type's JSON Schema, with no name of a type in it, so that only a change to the JSON itself shows.</summary>
internal static class JsonSchemas
{
    public static JsonNode Of(Type type, JsonSerializerOptions written)
    {
        var options = new JsonSerializerOptions(written)
        {
            TypeInfoResolver = written.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver(),
            NumberHandling = default,
        };
        var schema = options.GetJsonSchemaAsNode(
            type,
            new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Completed }
        );
        return WithoutReferences(schema, schema)!;
    }

    // The exporter knows nothing of a converter of ours, of a dictionary's keys, or of what an enum's numbers stand for.
    private static JsonNode Completed(JsonSchemaExporterContext context, JsonNode schema)
    {
        var (shape, options) = (context.TypeInfo, context.TypeInfo.Options);
        var type = Nullable.GetUnderlyingType(shape.Type) ?? shape.Type;
        if (type == typeof(Id) || type == typeof(double) || type == typeof(Percent))
            return new JsonObject { ["type"] = type == typeof(Id) ? "string" : "number" };
        if (schema is not JsonObject described || described.ContainsKey("$ref"))
            return schema;
        if (type.IsEnum && !described.ContainsKey("enum"))
            described["enum"] = Values(type, options);
        if (shape is { Kind: JsonTypeInfoKind.Dictionary, KeyType.IsEnum: true })
            described["propertyNames"] = new JsonObject { ["enum"] = Values(shape.KeyType, options) };
        return described;
    }

    private static JsonNode? Values(Type choices, JsonSerializerOptions options) =>
        JsonSerializer.SerializeToNode(Enum.GetValues(choices), choices.MakeArrayType(), options);

    // A reference points at whichever use came first, which a new key could change.
    private static JsonNode? WithoutReferences(JsonNode? node, JsonNode root) =>
        node switch
        {
            JsonObject schema when (string?)schema["$ref"] is { } pointer => WithoutReferences(
                pointer.Split('/')[1..].Aggregate(root, (parent, key) => parent[key]!),
                root
            ),
            JsonObject schema => new JsonObject(
                schema.Select(member => KeyValuePair.Create(member.Key, WithoutReferences(member.Value, root)))
            ),
            _ => node?.DeepClone(),
        };
}
