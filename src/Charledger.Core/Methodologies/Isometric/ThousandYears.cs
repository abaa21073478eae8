using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using static Charledger.Core.Carbon.StorageConditions.Symbols;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>
/// The share of a biochar's organic carbon that is still in the soil after 1000 years, from its reflectance. The
/// published module and the registry's software are understood to differ, so the lower of their two terms counts.
/// </summary>
internal static class ThousandYears
{
    private static readonly Citation Module = Citation.Module(IsometricTexts.SoilModule, "1000 years");

    private static readonly Parameter Cap = new("Durable_cap", 0.95, "", "The highest durable fraction", Module);

    /// <summary>Each mean less one standard deviation.</summary>
    private static readonly Equation ByModule = new("module's term", Max(0, S - SigmaS) * Max(0, R - SigmaR));

    /// <summary>The share of inert readings less its binomial standard error.</summary>
    private static readonly Equation BySoftware = new("software's term", S - Sqrt(S * (1 - S) / N));

    private static readonly Expression F = Min(Cap, ByModule, BySoftware, OwnSamples);

    public static Parameter LeastSamples { get; } =
        new(
            "Reflectance_samples",
            3,
            "samples",
            "The reflectance samples that a batch needs, and that an estimated batch counts as having",
            Module
        );

    public static Durability InSoil { get; } = new(F, Module.ToString());
}
