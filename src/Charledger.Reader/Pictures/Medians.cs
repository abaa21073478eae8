namespace Charledger.Reader.Pictures;

internal static class Medians
{
    public static double MedianOr(this IEnumerable<double> values, double ofNone) =>
        values.Order().ToList() is [_, ..] ordered ? ordered[ordered.Count / 2] : ofNone;
}
