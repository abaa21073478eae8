using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Charledger.Storage.Accounts;

/// <summary>A kind of stored document. Its version stands in each blob's metadata and in each row.</summary>
internal sealed record StoredFormat(string Name, int Version)
{
    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public void Admit(int found)
    {
        if (found > Version)
            throw new NewerFormatException(this, found);
    }

    public static string ToJson<T>(T value) => JsonSerializer.Serialize(value, Json);

    public T FromJson<T>(string json) => Parse(() => JsonSerializer.Deserialize<T>(json, Json));

    /// <summary>Gzipped JSON.</summary>
    public static byte[] Pack<T>(T value)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
            JsonSerializer.Serialize(zip, value, Json);
        return packed.ToArray();
    }

    /// <summary>How long the JSON is, as the end of a gzip file says. It wraps round at 4 GB.</summary>
    public static long UnpackedSize(byte[] packed) =>
        BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^sizeof(uint)));

    public T Unpack<T>(byte[] packed) =>
        Parse(() =>
        {
            using var zip = new SparingGZipStream(packed);
            return JsonSerializer.Deserialize<T>(zip, Json);
        });

    /// <summary>Runs a parser of this format, and reports what it cannot read as damage.</summary>
    public T Parse<T>(Func<T?> parse)
    {
        try
        {
            return parse() ?? throw new DamagedDocumentException(this);
        }
        catch (Exception fault) when (fault is JsonException or InvalidDataException)
        {
            throw new DamagedDocumentException(this, fault);
        }
    }
}
