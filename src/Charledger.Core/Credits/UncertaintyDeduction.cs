using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Charledger.Core.Equations;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace Charledger.Core.Credits;

/// <summary>
/// One standard deviation of net, by variance propagation or by Monte Carlo, and the inputs ranked by how much they
/// matter.
/// </summary>
internal sealed record UncertaintyDeduction(Tco2e Amount, Uncertainty Shown)
{
    public const int Draws = 100_000;

    private const double Swing = Sensitivity.Swing;
    private const int MostListed = 100;
    private const int MostDrawnSingly = 32;

    public static Parameter Percentile { get; } =
        new(
            "Monte_Carlo_percentile",
            16,
            "%",
            "The percentile of the Monte Carlo draws of net that is credited",
            Citation.Module("Isometric Standard", "conservative estimates of uncertainty")
        );

    public static UncertaintyDeduction Of(
        IReadOnlyList<UncertainInput> inputs,
        Tco2e net,
        ProjectSettings project,
        Period period
    )
    {
        var sigma = UncertainInput.SigmaOf(inputs);
        List<InputLine> ranked =
        [
            .. inputs
                .OrderByDescending(input => input.Tco2e)
                .Take(MostListed)
                .Select(input => new InputLine(
                    input.Name,
                    input.Tco2e,
                    input.Sigma,
                    Swing * input.Tco2e,
                    Minor: Swing * input.Tco2e < UncertainInput.MinorShare * Math.Abs(net.Value),
                    input.Source
                )),
        ];
        var shown = new Uncertainty(
            project.Uncertainty,
            sigma,
            Seed: null,
            Draws: null,
            ranked,
            inputs.Count - ranked.Count
        );
        if (project.Uncertainty == UncertaintyMethod.Variance)
            return new UncertaintyDeduction(new Tco2e(sigma), shown);

        // The seed follows from the project and the period, so nobody can try seeds until one is kind.
        var seed =
            BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"{project.Id}/{period.Id}")))
            & int.MaxValue;
        return new UncertaintyDeduction(MonteCarlo(inputs, seed), shown with { Seed = seed, Draws = Draws });
    }

    /// <summary>Net less the 16th percentile of its draws.</summary>
    private static Tco2e MonteCarlo(IReadOnlyList<UncertainInput> inputs, int seed)
    {
        // A sum of independent normal errors is itself normal, so the many small ones are drawn as one.
        var sigmas = inputs.Select(input => input.Sigma).Where(sigma => sigma > 0).OrderDescending().ToList();
        double[] drawn = [.. sigmas.Take(MostDrawnSingly), Combined(sigmas.Skip(MostDrawnSingly))];

        var normal = new Normal(0, 1, new MersenneTwister(seed, threadSafe: false));
        var errors = new double[Draws];
        for (var draw = 0; draw < Draws; draw++)
        {
            foreach (var sigma in drawn)
                errors[draw] += sigma * normal.Sample();
        }

        return new Tco2e(Math.Max(0, -ArrayStatistics.QuantileInplace(errors, Percentile.Value / 100)));
    }

    private static double Combined(IEnumerable<double> sigmas) => Math.Sqrt(sigmas.Sum(sigma => sigma * sigma));
}
