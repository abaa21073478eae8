using Charledger.Core.Equations;
using Charledger.Core.Processes;

namespace Charledger.Core.Carbon;

/// <summary>How a methodology estimates a batch from a pool of its process's measurements.</summary>
/// <param name="Carbon">Written in <see cref="Symbols"/>, as <paramref name="HCorg"/> is.</param>
/// <param name="Description">One or two sentences, for the workbook.</param>
internal sealed record PoolEstimation(Expression Carbon, Expression HCorg, string Description)
{
    /// <summary>Whether the carbon values are first clamped to their own μ ± 3σ.</summary>
    public bool Winsorizes { get; init; }

    /// <summary>
    /// The most reflectance samples that an estimated batch counts as having. Null for no such limit.
    /// </summary>
    public Parameter? MostReflectanceSamples { get; init; }

    /// <summary>The statistics of the pool's values.</summary>
    internal static class Symbols
    {
        public static readonly Variable Mu = new Variable<PoolStatistics>("μ", pool => pool.Mean);
        public static readonly Variable Sigma = new Variable<PoolStatistics>("σ", pool => pool.Sigma);
        public static readonly Variable N = new Variable<PoolStatistics>("n", pool => pool.N);
    }
}

internal sealed record PoolStatistics(int N, double Mean, double Sigma)
{
    public static PoolStatistics Of(Moments values) => new(values.N, values.Mean, values.Sigma);

    /// <summary>An equation's value for this pool, and its working: in symbols, and then with the numbers.</summary>
    public (double Value, string Working) Apply(Expression equation) =>
        (
            equation.ValueFor(this),
            $"{PrintedEquation.InSymbols(equation)} = {PrintedEquation.WithValues(equation, this)}"
        );
}
