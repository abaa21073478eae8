using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using Charledger.Core.Statements;

namespace Charledger.Reports.Json;

/// <summary>How every published JSON file is written: the same bytes on any machine.</summary>
internal static class PublishedJson
{
    public const string FormatVersionKey = "formatVersion";
    public const string ProductVersionKey = "productVersion";

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        AllowDuplicateProperties = false,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new RoundedDouble() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { NameTheRelease } },
    };

    public static void Write<T>(T value, Stream output)
    {
        JsonSerializer.Serialize(output, value, Options);
        output.WriteByte((byte)'\n');
    }

    public static byte[] Bytes<T>(T value)
    {
        using var bytes = new MemoryStream();
        Write(value, bytes);
        return bytes.ToArray();
    }

    /// <param name="what">The file's name in a sentence.</param>
    /// <exception cref="InvalidDataException">It is not what it should be, or is of a format after <paramref name="newestFormat"/>.</exception>
    public static T Read<T>(ReadOnlySpan<byte> json, string what, int newestFormat)
    {
        try
        {
            var format = FormatOf(json) ?? throw new JsonException($"It has no {FormatVersionKey}.");
            return format <= newestFormat
                ? JsonSerializer.Deserialize<T>(json, Options)!
                : throw new InvalidDataException($"{what} has {FormatVersionKey} {format}, and Charledger {Release.Version} reads up to {newestFormat}. Use a newer release.");
        }
        catch (JsonException fault)
        {
            throw new InvalidDataException($"{what} cannot be read: {fault.Message}", fault);
        }
    }

    /// <summary>Looked for first, because a newer format may have changed any other key.</summary>
    private static int? FormatOf(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            return null;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals(FormatVersionKey))
                return reader.Read() && reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out var format) ? format : null;
            reader.Skip();
        }

        return null;
    }

    /// <summary>
    /// Verifying is less strict about another release's wording. The release therefore stands under the statement's hash,
    /// where it cannot be changed to win that leniency.
    /// </summary>
    private static void NameTheRelease(JsonTypeInfo type)
    {
        if (type.Type != typeof(Statement))
            return;
        var release = type.CreateJsonPropertyInfo(typeof(string), ProductVersionKey);
        release.Get = _ => Release.Version;
        release.IsGetNullable = false;
        type.Properties.Insert(1, release);
    }
}
