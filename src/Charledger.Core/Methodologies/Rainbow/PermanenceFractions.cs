using Charledger.Core.Equations;
using static Charledger.Core.Carbon.StorageConditions.Symbols;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>
/// F_perm, the share of carbon that lasts. These are Eq. 12 and 14 of the distributed methodology, and Eq. 1 and 3 of
/// the BiCRS module on soils.
/// </summary>
internal static class PermanenceFractions
{
    private static readonly Citation Table = Citation.Stated(
        RainbowTexts.Both,
        "Table 2 (distributed) and Table 3 (BiCRS), after Woolf et al. 2021"
    );

    /// <summary>The printed bands leave gaps, such as from 7.49 to 7.5. These bounds close them.</summary>
    private static readonly Citation ClosedGaps = Citation.OurReading(
        RainbowTexts.Both,
        "the table of c and m, with its gaps closed"
    );

    private static readonly Band[] Bands =
    [
        new(1, under: 7.5, c: 1.13, m: 0.46),
        new(2, under: 12.5, c: 1.10, m: 0.59),
        new(3, under: 17.5, c: 1.04, m: 0.64),
        new(4, under: 22.5, c: 1.01, m: 0.65),
        new(5, under: null, c: 0.98, m: 0.66),
    ];

    private static readonly Equation C = new("c", ByTemperature(band => band.C));
    private static readonly Equation M = new("m", ByTemperature(band => band.M));

    public static Expression HundredYears { get; } = C - M * HCorg;

    /// <summary>The share of readings at 2 % or more × the residual share of organic carbon.</summary>
    public static Expression ThousandYears { get; } = S * R;

    private static Expression ByTemperature(Func<Band, Parameter> coefficient) =>
        FirstOf(
            [.. Bands[..^1].Select(band => When(Temperature < band.Under!, coefficient(band)))],
            otherwise: coefficient(Bands[^1])
        );

    /// <summary>The regression's coefficients for the temperatures from the band before up to a bound.</summary>
    private sealed class Band(int number, double? under, double c, double m)
    {
        public Parameter? Under { get; } =
            under is { } bound
                ? new($"Band_{number}_under", bound, "°C", $"Where temperature band {number} ends", ClosedGaps)
                : null;

        public Parameter C { get; } = new($"Band_{number}_c", c, "", $"The intercept c in band {number}", Table);

        public Parameter M { get; } = new($"Band_{number}_m", m, "", $"The slope m in band {number}", Table);
    }
}
