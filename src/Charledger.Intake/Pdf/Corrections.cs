using System.Text.RegularExpressions;
using Charledger.Intake.Refusals;
using Charledger.Intake.Values;

namespace Charledger.Intake.Pdf;

/// <summary>
/// Settles the words of a page that lie on or against one another, as those do that were corrected or filled in.
/// </summary>
/// <remarks>Distances are in ems.</remarks>
internal sealed partial class Corrections
{
    private const double SameLine = 0.5;
    private const double Touching = 0.12;
    private const double Beside = 2.5;

    /// <summary>
    /// A pair of words costs this stage and those that find lines and cells as much as this many letters under a shape.
    /// </summary>
    private const int StepsOfPair = 20;

    private readonly List<Word> words;
    private readonly Allowance overlaps;

    /// <summary>
    /// The words that say nothing: shadows, searchable copies, and the lines that a form is filled in on.
    /// </summary>
    private readonly HashSet<int> spare = [];

    /// <summary>The words that took another's place, and so are no part of the page as it was written.</summary>
    private readonly HashSet<int> onTop = [];

    private Corrections(List<Word> words, Allowance overlaps) => (this.words, this.overlaps) = (words, overlaps);

    /// <param name="words">In the order in which they were painted.</param>
    /// <returns>
    /// The words that a person reads, and those of the page as it was written, before any were struck out or hidden.
    /// </returns>
    public static (List<Word> Seen, List<Word> Written) Settle(List<Word> words, Allowance overlaps)
    {
        AlignFields(words);
        var page = new Corrections(words, overlaps);
        page.SettleNeighbours();
        page.PlaceCorrections();
        return (
            [.. words.Where((word, at) => word.Look.IsRead() && !page.spare.Contains(at))],
            [.. words.Where((_, at) => !page.spare.Contains(at) && !page.onTop.Contains(at))]
        );
    }

    /// <summary>
    /// Tracked changes set "76.0" against "71.0", which is clear, or strike the 6 of "761.0", which is not.
    /// </summary>
    public static bool MayBeOneFigure(string one, string other)
    {
        if (!PartOfFigure().IsMatch(one) || !PartOfFigure().IsMatch(other))
            return false;
        return !Decimal().IsMatch(one) || !Decimal().IsMatch(other);
    }

    private void SettleNeighbours()
    {
        foreach (var (first, second) in Neighbours(words, overlaps))
        {
            var (lower, upper) = (words[first], words[second]);
            if (Overlap(lower, upper) > Math.Min(lower.Right - lower.Left, upper.Right - upper.Left) / 2)
                SettleOverlap(first, second);
            else if (lower.Look.IsRead() != upper.Look.IsRead() && MayBeOneFigure(lower.Text, upper.Text))
                (words[first], words[second]) = (Illegible(lower), Illegible(upper));
        }
    }

    private void SettleOverlap(int first, int second)
    {
        var (lower, upper) = (words[first], words[second]);
        if (Blank().IsMatch(lower.Text) || Blank().IsMatch(upper.Text))
        {
            if (upper.Field is not null && Blank().IsMatch(lower.Text))
                spare.Add(first);
        }
        else if (lower.Look.IsRead() != upper.Look.IsRead())
        {
            var (seen, unseen) = lower.Look.IsRead() ? (first, second) : (second, first);

            // A shadow or a searchable copy says nothing new.
            if (lower.Text == upper.Text && words[unseen].Look != Look.Struck)
                spare.Add(unseen);
            else
                onTop.Add(seen);
        }
        else if (lower.Look.IsRead() && IsPrintedOver(lower, upper))
        {
            (words[first], words[second]) = (Illegible(lower), Illegible(upper));
            onTop.Add(second);
        }
    }

    private void PlaceCorrections()
    {
        for (var at = 0; at < words.Count; at++)
        {
            if (words[at] is { Look: Look.Struck } struck && CorrectionOf(struck) is >= 0 and var correction)
            {
                // It takes the struck figure's place, and so stands in its column.
                var own = words[correction];
                words[correction] = own with
                {
                    Left = Math.Min(own.Left, struck.Left),
                    Right = Math.Max(own.Right, struck.Right),
                };
                onTop.Add(correction);
            }
        }
    }

    /// <summary>
    /// The index of the figure that is written next to a struck one, and in no column of its own. Negative if there is
    /// none.
    /// </summary>
    private int CorrectionOf(Word struck)
    {
        if (!Figure().IsMatch(struck.Text))
            return -1;
        overlaps.Spend(words.Count);
        if (
            words.FindAll(word => word.Look.IsRead() && IsBeside(word) && Figure().IsMatch(word.Text)) is not [var only]
        )
        {
            return -1;
        }
        var hasOwnColumn = words.Exists(other => other != only && IsInLineWithOnly(other) && IsInTable(other));
        return hasOwnColumn ? -1 : words.IndexOf(only);

        bool IsBeside(Word word) =>
            Math.Abs(word.Baseline - struck.Baseline) < SameLine * struck.Size
            && Overlap(word, struck) > -Beside * struck.Size;
        bool IsInLineWithOnly(Word other) => Overlap(other, only) > 0 && Overlap(other, struck) <= 0;
        bool IsInTable(Word other) => other.Baseline < struck.Baseline || Figure().IsMatch(other.Text);
    }

    private static double Overlap(Word one, Word other) =>
        Math.Min(one.Right, other.Right) - Math.Max(one.Left, other.Left);

    private static Word Illegible(Word word) => word with { Look = Look.Illegible };

    /// <summary>A label that is too long for its column runs over the figure beside it, and corrects nothing.</summary>
    private static bool IsPrintedOver(Word lower, Word upper)
    {
        var isRepeated =
            lower.Text.Contains(upper.Text, StringComparison.Ordinal)
            || upper.Text.Contains(lower.Text, StringComparison.Ordinal);
        var areOfOneSize = Math.Min(lower.Size, upper.Size) > 0.6 * Math.Max(lower.Size, upper.Size);
        if (isRepeated || !areOfOneSize)
            return false;
        var isOverFigure =
            PartOfFigure().IsMatch(lower.Text)
            && (PartOfFigure().IsMatch(upper.Text) || Cancellation().IsMatch(upper.Text));
        var beginTogether =
            Math.Abs(lower.Left - upper.Left) < Touching * lower.Size && lower.Text.Length > 1 && upper.Text.Length > 1;
        return isOverFigure || beginTogether;
    }

    /// <summary>The pairs of words that touch or overlap, each with the earlier first.</summary>
    private static IEnumerable<(int First, int Second)> Neighbours(List<Word> words, Allowance overlaps)
    {
        var downwards = Enumerable.Range(0, words.Count).OrderBy(at => words[at].Baseline).ToArray();
        for (var i = 0; i < downwards.Length; i++)
        {
            var one = words[downwards[i]];
            for (
                var j = i + 1;
                j < downwards.Length && words[downwards[j]].Baseline - one.Baseline < SameLine * one.Size;
                j++
            )
            {
                overlaps.Spend(StepsOfPair);
                var other = words[downwards[j]];
                if (Overlap(one, other) > -Touching * one.Size)
                    yield return (Math.Min(downwards[i], downwards[j]), Math.Max(downwards[i], downwards[j]));
            }
        }
    }

    /// <summary>A field's text is centred in its box, and belongs on the line of the label beside the box.</summary>
    private static void AlignFields(List<Word> words)
    {
        var printed = words.Where(word => word.Field is null && word.Look.IsRead()).ToList();
        foreach (
            var field in words
                .Index()
                .Where(each => each.Item.Field is not null)
                .GroupBy(each => each.Item.Field!.Value)
                .ToList()
        )
        {
            var (first, (top, bottom)) = (field.First().Item, field.Key);
            var label = printed
                .Where(word => word.Baseline > top + word.Size / 4 && word.Baseline < bottom + word.Size / 3)
                .MinBy(word => (word.Left > first.Left, Math.Abs(word.Baseline - first.Baseline)));
            if (label is null || field.Any(each => Math.Abs(each.Item.Baseline - first.Baseline) > 1))
                continue;
            foreach (var (at, word) in field)
                words[at] = word with { Baseline = label.Baseline, Size = label.Size };
        }
    }

    [GeneratedRegex(@"^[<>≤≥]?[\d.,]*%?$")]
    private static partial Regex PartOfFigure();

    [GeneratedRegex(@"^[<>≤≥]?\d+[.,]\d+%?$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"^[<>≤≥]?\d+(?:[.,]\d+)?%?$")]
    private static partial Regex Figure();

    /// <summary>The line on which a form is filled in.</summary>
    [GeneratedRegex("^[_.…·]{3,}$")]
    private static partial Regex Blank();

    [GeneratedRegex(@"^[-–—―─=xX/\\#*█]+$")]
    private static partial Regex Cancellation();
}
