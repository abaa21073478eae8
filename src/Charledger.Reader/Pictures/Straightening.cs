using SkiaSharp;

namespace Charledger.Reader.Pictures;

/// <summary>
/// Finds the transformation that undoes a page's skew and a photograph's perspective. It is the one that gathers the
/// ink into the sharpest lines, and that brings the most lines to begin under each other.
/// </summary>
/// <remarks>
/// About the middle of the ink, a point goes to (x − lean × y, y − slope × x) / (1 + fanning × x + keystone × y).
/// </remarks>
internal sealed class Straightening
{
    private const int MostPoints = 20_000;
    private const int StepsEachWay = 6;

    /// <summary>The most that the scale may change over one pixel. That is a seventh from a page's middle to its edge.</summary>
    private const float MostPerspective = 1.2e-4f;

    // How much better a perspective must do than a plain turn, which is all that a scanner causes. The beginnings of
    // lines are few, and some fall under each other by chance.
    private const double LeastGainOfRows = 1.04;
    private const double LeastGainOfColumns = 1.4;

    private readonly SKPoint middle;
    private readonly SKPoint[] ink;
    private readonly SKPoint[] beginnings;

    private Straightening(Greys page, List<TextBand> lines)
    {
        var all = lines.SelectMany(line => InkIn(page, line)).DefaultIfEmpty().ToList();

        // About any other point, a perspective could seem to sharpen the lines just by shrinking them.
        middle = new(all.Average(point => point.X), all.Average(point => point.Y));
        ink = [.. all.Where((_, index) => index % (all.Count / MostPoints + 1) == 0).Select(point => point - middle)];
        beginnings = [.. lines.Select(line => BeginningOf(line) - middle)];
    }

    /// <param name="bands">Those of a page that is within 45° of upright.</param>
    public static SKMatrix Of(Greys page, IReadOnlyList<TextBand> bands)
    {
        var slant = (float)bands.Where(band => band.IsLong).Select(band => (double)band.Slant).MedianOr(0);
        var lines = bands.Where(band => Math.Abs(band.Slant - slant) < 0.15).ToList();
        return new Straightening(page, lines).From(MathF.Tan(slant));
    }

    private static SKMatrix Matrix(float slope, float fanning, float lean, float keystone) =>
        new(1, -lean, 0, -slope, 1, 0, fanning, keystone, 1);

    /// <summary>A band is wider than its text by a margin that goes with its height.</summary>
    private static SKPoint BeginningOf(TextBand line) =>
        new((line.Corners[0].X + line.Corners[3].X) / 2 + line.Height / 5, (line.Corners[0].Y + line.Corners[3].Y) / 2);

    /// <summary>The pixels at which the light changes sharply from row to row, so that light print on a dark band counts too.</summary>
    private static IEnumerable<SKPoint> InkIn(Greys page, TextBand line)
    {
        const int Sharp = 45;
        var box = page.Within(line.Bounds);
        for (var y = box.Top; y < box.Bottom; y++)
        {
            for (var x = box.Left; x < box.Right; x += 2)
            {
                if (Math.Abs(page[x, y - 1] - page[x, y + 1]) > Sharp)
                    yield return new(x, y);
            }
        }
    }

    /// <summary>The pair that scores best, sought on ever finer grids.</summary>
    private static (float, float) Best(
        float first,
        float firstReach,
        float secondReach,
        Func<float, float, float, double> score
    )
    {
        var (best, coarseness) = ((First: first, Second: 0f), 9f);
        for (; coarseness >= 1; coarseness /= 3, firstReach /= 3, secondReach /= 3)
        {
            var steps = Enumerable
                .Range(-StepsEachWay, 2 * StepsEachWay + 1)
                .OrderBy(Math.Abs)
                .Select(step => (float)step / StepsEachWay)
                .ToList();
            var candidates =
                from one in steps
                from other in steps
                select (best.First + one * firstReach, best.Second + other * secondReach);
            best = candidates.Distinct().MaxBy(pair => score(pair.Item1, pair.Item2, coarseness));
        }

        return best;
    }

    /// <summary>The sum of the squared counts in bins of a width, with each position shared between two bins.</summary>
    private static double Gathering(SKPoint[] points, bool isByRow, float width)
    {
        var bins = new float[(int)(8000 / width)];
        foreach (var point in points)
        {
            var at = Math.Clamp((isByRow ? point.Y : point.X) / width + bins.Length / 2f, 0, bins.Length - 2);
            var share = at - (int)at;
            bins[(int)at] += 1 - share;
            bins[(int)at + 1] += share;
        }

        return bins.Sum(count => (double)count * count);
    }

    private SKMatrix From(float roughSlope)
    {
        var (slope, fanning) = Best(roughSlope, 0.03f, MostPerspective, (a, b, coarseness) =>
            Rows(Matrix(a, b, 0, 0), coarseness)
        );
        var (turn, _) = Best(roughSlope, 0.03f, 0, (a, _, coarseness) => Rows(Matrix(a, 0, 0, 0), coarseness));
        if (Rows(Matrix(slope, fanning, 0, 0), 1) < LeastGainOfRows * Rows(Matrix(turn, 0, 0, 0), 1))
            (slope, fanning) = (turn, 0);

        var (lean, keystone) = Best(-slope, 0.1f, MostPerspective, (c, d, coarseness) =>
            Columns(Matrix(slope, fanning, c, d), coarseness)
        );
        var ofPlainTurn = Columns(Matrix(slope, fanning, -slope, 0), 1);
        if (Columns(Matrix(slope, fanning, lean, keystone), 1) < LeastGainOfColumns * ofPlainTurn)
            (lean, keystone) = (-slope, 0);

        // This keeps the point at which the lines meet, whatever the keystone.
        return Matrix(slope, fanning - slope * keystone, lean, keystone)
            .PreConcat(SKMatrix.CreateTranslation(-middle.X, -middle.Y));
    }

    private double Rows(SKMatrix matrix, float coarseness) =>
        Gathering(matrix.MapPoints(ink), isByRow: true, 1.5f * coarseness);

    private double Columns(SKMatrix matrix, float coarseness) =>
        Gathering(matrix.MapPoints(beginnings), isByRow: false, 4 + 3 * coarseness);
}
