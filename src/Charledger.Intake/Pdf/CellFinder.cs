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
            found.Add(new(number, largest.Baseline, largest.Size, ruleAbove, CellsOf(words, rules.Crossing(middle), drawsSpaces)));
        }

        return found;
    }

    /// <summary>Most producers draw a space between words. Some only leave a gap, and then its absence says nothing.</summary>
    private static bool DrawsSpaces(List<List<Word>> lines)
    {
        var close = lines.SelectMany(line => line.Zip(line.Skip(1))).Where(pair => pair.Second.Left - pair.First.Right < WidestSpace * pair.First.Size).ToList();
        return close.Count(pair => pair.First.SpaceFollows) > 0.7 * close.Count;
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
        if (rules.Exists(x => before.Right - 1 < x && x < after.Left + 1))
            return true;
        if (before.SpaceFollows)
            return gap > Math.Max(WidestJustifiedSpace * size, 1.5 * before.SpaceWidth);
        return gap > WidestSpace * size || (drawsSpaces && (gap > NarrowestGutter * size || char.IsAsciiDigit(before.Text[^1])));
    }

    private static (double Left, double Right)? RuledAround(List<Word> cell, List<Word> line, List<double> rules)
    {
        // Two rules may be only a frame around the whole table.
        var next = rules.FindIndex(x => x > cell[^1].Right - 1);
        if (next < 1 || !rules.Exists(x => x > rules[0] + 3 && x < rules[^1] - 3))
            return null;
        var (left, right) = (rules[next - 1], rules[next]);
        return left < cell[0].Left + 1 && line.Count(word => word.Right > left + 1 && word.Left < right - 1) == cell.Count ? (left, right) : null;
    }
}
