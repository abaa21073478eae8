using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;

namespace Charledger.Core.Stock;

/// <summary>
/// How an amount as typed becomes counted tonnes. It keeps only the moisture and density that its unit needs.
/// </summary>
internal readonly struct Weighing
{
    /// <summary>In tonnes or cubic metres. It is several years' output of the largest plants.</summary>
    public const double BeyondAnyPlant = 500_000;

    private readonly double tonnesPerUnit;

    public Weighing(AmountUnit unit, Percent? moisturePct, double? densityTM3, Product product)
    {
        var takesOutWater = product.CountedDry && unit != AmountUnit.DryTonne;
        MoisturePct = takesOutWater ? moisturePct : null;
        DensityTM3 = unit.IsVolume() ? densityTM3 : null;
        if (unit == AmountUnit.DryTonne && !product.CountedDry)
            Hold = NotAsWeighed;
        else if (unit.IsVolume() && densityTM3 is null)
            Hold = NoDensity;
        else if (takesOutWater && moisturePct is null)
            Hold = NoMoisture;

        var dryShare = MoisturePct.GetValueOrDefault().AsFraction.Rest;
        tonnesPerUnit = unit.Size() * (DensityTM3 ?? 1) * dryShare.Value;
    }

    private Weighing(AmountUnit unit, double dryDensityTM3) =>
        (DensityTM3, tonnesPerUnit) = (dryDensityTM3, unit.Size() * dryDensityTM3);

    public Percent? MoisturePct { get; }

    public double? DensityTM3 { get; }

    /// <summary>Why no mass can be worked out.</summary>
    public Hold? Hold { get; }

    private static Hold NoMoisture { get; } =
        new(
            "moisture-missing",
            "Its dry mass cannot be worked out without a moisture. A lab result with one, or moisture_pct in the batch's row, releases it."
        );

    private static Hold NoDensity { get; } =
        new(
            "density-missing",
            "Its amount is a volume, and no bulk density is given. Fill in bulk_density_t_m3, or have a laboratory measure it."
        );

    private static Hold NotAsWeighed { get; } =
        new(
            "dry-bio-oil",
            "Bio-oil is counted as weighed, water included, but its amount is in dry tonnes. Give the weighed amount."
        );

    public static Weighing OfDryVolume(AmountUnit unit, double dryDensityTM3) => new(unit, dryDensityTM3);

    public static Hold? Impossible(double amount, AmountUnit unit)
    {
        if (amount * unit.Size() <= BeyondAnyPlant)
            return null;

        var measure = unit.IsVolume() ? "m³" : "t";
        return new Hold(
            "amount-impossible",
            $"Its amount is over {BeyondAnyPlant.Show()} {measure}, which is beyond any plant. Correct the amount or its unit."
        );
    }

    /// <summary>
    /// The one that yields less. One that cannot be worked out might yield anything, so it is that one.
    /// </summary>
    public static Weighing Lower(Weighing one, Weighing other) =>
        one.Hold is not null || (other.Hold is null && one.tonnesPerUnit <= other.tonnesPerUnit) ? one : other;

    public Tonnes? Of(double amount) => Hold is null ? new Tonnes(amount * tonnesPerUnit) : null;
}
