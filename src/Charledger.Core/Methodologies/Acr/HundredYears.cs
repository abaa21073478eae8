using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Methodologies.Acr.Inputs;
using static Charledger.Core.Carbon.StorageConditions.Symbols;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>The share of carbon that lasts 100 years, corrected for the priming of soil carbon (Eq. 33).</summary>
internal static class HundredYears
{
    private static readonly Citation Eq33 = AcrText.Stated("Eq. 33");
    private static readonly Citation Classes = AcrText.Stated("BC+100 of Eq. 33, from Appendix 1");

    private static readonly Parameter Priming = new(
        "Priming_factor",
        0.95,
        "",
        "The correction for the priming of soil carbon",
        Eq33
    );
    private static readonly Parameter StableUnder = new(
        "Stable_under",
        0.4,
        "molar",
        "The H/Corg under which biochar is of the more stable class",
        Classes
    );

    private static readonly Parameter Stable = new(
        "Stable_share",
        0.70,
        "",
        "BC+100, the share that lasts, of the more stable class",
        Classes
    );
    private static readonly Parameter LessStable = new(
        "Less_stable_share",
        0.50,
        "",
        "BC+100 of the less stable class",
        Classes
    );

    private static readonly Equation BcPlus100 = new(
        "BC+100",
        FirstOf([When(WithoutNoise(HCorg) < StableUnder, Stable)], otherwise: LessStable)
    );

    public static Durability InSoil { get; } = new(Priming * BcPlus100, Eq33.ToString());
}
