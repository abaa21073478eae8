using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using static Charledger.Core.Carbon.StorageConditions.Symbols;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>
/// The share of a biochar's organic carbon that is still in the soil after 200 years. Biochar with more hydrogen is
/// less stable, and warmer soil breaks it down faster. The fraction multiplies the CO2e of the protocol's Equation 2.
/// </summary>
internal static class TwoHundredYears
{
    private static readonly Citation Module = Citation.Module(IsometricTexts.SoilModule, "200 years");

    private static readonly Parameter A = new("Decay_a", -0.383, "", "a, the decay per H/Corg at ln T = 0", Module);
    private static readonly Parameter B = new("Decay_b", 0.350, "", "b, how the decay grows with ln T", Module);
    private static readonly Parameter C = new("Decay_c", -0.048, "", "c, the intercept of the regression", Module);
    private static readonly Parameter Cap = new("Durable_cap", 0.95, "", "The highest durable fraction", Module);
    private static readonly Parameter Coldest = new("Coldest_soil", 7, "°C", "Colder soil counts as this", Module);

    /// <summary>The soil's mean annual temperature as it counts. A half rounds up, since warmer earns less.</summary>
    private static readonly Equation T = new("T", Max(Coldest, ToOneDecimal(Temperature)));

    private static readonly Expression F = Min(Cap, 1 - (C + (A + B * Ln(T)) * HCorg));

    public static Durability InSoil { get; } = new(F, Module.ToString());
}
