using Charledger.Core.Carbon;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>Share of carbon left in soil after 200 years: 1 − (c + (a + b ln T) × H/Corg), and at most 0.95.</summary>
internal sealed class IsometricTwoHundredYears()
    : Durability("Isometric's module on biochar storage in soil, 200 years", TemperatureNeed.Soil)
{
    public const double A = -0.383;
    public const double B = 0.350;
    public const double C = -0.048;
    public const double Cap = 0.95;
    public const double ColdestCelsius = 7;

    public override Fraction Of(BatchCarbon batch, Celsius temperature) =>
        Fraction.Clamped(Math.Min(Cap, 1 - (C + (A + B * Math.Log(Counted(temperature))) * batch.HCorg!.Value.Value)));

    public override string Working(BatchCarbon batch, Celsius temperature) =>
        $"min({Cap.Show()}, 1 − (−{(-C).Show()} + (−{(-A).Show()} + {B.Show()} × ln {Counted(temperature).Show(1)}) × {batch.HCorg!.Value.Value.Show(6)})), at {temperature.Value.Show()} °C";

    /// <summary>To one decimal. A half goes up, since warmer earns less.</summary>
    private static double Counted(Celsius temperature) =>
        Math.Max(ColdestCelsius, Math.Floor(temperature.Value * 10 + 0.5 + 1e-9) / 10);
}

/// <summary>
/// Share of carbon left in soil after 1000 years, from reflectance. The published module and the registry's software
/// are understood to differ, so the lower of their two terms counts, and both are shown.
/// </summary>
internal sealed class IsometricThousandYears() : Durability("Isometric's module on biochar storage in soil, 1000 years")
{
    public const int LeastSamples = 3;
    public const double Cap = 0.95;

    public override Fraction Of(BatchCarbon batch, Celsius temperature)
    {
        var samples = batch.Reflectance!;
        return Fraction.Clamped(
            Math.Min(Math.Min(Cap, samples.Ceiling ?? Cap), Math.Min(LessOneSigma(samples), LessBinomialError(samples)))
        );
    }

    public override string Working(BatchCarbon batch, Celsius temperature)
    {
        var samples = batch.Reflectance!;
        var share = samples.RoFraction.Show(6);
        return $"min({Cap.Show()}, ({share} − {samples.RoSigma.Show(6)}) × ({samples.Residual.Show(6)} − {samples.ResidualSigma.Show(6)}) = {LessOneSigma(samples).Show(6)}, "
            + $"{share} − √({share} × (1 − {share}) / {samples.N}) = {LessBinomialError(samples).Show(6)}"
            + (samples.Ceiling is { } own ? $", {own.Show(6)} from its own samples)" : ")");
    }

    private static double LessOneSigma(ReflectanceLine samples) =>
        Math.Max(0, samples.RoFraction - samples.RoSigma) * Math.Max(0, samples.Residual - samples.ResidualSigma);

    private static double LessBinomialError(ReflectanceLine samples) =>
        samples.RoFraction - Math.Sqrt(samples.RoFraction * (1 - samples.RoFraction) / samples.N);
}
