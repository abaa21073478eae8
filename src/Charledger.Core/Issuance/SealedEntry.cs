using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Charledger.Core.Issuance;

/// <summary>
/// An entry with its hash. The hash is of the entry's bytes as they are stored, not of what is read from them, so no
/// change escapes it and no later release has to write an entry the same way to check it.
/// </summary>
internal sealed record SealedEntry(string Hash, LedgerEntry Entry)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>
    /// The entry's file: three lines of JSON, of which the second is the entry and is what is hashed.
    /// </summary>
    public static (SealedEntry Sealed, byte[] File) Seal(LedgerEntry entry)
    {
        var json = JsonSerializer.Serialize(entry, Json);
        var hash = HashOf(Encoding.UTF8.GetBytes(json));
        return (
            new SealedEntry(hash, entry),
            Encoding.UTF8.GetBytes($"{{\"hash\":\"{hash}\",\"entry\":\n{json}\n}}\n")
        );
    }

    /// <exception cref="InvalidDataException">
    /// The file is not an entry as it was sealed. The message completes "The entry …".
    /// </exception>
    public static SealedEntry Open(byte[] file)
    {
        try
        {
            using var document = JsonDocument.Parse(file);
            var entry = document.RootElement.GetProperty("entry");
            var hash = HashOf(JsonMarshal.GetRawUtf8Value(entry));
            if (hash != document.RootElement.GetProperty("hash").GetString())
                throw new InvalidDataException("has been changed: it does not have the hash that it was sealed with");
            if (entry.GetProperty("formatVersion").GetInt32() is > LedgerEntry.CurrentFormatVersion and var version)
            {
                throw new InvalidDataException(
                    $"has the format \"ledger-entry\" in version {version}, which needs a later release of Charledger"
                );
            }

            return new SealedEntry(hash, entry.Deserialize<LedgerEntry>(Json)!);
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException("has been changed: it cannot be read as an entry", fault);
        }
    }

    private static string HashOf(ReadOnlySpan<byte> json) => Convert.ToHexStringLower(SHA256.HashData(json));
}
