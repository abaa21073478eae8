namespace Charledger.Core.Slips;

/// <summary>Finds the figure in a series that has a digit too many or too few.</summary>
internal static class Neighbours
{
    private const int EachSide = 3;
    private const int Fewest = 2;

    /// <summary>Ten times, less what honest figures differ by.</summary>
    private const double FromMedian = 8;

    /// <summary>A series that mixes bags and lorries has no slip in it.</summary>
    private const double FromNearest = 3;

    /// <summary>The place of each figure that stands out, with the median of those around it.</summary>
    public static IEnumerable<(int Index, double Usual)> StandingOut(IReadOnlyList<double> series)
    {
        List<double> around = new(2 * EachSide);
        for (var index = 0; series.Count > Fewest && index < series.Count; index++)
        {
            var (own, next) = (series[index], series[index == 0 ? 1 : index - 1]);
            if (own < FromNearest * next && next < FromNearest * own)
                continue;
            around.Clear();
            for (
                var other = Math.Max(0, index - EachSide);
                other <= Math.Min(series.Count - 1, index + EachSide);
                other++
            )
            {
                if (other != index)
                    around.Add(series[other]);
            }

            around.Sort();
            var median = (around[(around.Count - 1) / 2] + around[around.Count / 2]) / 2;
            var isHigh = own >= FromMedian * median && own >= FromNearest * around[^1];
            var isLow = own * FromMedian <= median && own * FromNearest <= around[0];
            if (median > 0 && (isHigh || isLow))
                yield return (index, median);
        }
    }
}
