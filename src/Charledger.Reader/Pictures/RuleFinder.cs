using SkiaSharp;

namespace Charledger.Reader.Pictures;

/// <summary>Finds the ruled lines of an upright page: long runs of pixels that are darker than both their sides.</summary>
internal static class RuleFinder
{
    private const int Side = 5;
    private const int Contrast = 25;
    private const int LongestBreak = 3;

    /// <summary>A run may wander by a pixel, so those of this many neighbouring rows are one rule.</summary>
    private const int Thickness = 8;

    /// <param name="line">The usual height of a band of text, in pixels.</param>
    /// <returns>Each as a rectangle with no width, or with no height.</returns>
    public static List<SKRect> In(Greys page, double line) =>
        [
            .. Along(page.Height, page.Width, (y, x) => page[x, y], shortest: 3 * line)
                .Select(run => new SKRect(run.From, run.At, run.To, run.At)),
            .. Along(page.Width, page.Height, (x, y) => page[x, y], shortest: 1.5 * line)
                .Select(run => new SKRect(run.At, run.From, run.At, run.To)),
        ];

    /// <summary>Whether a rule is an upright one that crosses this height.</summary>
    public static bool IsWallAt(this SKRect rule, float y) => rule.Width == 0 && rule.Top < y && y < rule.Bottom;

    private static List<Run> Along(int rows, int length, Func<int, int, byte> level, double shortest)
    {
        List<Run> rules = [];
        for (var row = Side; row < rows - Side; row++)
        {
            foreach (var run in RunsIn(row, length, level).Where(run => run.To - run.From >= shortest))
                Add(rules, run);
        }

        return rules;
    }

    private static IEnumerable<Run> RunsIn(int row, int length, Func<int, int, byte> level)
    {
        var (from, last, dark) = (0, int.MinValue / 2, 0);
        for (var along = 0; along <= length + LongestBreak; along++)
        {
            if (along < length && IsDark(along))
            {
                (from, dark) = along - last > LongestBreak + 1 ? (along, 1) : (from, dark + 1);
                last = along;
            }
            else if (along - last == LongestBreak + 1 && dark > 0.9 * (last - from))
            {
                yield return new(row, from, last);
            }
        }

        bool IsDark(int along)
        {
            var least = level(row, along) + Contrast;
            return least < level(row - Side, along) && least < level(row + Side, along);
        }
    }

    private static void Add(List<Run> rules, Run run)
    {
        var same = rules.FindLastIndex(rule =>
            run.At - rule.At <= Thickness && run.From <= rule.To + Thickness && rule.From <= run.To + Thickness
        );
        if (same < 0)
            rules.Add(run);
        else
            rules[same] = new(rules[same].At, Math.Min(rules[same].From, run.From), Math.Max(rules[same].To, run.To));
    }

    private readonly record struct Run(int At, int From, int To);
}
