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

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            RespectNullableAnnotations = true,
            AllowDuplicateProperties = false,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            Converters = { new RoundedDouble() },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver
            {
                Modifiers = { RequireWhatCannotBeNull, NameTheRelease },
            },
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
    /// <exception cref="InvalidDataException">
    /// It is not what it should be, or is of a format after <paramref name="newestFormat"/>.
    /// </exception>
    public static T Read<T>(ReadOnlySpan<byte> json, string what, int newestFormat)
    {
        try
        {
            var format = FormatOf(json) ?? throw new JsonException($"It has no {FormatVersionKey}.");
            if (format > newestFormat)
            {
                throw new InvalidDataException(
                    $"{what} has {FormatVersionKey} {format}, and Charledger {Release.Version} reads up to {newestFormat}. Use a newer release."
                );
            }

            RefuseWhatIsNeverWritten(json);
            return JsonSerializer.Deserialize<T>(json, Options)!;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw new InvalidDataException($"{what} cannot be read: {fault.Message}", fault);
        }
    }

    /// <summary>Finds the value of a top-level key, and reads no further.</summary>
    public static bool TryFind(ReadOnlySpan<byte> json, string key, out Utf8JsonReader value)
    {
        value = new Utf8JsonReader(json);
        if (!value.Read() || value.TokenType != JsonTokenType.StartObject)
            return false;
        while (value.Read() && value.TokenType == JsonTokenType.PropertyName)
        {
            if (value.ValueTextEquals(key))
                return value.Read();
            value.Skip();
        }

        return false;
    }

    /// <summary>Looked for first, because a newer format may have changed any other key.</summary>
    private static int? FormatOf(ReadOnlySpan<byte> json) =>
        TryFind(json, FormatVersionKey, out var value)
        && value.TokenType == JsonTokenType.Number
        && value.TryGetInt32(out var format)
            ? format
            : null;

    /// <summary>
    /// The serializer lets a null into a list, and does not look at the text of keys that it does not know.
    /// </summary>
    private static void RefuseWhatIsNeverWritten(ReadOnlySpan<byte> json)
    {
        if (!Utf8.IsValid(json))
            throw new JsonException("It is not UTF-8.");
        for (var reader = new Utf8JsonReader(json); reader.Read(); )
        {
            // Getting a string throws on half of a surrogate pair.
            if (reader.TokenType == JsonTokenType.Null || (reader.ValueIsEscaped && reader.GetString() is null))
                throw new JsonException($"It has a null at byte {reader.TokenStartIndex}.");
        }
    }

    private static void RequireWhatCannotBeNull(JsonTypeInfo type)
    {
        foreach (
            var property in type.Properties.Where(property =>
                property
                    is {
                        AssociatedParameter: { IsNullable: false, IsMemberInitializer: false },
                        PropertyType.IsValueType: false
                    }
            )
        )
        {
            property.IsRequired = true;
        }
    }

    /// <summary>
    /// Verifying is less strict about another release's wording. The release therefore stands under the statement's
    /// hash, where it cannot be changed to win that leniency.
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
