using System.Text;
using System.Text.RegularExpressions;

namespace Charledger.Web.Http;

/// <summary>How well an item answers a search, the best first.</summary>
internal enum Fit
{
    /// <summary>What was typed is the item's key.</summary>
    Key,

    /// <summary>It stands by itself at the start of the item's text, which is where an id is.</summary>
    Opening,

    /// <summary>It stands by itself further on, as the id of a delivery's batch does.</summary>
    WholeWord,

    /// <summary>Each word occurs somewhere.</summary>
    Loose,
}

/// <summary>
/// What was typed into a search box: words that must all occur, in any order and letter case. Quotation marks make one
/// word of several. It reads lines of <see cref="Plain"/> text in UTF-8, in which a tab may end a key.
/// </summary>
internal sealed partial class SearchText
{
    private const byte KeyEnd = (byte)'\t';

    private readonly byte[] whole;
    private readonly byte[][] words;

    private SearchText(string typed)
    {
        Words = [.. Word().Matches(typed).Select(word => word.Groups["word"].Value).Distinct()];
        whole = Encoding.UTF8.GetBytes(Words is [var only] ? only : typed);
        words = [.. Words.Select(Encoding.UTF8.GetBytes).OrderByDescending(word => word.Length)];
    }

    /// <summary>In upper case.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>The word that is likely to be the rarest.</summary>
    public byte[] LongestWord => words[0];

    /// <returns>Null if nothing was typed.</returns>
    public static SearchText? Of(string? typed) => string.IsNullOrWhiteSpace(typed) ? null : new(Plain(typed));

    public static string Plain(string text) => text.Trim().Replace('\n', ' ').Replace('\t', ' ').ToUpperInvariant();

    public Fit? FitOf(string text) => FitOf(Encoding.UTF8.GetBytes(Plain(text)));

    /// <returns>Null if the line lacks one of the words.</returns>
    public Fit? FitOf(ReadOnlySpan<byte> line)
    {
        foreach (var word in words)
        {
            if (line.IndexOf(word) < 0)
                return null;
        }

        return PlaceAsWholeWord(line) switch
        {
            null => Fit.Loose,
            > 0 => Fit.WholeWord,
            _ when line[whole.Length..] is [KeyEnd, ..] => Fit.Key,
            _ => Fit.Opening,
        };
    }

    private int? PlaceAsWholeWord(ReadOnlySpan<byte> line)
    {
        for (var at = 0; line[at..].IndexOf(whole) is >= 0 and var offset; at++)
        {
            at += offset;
            if (IsGap(line, at - 1) && IsGap(line, at + whole.Length))
                return at;
        }

        return null;
    }

    // A slash counts, so that a file is found by its name without its folder.
    private static bool IsGap(ReadOnlySpan<byte> line, int at) =>
        at < 0 || at >= line.Length || line[at] is (byte)' ' or (byte)'/' or KeyEnd;

    [GeneratedRegex(
        """
            "(?<word>[^"]+)"(?!\S)|(?<word>\S+)
            """
    )]
    private static partial Regex Word();
}
