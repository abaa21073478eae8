using Charledger.Intake.Values;

namespace Charledger.Intake.Pdf;

/// <summary>Sorts words into lines by where they stand, whatever the order in which they were drawn.</summary>
internal static class LineFinder
{
    private const double SameBaseline = 0.33;
    private const double ScriptSize = 0.9;
    private const double ScriptOffset = 0.6;
    private const double Touching = 0.12;

    public static List<List<Word>> Find(IEnumerable<Word> words)
    {
        var lines = new List<List<Word>>();
        foreach (var word in words.OrderBy(word => word.Baseline))
        {
            if (
                lines is [.., var line]
                && word.Baseline - line[0].Baseline <= SameBaseline * Math.Min(word.Size, line[^1].Size)
            )
            {
                line.Add(word);
            }
            else
            {
                lines.Add([word]);
            }
        }

        for (var i = 0; i < lines.Count; i++)
        {
            foreach (var neighbour in (int[])[i + 1, i - 1, i + 2, i - 2])
            {
                if (neighbour >= 0 && neighbour < lines.Count)
                    MoveScripts(lines[i], lines[neighbour]);
            }
        }

        lines.RemoveAll(line => line.Count == 0);
        for (var i = lines.Count - 1; i > 0; i--)
        {
            if (!AreOneLine(lines[i - 1], lines[i]))
                continue;
            lines[i - 1].AddRange(lines[i]);
            lines.RemoveAt(i);
        }

        return lines.ConvertAll(Joined);
    }

    /// <summary>A cell with a superscript in it may sit a little lower than the rest of its row.</summary>
    private static bool AreOneLine(List<Word> upper, List<Word> lower)
    {
        var (one, other) = (Largest(upper), Largest(lower));
        return other.Baseline - one.Baseline <= SameBaseline * Math.Min(one.Size, other.Size)
            && !upper.Exists(word =>
                lower.Exists(below =>
                    Math.Min(word.Right, below.Right) - Math.Max(word.Left, below.Left) > Touching * word.Size
                )
            );
    }

    private static Word Largest(List<Word> line) => line.MaxBy(word => word.Size)!;

    /// <summary>A subscript or superscript belongs to the line of the larger word that it stands beside.</summary>
    private static void MoveScripts(List<Word> from, List<Word> to)
    {
        if (from.Count == 0 || to.Count == 0 || Math.Abs(from[0].Baseline - to[0].Baseline) > to[0].Size)
            return;
        foreach (
            var word in from.Where(word =>
                    to.Exists(host => IsScriptOf(word, host) || FollowsSubscript(word, host, to))
                )
                .ToList()
        )
        {
            from.Remove(word);
            to.Add(word);
        }
    }

    /// <summary>The mark on "Corg" touches only its subscript.</summary>
    private static bool FollowsSubscript(Word word, Word subscript, List<Word> line) =>
        Math.Abs(word.Left - subscript.Right) < ScriptOffset * word.Size
        && line.Exists(host => IsScriptOf(subscript, host) && IsScriptOf(word, host with { Right = subscript.Right }));

    private static bool IsScriptOf(Word word, Word host) =>
        word.Size < ScriptSize * host.Size
        && Math.Abs(word.Baseline - host.Baseline) < ScriptOffset * host.Size
        && Math.Min(Math.Abs(word.Left - host.Right), Math.Abs(host.Left - word.Right)) < ScriptOffset * host.Size;

    private static List<Word> Joined(List<Word> line)
    {
        var joined = new List<Word>(line.Count);
        Word? previous = null;
        foreach (var word in line.OrderBy(word => word.Left))
        {
            if (previous is not null && IsDrawnAgain(word, previous))
                continue;
            previous = word;
            if (joined is not [.., var last])
                joined.Add(word);
            else if (IsScriptOf(word, last) && last.Baseline - word.Baseline > 0.15 * last.Size)
                joined[^1] = Glued(last, word with { Text = Raised(word.Text) });
            else if (!last.SpaceFollows && Math.Abs(word.Left - last.Right) < Touching * last.Size)
                joined[^1] = Glued(last, word);
            else
                joined.Add(word);
        }

        return joined;
    }

    private static bool IsDrawnAgain(Word word, Word before) =>
        word.Text == before.Text && word.Left - before.Left < Touching * word.Size;

    private static Word Glued(Word first, Word second) =>
        first with
        {
            Text = first.Text + second.Text,
            Right = second.Right,
            Look = first.Look.Or(second.Look),
            SpaceFollows = second.SpaceFollows,
        };

    /// <summary>
    /// Raised text is written with raised characters, so that a footnote's number never joins the figure before it.
    /// </summary>
    private static string Raised(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    >= '0' and <= '9' => "⁰¹²³⁴⁵⁶⁷⁸⁹"[letter - '0'],
                    >= 'a' and <= 'e' => "ᵃᵇᶜᵈᵉ"[letter - 'a'],
                    '-' or '−' or '–' => '⁻',
                    ')' => '⁾',
                    '(' => '⁽',
                    'o' => '°',
                    _ => '*',
                }
            )
        );
}
