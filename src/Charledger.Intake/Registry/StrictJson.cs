using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Charledger.Intake.Tables;

namespace Charledger.Intake.Registry;

/// <summary>
/// A project's JSON files. People may edit them by hand, so every key and value is checked against the type, and each
/// fault is named.
/// </summary>
internal static class StrictJson
{
    public static readonly JsonDocumentOptions Leniency = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { MakeNullableKeysOptional } },
    };

    public static byte[] Write<T>(T value) => [.. JsonSerializer.SerializeToUtf8Bytes(value, Options), (byte)'\n'];

    /// <summary>The value, or else what is wrong with the file, in sentences.</summary>
    /// <param name="rules">What a value of the right shape must also keep to.</param>
    public static (T? Value, IReadOnlyList<string> Faults) Read<T>(
        byte[] bytes,
        int formatVersion,
        Func<T, IEnumerable<string>> rules
    )
        where T : class
    {
        try
        {
            using var document = JsonDocument.Parse(TextEncoding.Decode(bytes), Leniency);
            var root = document.RootElement;
            if (VersionFault(root, formatVersion) is { } newer)
                return (null, [newer]);
            if (new JsonShape(Options).Faults(root, typeof(T), "").ToList() is [_, ..] misshapen)
                return (null, misshapen);

            var value = root.Deserialize<T>(Options)!;
            return rules(value).ToList() is [_, ..] broken ? (null, broken) : (value, []);
        }
        catch (JsonException error)
        {
            return (
                null,
                [
                    $"line {error.LineNumber + 1} is not valid JSON near character "
                        + $"{error.BytePositionInLine + 1}. "
                        + "Look for a missing comma, bracket or straight quotation mark.",
                ]
            );
        }
        catch (InvalidOperationException)
        {
            return (null, ["a \\u escape stands for no character. Remove it."]);
        }
    }

    /// <summary>A key whose value is null is not written, and so cannot be required.</summary>
    private static void MakeNullableKeysOptional(JsonTypeInfo shape)
    {
        foreach (var property in shape.Properties.Where(property => property.IsGetNullable))
            property.IsRequired = false;
    }

    private static string? VersionFault(JsonElement root, int known)
    {
        if (
            root.ValueKind != JsonValueKind.Object
            || !root.TryGetProperty("formatVersion", out var version)
            || !int.TryParse(version.GetRawText(), out var number)
        )
        {
            return null;
        }

        if (number > known)
            return $"formatVersion is {number}, but this Charledger reads only up to {known}. Use a newer one.";
        return number < 1 ? $"formatVersion is {number}. Set it to {known}." : null;
    }
}
