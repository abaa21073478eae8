using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Slips;

/// <summary>Emission factors of 0, and those that seem to be in grams, in tonnes or for another unit.</summary>
internal static class FactorSlips
{
    /// <summary>A hundred times, less what honest factors differ by.</summary>
    private const double MostFromUsual = 50;

    private const int FewestForOwnUsual = 3;

    private static readonly SlipKind Zero = new(
        Code: "factor-zero",
        "It charges nothing. Fill in the factor, unless the activity truly emits none."
    );

    private static readonly SlipKind Unusual = new(
        Code: "factor-unusual",
        "Check that factor_kg is in kg, and for that unit."
    );

    /// <summary>
    /// Round figures in kg CO2e, for comparison only: liquid fuel, a mixed grid, natural gas, a lorry, and common
    /// materials.
    /// </summary>
    private static readonly Dictionary<string, double> UsualByUnit = new (string Units, double Kg)[]
    {
        ("l litre litres liter liters", 2.7),
        ("gal gallon gallons", 10),
        ("kwh", 0.35),
        ("mwh", 350),
        ("mj", 0.06),
        ("gj mmbtu", 60),
        ("therm therms", 5.3),
        ("km mi mile miles vkm", 0.8),
        ("tkm tonnekm tonkm tonmile tonmiles", 0.1),
        ("kg", 2),
        ("t tonne tonnes", 1000),
    }
        .SelectMany(entry => entry.Units.Split(' ').Select(unit => (unit, entry.Kg)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<Slip> In(RecordSet records)
    {
        var used = records.Emissions.Select(row => row.FactorId).ToHashSet();
        var stated = records
            .Emissions.Where(row => row.FactorId.IsEmpty && row.FactorKg is not null)
            .Select(row => new Stated(row.EmissionId, row.Unit, row.FactorKg!.Value, row.Gas, row.Source))
            .Concat(
                records
                    .Factors.Where(row => used.Contains(row.FactorId))
                    .Select(row => new Stated(row.FactorId, row.Unit, row.FactorKg, row.Gas, row.Source))
            );
        return stated.GroupBy(factor => factor.Unit).SelectMany(OfUnit);
    }

    private static IEnumerable<Slip> OfUnit(IGrouping<Id, Stated> factors)
    {
        var usual = UsualFor(factors);
        foreach (var factor in factors)
        {
            if (factor.Kg == 0)
            {
                yield return new Slip(Zero, factor.Source, $"{factor.Id} has a factor of 0");
            }
            else if (factor.IsCarbonDioxide && usual is { } kg && IsFarFrom(factor.Kg, kg))
            {
                yield return new Slip(
                    Unusual,
                    factor.Source,
                    $"{factor.Id} has {factor.Kg.Show(9)} kg for each {factor.Unit}, where about {kg.Show(6)} is usual"
                );
            }
        }
    }

    private static bool IsFarFrom(double kg, double usual) =>
        kg >= usual * MostFromUsual || kg * MostFromUsual <= usual;

    /// <summary>For a unit that is not listed, the median of the project's own factors.</summary>
    private static double? UsualFor(IGrouping<Id, Stated> factors)
    {
        if (UsualByUnit.TryGetValue(string.Concat(factors.Key.Text.Where(char.IsLetterOrDigit)), out var listed))
            return listed;
        var own = factors
            .Where(factor => factor.IsCarbonDioxide && factor.Kg > 0)
            .Select(factor => factor.Kg)
            .Order()
            .ToList();
        return own.Count >= FewestForOwnUsual ? own[own.Count / 2] : null;
    }

    private readonly record struct Stated(Id Id, Id Unit, double Kg, Gas? Gas, RowSource Source)
    {
        /// <summary>The other gases are a trace beside it, and their factors have no usual size.</summary>
        public bool IsCarbonDioxide => Gas is null or Records.Gas.CO2e or Records.Gas.CO2;
    }
}
