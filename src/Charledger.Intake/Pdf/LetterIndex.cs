using Charledger.Intake.Pdf.Painting;
using Charledger.Intake.Refusals;

namespace Charledger.Intake.Pdf;

/// <summary>Finds the letters of a page whose middles lie in a region.</summary>
internal sealed class LetterIndex
{
    private readonly Letter[] letters;
    private readonly double[] heights;
    private readonly Allowance overlaps;

    public LetterIndex(List<Letter> all, Allowance overlaps)
    {
        (letters, this.overlaps) = ([.. all], overlaps);
        heights = Array.ConvertAll(letters, letter => letter.Middle.Y);
        Array.Sort(heights, letters);
    }

    public IEnumerable<Letter> In(Region region)
    {
        var (first, end) = (CountBelow(region.Bounds.Bottom), CountBelow(Math.BitIncrement(region.Bounds.Top)));
        overlaps.Spend(Math.Max(0, end - first));
        for (var at = first; at < end; at++)
        {
            if (region.Bounds.Contains(letters[at].Middle) && IsIn(region, letters[at]))
                yield return letters[at];
        }
    }

    public bool IsIn(Region region, Letter letter)
    {
        overlaps.Spend(region.Sides);
        return region.Contains(letter.Middle);
    }

    private int CountBelow(double height)
    {
        var (low, high) = (0, heights.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = heights[middle] >= height ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
