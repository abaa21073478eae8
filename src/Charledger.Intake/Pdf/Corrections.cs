using System.Text.RegularExpressions;
using Charledger.Intake.Refusals;
using Charledger.Intake.Values;

namespace Charledger.Intake.Pdf;

/// <summary>
/// Settles the words of a page that lie on or against one another, as those do that were corrected or filled in.
/// </summary>
/// <remarks>Distances are in ems.</remarks>
internal static partial class Corrections
{
    private const double SameLine = 0.5;
    private const double Touching = 0.12;
    private const double Beside = 2.5;

    /// <summary>
    /// A pair of words costs this stage and those that find lines and cells as much as this many letters under a shape.
    /// </summary>
    private const int StepsOfPair = 20;

    /// <param name="words">In the order in which they were painted.</param>
    /// <returns>
    /// The words that a person reads, and those of the page as it was written, before any were struck out or hidden.
    /// </returns>
    public static (List<Word> Seen, List<Word> Written) Settle(List<Word> words, Allowance overlaps)
    {
        AlignFields(words);
        var (spare, onTop) = (new HashSet<int>(), new HashSet<int>());
        foreach (var (first, second) in Neighbours(words, overlaps))
        {
            var (lower, upper) = (words[first], words[second]);
            if (Overlap(lower, upper) > Math.Min(lower.Right - lower.Left, upper.Right - upper.Left) / 2)
                SettleOverlap(first, second);
            else if (lower.Look.IsRead() != upper.Look.IsRead() && MayBeOneFigure(lower.Text, upper.Text))
                (words[first], words[second]) = (Illegible(lower), Illegible(upper));
        }

        for (var at = 0; at < words.Count; at++)
        {
            if (
                words[at] is { Look: Look.Struck } struck
                && CorrectionOf(struck, words, overlaps) is >= 0 and var correction
            )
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

        return (
            [.. words.Where((word, at) => word.Look.IsRead() && !spare.Contains(at))],
            [.. words.Where((_, at) => !spare.Contains(at) && !onTop.Contains(at))]
        );

        void SettleOverlap(int first, int second)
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
                var isCopy = lower.Text == upper.Text && words[unseen].Look != Look.Struck;
                _ = isCopy ? spare.Add(unseen) : onTop.Add(seen);
            }
            else if (lower.Look.IsRead() && IsPrintedOver(lower, upper))
            {
                (words[first], words[second]) = (Illegible(lower), Illegible(upper));
                onTop.Add(second);
            }
        }
    }

    /// <summary>
    /// Tracked changes set "76.0" against "71.0", which is clear, or strike the 6 of "761.0", which is not.
    /// </summary>
    public static bool MayBeOneFigure(string one, string other) =>
        PartOfFigure().IsMatch(one)
        && PartOfFigure().IsMatch(other)
        && !(Decimal().IsMatch(one) && Decimal().IsMatch(other));

    /// <summary>
    /// The index of the figure that is written next to a struck one, and in no column of its own. Negative if there is
    /// none.
    /// </summary>
    private static int CorrectionOf(Word struck, List<Word> words, Allowance overlaps)
    {
        if (!Figure().IsMatch(struck.Text))
            return -1;
        overlaps.Spend(words.Count);
        var beside = words.FindAll(word =>
            word.Look.IsRead()
            && Math.Abs(word.Baseline - struck.Baseline) < SameLine * struck.Size
            && Overlap(word, struck) > -Beside * struck.Size
            && Figure().IsMatch(word.Text)
        );
        return
            beside is [var only]
            && !words.Exists(other =>
                other != only && Overlap(other, only) > 0 && Overlap(other, struck) <= 0 && IsInTable(other)
            )
            ? words.IndexOf(only)
            : -1;

        bool IsInTable(Word other) => other.Baseline < struck.Baseline || Figure().IsMatch(other.Text);
    }

    private static double Overlap(Word one, Word other) =>
        Math.Min(one.Right, other.Right) - Math.Max(one.Left, other.Left);

    private static Word Illegible(Word word) => word with { Look = Look.Illegible };

    /// <summary>A label that is too long for its column runs over the figure beside it, and corrects nothing.</summary>
    private static bool IsPrintedOver(Word lower, Word upper) =>
        !lower.Text.Contains(upper.Text, StringComparison.Ordinal)
        && !upper.Text.Contains(lower.Text, StringComparison.Ordinal)
        && Math.Min(lower.Size, upper.Size) > 0.6 * Math.Max(lower.Size, upper.Size)
        && (
            (
                PartOfFigure().IsMatch(lower.Text)
                && (PartOfFigure().IsMatch(upper.Text) || Cancellation().IsMatch(upper.Text))
            )
            || Math.Abs(lower.Left - upper.Left) < Touching * lower.Size
                && lower.Text.Length > 1
                && upper.Text.Length > 1
        );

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
