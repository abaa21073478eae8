namespace Charledger.Core.Processes;

/// <summary>
/// The count, sum and sum of squares of some values, held as whole billionths. Being exact, they can be added and
/// subtracted in any order: a window is the difference of two running totals, and equal values have a σ of exactly 0.
/// </summary>
internal readonly record struct Moments(int N, long Sum, Int128 SumOfSquares)
{
    private const double Scale = 1e9;

    public double Mean => Sum / (double)N / Scale;

    /// <summary>The sample's standard deviation (n − 1); 0 for a single value.</summary>
    public double Sigma => N < 2 ? 0 : Math.Sqrt((double)(N * SumOfSquares - (Int128)Sum * Sum) / N / (N - 1)) / Scale;

    public double StandardError => Sigma / Math.Sqrt(N);

    public ControlBand Band => new(Mean, Sigma);

    public static Moments Of(double value)
    {
        var billionths = (long)Math.Round(value * Scale);
        return new Moments(1, billionths, (Int128)billionths * billionths);
    }

    public static Moments Of(IEnumerable<double> values) =>
        values.Aggregate(default(Moments), (total, value) => total + Of(value));

    public static Moments operator +(Moments left, Moments right) =>
        new(left.N + right.N, left.Sum + right.Sum, left.SumOfSquares + right.SumOfSquares);

    public static Moments operator -(Moments left, Moments right) =>
        new(left.N - right.N, left.Sum - right.Sum, left.SumOfSquares - right.SumOfSquares);
}
