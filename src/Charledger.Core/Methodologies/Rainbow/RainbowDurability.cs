using Charledger.Core.Carbon;
using Charledger.Core.Quantities;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>Rainbow's regression coefficients for temperatures under a bound, after Woolf et al. 2021.</summary>
internal sealed record TemperatureBand(double UnderCelsius, double Intercept, double Slope)
{
    /// <summary>The printed bands leave gaps, such as from 7.49 to 7.5; these close them.</summary>
    public static IReadOnlyList<TemperatureBand> All { get; } =
    [
        new(7.5, 1.13, 0.46),
        new(12.5, 1.10, 0.59),
        new(17.5, 1.04, 0.64),
        new(22.5, 1.01, 0.65),
        new(double.PositiveInfinity, 0.98, 0.66),
    ];

    public static TemperatureBand Containing(Celsius temperature) =>
        All.First(band => temperature.Value < band.UnderCelsius);
}

/// <summary>Share of carbon left after 100 years: c − m × H/Corg.</summary>
internal sealed class RainbowHundredYears(string citation, TemperatureNeed need) : Durability(citation, need)
{
    public override Fraction Of(BatchCarbon batch, Celsius temperature)
    {
        var band = TemperatureBand.Containing(temperature);
        return Fraction.Clamped(band.Intercept - band.Slope * batch.HCorg!.Value.Value);
    }

    public override string Working(BatchCarbon batch, Celsius temperature)
    {
        var band = TemperatureBand.Containing(temperature);
        return $"min(1, {band.Intercept.Show()} − {band.Slope.Show()} × {batch.HCorg!.Value.Value.Show(6)}), at {temperature.Value.Show()} °C";
    }
}

/// <summary>Share of carbon left after 1000 years: the share of readings at 2 % or more × the residual share of organic carbon.</summary>
internal sealed class RainbowThousandYears(string citation) : Durability(citation)
{
    public override Fraction Of(BatchCarbon batch, Celsius temperature) =>
        Fraction.Clamped(batch.Reflectance!.RoFraction * batch.Reflectance.Residual);

    public override string Working(BatchCarbon batch, Celsius temperature) =>
        $"{batch.Reflectance!.RoFraction.Show(6)} × {batch.Reflectance.Residual.Show(6)}";
}
