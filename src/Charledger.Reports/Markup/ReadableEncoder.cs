using System.Text;
using System.Text.Encodings.Web;

namespace Charledger.Reports.Markup;

/// <summary>
/// Encodes only what HTML needs, so that "t CO₂e" can be read in the file. The framework's encoder also encodes what
/// its version of Unicode does not know, which would tie a package's bytes to the runtime that wrote it.
/// </summary>
internal sealed class ReadableEncoder : HtmlEncoder
{
    private const string ReplacementCharacter = "\uFFFD";

    public static ReadableEncoder Instance { get; } = new();

    public override int MaxOutputCharactersPerInputCharacter => "&quot;".Length;

    public override bool WillEncode(int unicodeScalar) => StandInFor(unicodeScalar) is not null;

    // The base class declares these two with pointers.
    public override unsafe int FindFirstCharacterToEncode(char* text, int textLength)
    {
        var characters = new ReadOnlySpan<char>(text, textLength);
        for (var index = 0; index < characters.Length; index++)
        {
            if (WillEncode(characters[index]))
                return index;
        }

        return -1;
    }

    public override unsafe bool TryEncodeUnicodeScalar(
        int unicodeScalar,
        char* buffer,
        int bufferLength,
        out int numberOfCharactersWritten
    )
    {
        var encoded = StandInFor(unicodeScalar) ?? new Rune(unicodeScalar).ToString();
        var fits = encoded.TryCopyTo(new Span<char>(buffer, bufferLength));
        numberOfCharactersWritten = fits ? encoded.Length : 0;
        return fits;
    }

    private static string? StandInFor(int character) =>
        character switch
        {
            '<' => "&lt;",
            '>' => "&gt;",
            '&' => "&amp;",
            '"' => "&quot;",
            '\'' => "&#39;",

            // Encoded, so that Rendering can tell them from those in the markup.
            '\n' => "&#10;",
            '\r' => "&#13;",
            '\t' => null,

            // HTML forbids control characters, and an override of direction would reverse the figures that follow it.
            < ' ' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => ReplacementCharacter,
            _ => null,
        };
}
