using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Charledger.Storage.Accounts;

/// <summary>Makes users' names fit for table keys, blob names and orchestration ids.</summary>
internal static class StorageKey
{
    // A table key may hold 512 characters, and a row's key joins several parts.
    private const int LongestPart = 300;

    public static string Sha256(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>A short name of fixed length for a list of texts.</summary>
    public static string Digest(params string[] parts) =>
        Sha256(Encoding.UTF8.GetBytes(string.Join('\0', parts)))[..32];

    /// <summary>A key that no other text has, and that is the text itself where it is plain.</summary>
    public static string Of(string text) =>
        Stem(text) is var stem && stem.Length < LongestPart ? stem : stem + Digest(text);

    /// <summary>
    /// Keeps beginnings: the stem of a text's prefix is a prefix of its stem. Very long texts may share one.
    /// </summary>
    public static string Stem(string text)
    {
        var key = new StringBuilder();
        foreach (var letter in text)
        {
            if (char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_')
                key.Append(letter);
            else
                key.Append(CultureInfo.InvariantCulture, $"~{(int)letter:x4}");
        }

        return key.ToString(0, Math.Min(key.Length, LongestPart));
    }
}
