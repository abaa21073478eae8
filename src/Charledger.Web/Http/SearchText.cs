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
        words = [.. Words.Select(Encoding.UTF8.GetBytes)];
    }

    /// <summary>In upper case.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <returns>Null if nothing was typed.</returns>
    public static SearchText? Of(string? typed) => string.IsNullOrWhiteSpace(typed) ? null : new(Plain(typed));

    public static string Plain(string text) => text.Trim().Replace('\n', ' ').Replace('\t', ' ').ToUpperInvariant();

    /// <summary>The word that leaves the fewest lines to look at, going by a sample of them.</summary>
    public byte[] RarestWordIn(ReadOnlyMemory<byte> sample) => words.MinBy(word => sample.Span.Count(word))!;

    public Fit? FitOf(string text) => FitOf(Encoding.UTF8.GetBytes(Plain(text)));

    /// <summary>Spares a search that most of a million lines match from reading each of them again.</summary>
    /// <param name="at">Where one of the words first occurs.</param>
    public Fit? FitOf(ReadOnlySpan<byte> line, int at) =>
        words.Length == 1 && StandsAlone(line, at) ? FitAt(line, at) : FitOf(line);

    /// <returns>Null if the line lacks one of the words.</returns>
    private Fit? FitOf(ReadOnlySpan<byte> line)
    {
        foreach (var word in words)
        {
            if (line.IndexOf(word) < 0)
                return null;
        }

        for (var at = 0; line[at..].IndexOf(whole) is >= 0 and var offset; at++)
        {
            at += offset;
            if (StandsAlone(line, at))
                return FitAt(line, at);
        }

        return Fit.Loose;
    }

    private Fit FitAt(ReadOnlySpan<byte> line, int at) =>
        at switch
        {
            > 0 => Fit.WholeWord,
            _ when line[whole.Length..] is [KeyEnd, ..] => Fit.Key,
            _ => Fit.Opening,
        };

    private bool StandsAlone(ReadOnlySpan<byte> line, int at) => IsGap(line, at - 1) && IsGap(line, at + whole.Length);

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
