using Charledger.Core.Equations;
using Charledger.Core.Methodologies.Acr.Inputs;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// How much of a lagoon's organic matter, measured as chemical oxygen demand (COD), turns into methane.
/// </summary>
internal static class LagoonEquations
{
    private const double ZeroCelsiusInKelvin = 273.15;

    private static readonly Citation Eq9 = AcrText.Stated("Eq. 9");
    private static readonly Citation Eq10 = AcrText.Stated("Eq. 10");

    private static readonly Parameter E = new(
        "Activation_energy",
        15_175,
        "cal/mol",
        "E, the activation energy of decay in a lagoon",
        Eq10
    );
    private static readonly Parameter R = new("Gas_constant", 1.986, "cal/(K mol)", "R, the gas constant", Eq10);
    private static readonly Parameter T1 = new(
        "Reference_temperature",
        303.15,
        "K",
        "T1, the reference temperature of a lagoon",
        Eq10
    );
    private static readonly Parameter Cold = new("Cold_lagoon", 278, "K", "A lagoon under this is cold", Eq10);
    private static readonly Parameter Hot = new("Hot_lagoon", 302.5, "K", "A lagoon over this is hot", Eq10);
    private static readonly Parameter WhenCold = new(
        "Cold_lagoon_fT",
        0.104,
        "",
        "The temperature factor fT of a cold lagoon",
        Eq10
    );
    private static readonly Parameter WhenHot = new(
        "Hot_lagoon_fT",
        0.95,
        "",
        "The temperature factor fT of a hot lagoon",
        Eq10
    );

    private static readonly Parameter Shallow = new(
        "Shallow_lagoon",
        1,
        "m",
        "A shallower lagoon has a depth factor fd of 0",
        Eq9
    );
    private static readonly Parameter WhenMiddling = new(
        "Middling_lagoon_fd",
        0.5,
        "",
        "The depth factor fd of a lagoon that is neither shallow nor deep",
        Eq9
    );
    private static readonly Parameter WhenDeep = new(
        "Deep_lagoon_fd",
        0.7,
        "",
        "The depth factor fd of a deep lagoon",
        Eq9
    );
    private static readonly Parameter Deep = new(
        "Deep_lagoon",
        2,
        "m",
        "A lagoon over this is deep",
        AcrText.OurReading("Eq. 9, which puts 2 m in both of the upper bands")
    );

    public static Parameter Conservativeness { get; } =
        new("Lagoon_conservativeness", 0.89, "", "The conservativeness factor of a lagoon's MCF", Eq9);

    public static Parameter NitrogenToN2o { get; } =
        new("N_to_N2O", 44.0 / 28, "t N2O/t N", "44/28, from N2O's nitrogen to N2O", AcrText.Stated("Eq. 15"));

    /// <summary>fT of Eq. 10, after van 't Hoff and Arrhenius: the share of the COD that decays in a month.</summary>
    /// <param name="month">Names the month in the equations' symbols.</param>
    public static Equation TemperatureFactor(Expression celsius, string month)
    {
        var t2 = new Equation($"T2 in {month} (K)", celsius + ZeroCelsiusInKelvin);
        var kelvin = WithoutNoise(t2);
        return new Equation(
            $"fT in {month}",
            FirstOf(
                [When(kelvin < Cold, WhenCold), When(kelvin > Hot, WhenHot)],
                otherwise: Exp(E * (t2 - T1) / (R * T1 * t2))
            )
        );
    }

    /// <summary>fd of Eq. 9.</summary>
    public static Expression DepthFactor(Expression metres) =>
        FirstOf([When(metres < Shallow, 0), When(metres <= Deep, WhenMiddling)], otherwise: WhenDeep);

    /// <summary>Eq. 13 and 14: the COD that comes in a month, less what would have left with the effluent.</summary>
    public static Expression Inflow(Expression volume, Expression codPerVolume, Expression effluentShare) =>
        volume * codPerVolume * (1 - effluentShare);

    /// <summary>The second term of Eq. 12: what is left of the month before.</summary>
    public static Expression CarriedOver(Expression availableBefore, Expression temperatureFactorBefore) =>
        (1 - temperatureFactorBefore) * availableBefore;
}
