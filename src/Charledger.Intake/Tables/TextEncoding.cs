using System.Text;
using System.Text.Unicode;

namespace Charledger.Intake.Tables;

/// <summary>Tells how a text file was saved.</summary>
internal static class TextEncoding
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding, and the length of its byte-order mark in this file.</summary>
    public static (Encoding Encoding, int Start) Of(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ when MostlyZero(bytes, 1) => (Encoding.Unicode, 0),
            _ when MostlyZero(bytes, 0) => (Encoding.BigEndianUnicode, 0),
            _ => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252, 0),
        };

    /// <summary>
    /// Whether what was taken for Windows-1252 has what Western text lacks: three accented letters in a row, or a
    /// letter in UTF-8.
    /// </summary>
    public static bool IsDoubtful(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        while (encoding == Windows1252 && bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var next)
        {
            if (bytes[next..] is [_, >= 0x80, >= 0x80, ..] or [0xC2 or 0xC3, >= 0x80 and < 0xC0, ..])
                return true;
            bytes = bytes[(next + 1)..];
        }

        return false;
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var (encoding, start) = Of(bytes);
        return encoding.GetString(bytes[start..]);
    }

    // In UTF-16, every other byte of Latin text is zero.
    private static bool MostlyZero(ReadOnlySpan<byte> bytes, int offset)
    {
        var pairs = Math.Min(bytes.Length / 2, 512);
        var zeros = 0;
        for (var pair = 0; pair < pairs; pair++)
            zeros += bytes[(2 * pair) + offset] == 0 ? 1 : 0;
        return zeros * 2 > pairs;
    }
}
