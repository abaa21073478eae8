using System.Text.Json.Nodes;
using Charledger.Testing.Hosts;

namespace Charledger.Functions.Tests.Released;

/// <summary>The OpenAPI document as the portal serves it.</summary>
internal static class ApiSnapshot
{
    private const string Schemas = "/components/schemas/";

    private static readonly HashSet<string> Inputs = [];

    /// <summary>A route's parameters, and each schema that a request's body leads to.</summary>
    public static bool IsInput(string place) =>
        place.StartsWith(Schemas, StringComparison.Ordinal)
            ? Inputs.Contains(place[Schemas.Length..].Split('/')[0])
            : !place.Contains("/responses/", StringComparison.Ordinal);

    public static async Task<JsonNode> TakeAsync()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        using var portal = new HttpClient { BaseAddress = pipeline.Host.Address };
        var document = JsonNode.Parse(await portal.GetStringAsync("/api/openapi.json"))!;
        document["info"]!.AsObject().Remove("version");
        foreach (var (_, operation) in document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject()))
            NoteInputs(operation!["requestBody"], document);
        return document;
    }

    private static void NoteInputs(JsonNode? node, JsonNode document)
    {
        IEnumerable<JsonNode?> parts = node switch
        {
            JsonObject schema when (string?)schema["$ref"] is { } reference && reference.Split('/')[^1] is var name =>
                Inputs.Add(name) ? [document["components"]!["schemas"]![name]] : [],
            JsonObject schema => schema.Select(member => member.Value),
            JsonArray list => list,
            _ => [],
        };
        foreach (var part in parts)
            NoteInputs(part, document);
    }
}
