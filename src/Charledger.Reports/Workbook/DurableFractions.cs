using Charledger.Core;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Acr;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Core.Methodologies.Rainbow;
using Charledger.Core.Stock;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>Each methodology's durable fraction F as a formula.</summary>
internal sealed class DurableFractions(ConstantsSheet constants, BatchesSheet batches)
{
    private const double AbsoluteZeroCelsius = -273.15;
    private (Area From, Area Intercept, Area Slope)? bands;

    public Table Bands { get; } = new("Bands", "Rainbow's coefficients by temperature");

    /// <summary>Null for an equation that has no formula here, whose result is then taken as given.</summary>
    /// <param name="temperature">Null where the equation needs none.</param>
    public Term? Of(in Load load, BatchStock stock, Term? temperature)
    {
        var (batch, source) = (batches.Of(stock), load.Durability!.Citation);
        return load.Durability switch
        {
            RainbowHundredYears => RainbowHundred(batch[batches.HCorg], temperature!, source),
            RainbowThousandYears => Clamped(
                Formula.Of($"{batch[batches.Reflectance.Share]}*{batch[batches.Reflectance.Residual]}")
            ),
            IsometricTwoHundredYears => IsometricTwoHundred(batch[batches.HCorg], temperature!, source),
            IsometricThousandYears => IsometricThousand(stock, source),
            AcrHundredYears => AcrHundred(batch[batches.HCorg], source),
            FixedDurability => constants.Input(
                $"Durable_{load.Row.EndUse.Word()}",
                load.DurableFraction.Value,
                $"The durable fraction for {load.Row.EndUse.Word()}",
                source
            ),
            _ => null,
        };
    }

    private static Term Clamped(Term fraction) => Formula.Of($"MAX(0,MIN(1,{fraction}))");

    private Term RainbowHundred(Term hCorg, Term temperature, string source)
    {
        var (from, intercept, slope) = bands ??= ListBands(source);
        var band = Formula.Of($"MATCH({temperature},{from},1)");
        return Clamped(Formula.Of($"INDEX({intercept},{band})-INDEX({slope},{band})*{hCorg}"));
    }

    private (Area From, Area Intercept, Area Slope) ListBands(string source)
    {
        Bands.Sentences.Add($"F = c − m × H/Corg ({source}).");
        var (from, intercept, slope) = (
            Bands.Number("From (°C)", Formats.AsTyped, 14),
            Bands.Number("c", Formats.AsTyped),
            Bands.Number("m", Formats.AsTyped)
        );
        var lowest = AbsoluteZeroCelsius;
        foreach (var band in TemperatureBand.All)
        {
            var line = Bands.AddLine();
            line.Input(from, lowest);
            line.Input(intercept, band.Intercept);
            line.Input(slope, band.Slope);
            lowest = band.UnderCelsius;
        }

        return (Bands.All![from], Bands.All[intercept], Bands.All[slope]);
    }

    private Term IsometricTwoHundred(Term hCorg, Term temperature, string source)
    {
        var a = constants.Input(
            "Decay_a",
            IsometricTwoHundredYears.A,
            "a in F = 1 − (c + (a + b ln T) × H/Corg)",
            source
        );
        var b = constants.Input("Decay_b", IsometricTwoHundredYears.B, "b in that equation", source);
        var c = constants.Input("Decay_c", IsometricTwoHundredYears.C, "c in that equation", source);
        var coldest = constants.Input(
            "Coldest_soil",
            IsometricTwoHundredYears.ColdestCelsius,
            "The least T that counts, in °C. T is rounded to one decimal",
            source
        );

        // The nudge makes a half go up although binary arithmetic may hold it a little low.
        var counted = Formula.Of($"MAX({coldest},ROUND({temperature}+1E-10,1))");
        return Formula.Of(
            $"MAX(0,MIN({Cap(IsometricTwoHundredYears.Cap, source)},1-({c}+({a}+{b}*LN({counted}))*{hCorg})))"
        );
    }

    private Term IsometricThousand(BatchStock stock, string source)
    {
        var batch = batches.Of(stock);
        var terms = Formula.Of(
            $"{Cap(IsometricThousandYears.Cap, source)},{batch[batches.LessSigma]},{batch[batches.LessBinomialError]}"
        );
        return Formula.Of(
            $"MAX(0,MIN({(batches.Find(stock, batches.Ceiling) is { } own ? Formula.Of($"{terms},{own}") : terms)}))"
        );
    }

    private Term AcrHundred(Term hCorg, string source)
    {
        var priming = constants.Input(
            "Priming_factor",
            AcrHundredYears.PrimingFactor,
            "Corrects F for the priming of soil carbon",
            source
        );
        var limit = constants.Input(
            "Stable_under",
            AcrHundredYears.StableUnderHCorg,
            "The H/Corg under which biochar is the more stable",
            source
        );
        var stable = constants.Input("Stable_share", AcrHundredYears.StableShare, "BC+100 under that ratio", source);
        var other = constants.Input(
            "Less_stable_share",
            AcrHundredYears.LessStableShare,
            "BC+100 from that ratio up",
            source
        );
        return Formula.Of($"{priming}*IF(ROUND({hCorg},9)<{limit},{stable},{other})");
    }

    private Term Cap(double cap, string source) =>
        constants.Input("Durable_cap", cap, "The highest durable fraction", source);
}
