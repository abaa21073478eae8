using Charledger.Core.Quantities;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Inorganic carbon that is reported as the mass of a compound.</summary>
internal static class Carbonates
{
    // Laboratories convert with whole atomic masses, as in 12/44.
    private const double CarbonMass = 12;

    private static readonly Compound[] Compounds =
    [
        new(LabTerm.AsCo2, "CO2", 44),
        new(LabTerm.AsCaCo3, "CaCO3", 100),
        new(LabTerm.AsCo3, "CO3", 60),
    ];

    /// <summary>
    /// Whether the unit that counts for a figure is one such as "% CaCO3", or its row says that it is expressed as a
    /// compound.
    /// </summary>
    public static bool IsUnitOfCompound(Observation seen) =>
        seen.Own.Any(meaning => meaning != seen.Label.Meaning && IsAsCompound(meaning))
        || ((Array.Find(seen.Own, HasUnit) ?? Array.Find(seen.Column, HasUnit)) is { } unit && IsAsCompound(unit));

    /// <summary>
    /// The part of a figure that is the analyte. Null for a carbonate of no clear compound, or for anything else that
    /// is given as one.
    /// </summary>
    public static double? CarbonShare(Observation seen, Analyte analyte)
    {
        if (analyte == Analyte.Carbonate)
            return CarbonMass / CompoundOf(seen)?.MolarMass;
        return IsUnitOfCompound(seen) ? null : 1;
    }

    public static string Working(Observation seen) =>
        CompoundOf(seen) is { } compound
            ? $"carbonate as {compound.Name} × {CarbonMass.Show()} / {compound.MolarMass.Show()}"
            : "carbonate";

    private static bool IsAsCompound(Meaning meaning) =>
        meaning.Has(LabTerm.Variant) && meaning.All.Any(LabTerms.IsCompound);

    private static bool HasUnit(Meaning meaning) => meaning.Unit is not null;

    private static Compound? CompoundOf(Observation seen) =>
        Array.FindAll(Compounds, compound => seen.Says(compound.Term)) is [var only] ? only : null;

    private sealed record Compound(LabTerm Term, string Name, double MolarMass);
}
