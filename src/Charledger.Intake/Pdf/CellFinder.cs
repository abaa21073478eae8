namespace Charledger.Intake.Pdf;

/// <summary>Parts each line into cells, at rules and at gaps wider than a space.</summary>
internal static class CellFinder
{
    private const double WidestSpace = 0.62;
    private const double WidestJustifiedSpace = 0.9;
    private const double NarrowestGutter = 0.33;
    private const double MidHeight = 0.3;

    public static List<TextLine> Find(List<List<Word>> lines, Rules rules)
    {
        var drawsSpaces = DrawsSpaces(lines);
        var found = new List<TextLine>(lines.Count);
        foreach (var line in lines)
        {
            var number = found.Count + 1;
            var largest = line.MaxBy(word => word.Size)!;
            var middle = largest.Baseline - MidHeight * largest.Size;
            var ruleAbove = found is [.., var above] && rules.LieBetween(above.Baseline, middle, line[0].Left + 1);
            var words = line.ConvertAll(word => word with { Line = number });
            found.Add(
                new(
                    number,
                    largest.Baseline,
                    largest.Size,
                    ruleAbove,
                    CellsOf(words, rules.Crossing(middle), drawsSpaces)
                )
            );
        }

        return found;
    }

    /// <summary>
    /// Most producers draw a space between words. Some only leave a gap, and then its absence says nothing.
    /// </summary>
    private static bool DrawsSpaces(List<List<Word>> lines)
    {
        var (gaps, spaces) = (0, 0);
        foreach (var line in lines)
        {
            for (var i = 1; i < line.Count; i++)
            {
                if (line[i].Left - line[i - 1].Right < WidestSpace * line[i - 1].Size)
                    (gaps, spaces) = (gaps + 1, spaces + (line[i - 1].SpaceFollows ? 1 : 0));
            }
        }

        return spaces > 0.7 * gaps;
    }

    private static List<TextCell> CellsOf(List<Word> words, List<double> rules, bool drawsSpaces)
    {
        var cells = new List<List<Word>>();
        foreach (var word in words)
        {
            if (cells is [.., var cell] && !IsEdge(cell[^1], word, rules, drawsSpaces))
                cell.Add(word);
            else
                cells.Add([word]);
        }

        return cells.ConvertAll(cell => new TextCell(cell, RuledAround(cell, words, rules)));
    }

    private static bool IsEdge(Word before, Word after, List<double> rules, bool drawsSpaces)
    {
        var gap = after.Left - before.Right;
        var size = Math.Max(before.Size, after.Size);
        if (FirstAfter(before.Right - 1, rules) is var next && next < rules.Count && rules[next] < after.Left + 1)
            return true;
        if (before.SpaceFollows)
            return gap > Math.Max(WidestJustifiedSpace * size, 1.5 * before.SpaceWidth);

        // Where the producer draws its spaces, even a narrow gap with none in it is an edge.
        var isGutter = gap > NarrowestGutter * size || char.IsAsciiDigit(before.Text[^1]);
        return gap > WidestSpace * size || (drawsSpaces && isGutter);
    }

    private static int FirstAfter(double x, List<double> rules) =>
        rules.BinarySearch(x) is var index && index < 0 ? ~index : index;

    private static (double Left, double Right)? RuledAround(List<Word> cell, List<Word> line, List<double> rules)
    {
        // Two rules may be only a frame around the whole table.
        var next = FirstAfter(cell[^1].Right - 1, rules);
        if (next < 1 || next == rules.Count || FirstAfter(rules[0] + 3, rules) == FirstAfter(rules[^1] - 3, rules))
            return null;
        var (left, right) = (rules[next - 1], rules[next]);
        return
            left < cell[0].Left + 1 && line.Count(word => word.Right > left + 1 && word.Left < right - 1) == cell.Count
            ? (left, right)
            : null;
    }
}
