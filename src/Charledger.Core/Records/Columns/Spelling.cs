using System.Text;
using System.Text.RegularExpressions;

namespace Charledger.Core.Records.Columns;

/// <summary>Compares headers, units and words as people do: without case, accents, spaces or punctuation.</summary>
internal static partial class Spelling
{
    private const string Marked = "àáâäçèéêëìíîïñòóôöùúûü²³₂₄℃℉";
    private const string Plain = "aaaaceeeeiiiinoooouuuu2324cf";

    /// <summary>"Bulk density (t/m³)" and "bulk_density_t_per_m3" both become "bulkdensitytm3".</summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var c in text.ToLowerInvariant().Replace('_', ' ').Replace(" per ", " ", StringComparison.Ordinal))
        {
            if (Marked.IndexOf(c, StringComparison.Ordinal) is >= 0 and var index)
                key.Append(Plain[index]);
            else if (c == '%')
                key.Append("pct");
            else if (c == 'ß')
                key.Append("ss");
            else if (c != 'º' && (char.IsLetterOrDigit(c) || c is '$' or '€' or '£'))
                key.Append(c);
        }

        return key.ToString();
    }

    /// <summary>
    /// Text in small letters, without accents and with spaces for underscores, but with its punctuation.
    /// </summary>
    public static string Plainly(string text) => string.Create(text.Length, text, static (plain, marked) =>
        {
            for (var at = 0; at < plain.Length; at++)
            {
                var c = char.ToLowerInvariant(marked[at]);
                plain[at] = c switch
                {
                    '_' => ' ',
                    '’' => '\'',
                    '–' or '—' => '-',
                    > '~' when Marked.IndexOf(c, StringComparison.Ordinal) is >= 0 and var index => Plain[index],
                    _ => c,
                };
            }
        });

    /// <summary>The keys of a list of spellings that commas part.</summary>
    public static string[] Keys(string list) => [.. list.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Key)];

    /// <summary>The keys of a text's words, but for those that only join others.</summary>
    public static string[] Words(string text) =>
        [
            .. Word()
                .Matches(text)
                .Select(word =>
                    word.Value switch
                    {
                        "#" => "no",
                        "±" => "uncertainty",
                        var other => Key(other),
                    }
                )
                .Where(word => !IsJoining(word)),
        ];

    /// <summary>The keys of the words in a list that spaces part.</summary>
    public static HashSet<string> WordSet(string words) => [.. Words(words)];

    /// <summary>
    /// Whether one key is a slip of the fingers away from another. In a short word only swaps count: "cost" is no slip
    /// for "lost".
    /// </summary>
    public static bool IsSlip(ReadOnlySpan<char> typed, ReadOnlySpan<char> meant) =>
        !typed.SequenceEqual(meant)
        && meant.Length switch
        {
            < 3 => false,
            < 6 => HasSameLetters(typed, meant) && typed is not "lots" && IsWithin(1, typed, meant),
            < 12 => IsWithin(1, typed, meant),
            _ => IsWithin(2, typed, meant),
        };

    private static bool IsJoining(string word) =>
        word is "" or "of" or "the" or "in" or "on" or "at" or "per" or "for" or "by"
        || word is "de" or "del" or "du" or "d" or "la" or "en" or "der";

    /// <summary>Whether the two begin alike, and neither has a letter that the other lacks.</summary>
    private static bool HasSameLetters(ReadOnlySpan<char> one, ReadOnlySpan<char> other) =>
        one[0] == other[0] && !one.ContainsAnyExcept(other) && !other.ContainsAnyExcept(one);

    /// <summary>Whether so many letters added, dropped, changed or swapped make the one word the other.</summary>
    private static bool IsWithin(int edits, ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        var same = a.CommonPrefixLength(b);
        a = a[same..];
        b = b[same..];
        if (a.IsEmpty || b.IsEmpty)
            return a.Length + b.Length <= edits;

        if (edits <= 0)
            return false;
        if (IsWithin(edits - 1, a[1..], b) || IsWithin(edits - 1, a, b[1..]) || IsWithin(edits - 1, a[1..], b[1..]))
            return true;
        var areSwapped = a is [var first, var second, ..] && b.StartsWith([second, first]);
        return areSwapped && IsWithin(edits - 1, a[2..], b[2..]);
    }

    [GeneratedRegex(@"[\p{L}\p{N}]+|[%#±$€£℃℉]")]
    private static partial Regex Word();
}
