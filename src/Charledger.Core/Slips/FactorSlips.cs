using Charledger.Core.Factors;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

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
    private static readonly Dictionary<string, double> UsualByUnit = new (string Symbols, double Kg)[]
    {
        ("L", 2.7),
        ("gal, US gal, imp gal", 10),
        ("bbl", 430),
        ("kWh", 0.35),
        ("MWh", 350),
        ("MJ", 0.06),
        ("GJ, MMBtu", 60),
        ("therm", 5.3),
        ("km, mile", 0.8),
        ("tkm, ton-km, ton-mile, tonne-mile, short ton-mile", 0.1),
        ("kg", 2),
        ("lb", 1),
        ("t, short ton", 1000),
    }
        .SelectMany(entry => entry.Symbols.Split(", ").Select(symbol => (symbol, entry.Kg)))
        .ToDictionary();

    public static IEnumerable<Slip> In(RecordSet records)
    {
        IEnumerable<(Id Id, IActivity Row, Id Unit)> activities =
        [
            .. records.Emissions.Select(row => (row.EmissionId, (IActivity)row, row.Unit)),
            .. records.Trips.Select(row => (row.TripId, (IActivity)row, row.UnitOfBareFactor())),
            .. records.Equipment.Select(row => (row.ItemId, (IActivity)row, row.Unit)),
        ];
        var firstUses = activities
            .Select(each => each.Row)
            .DistinctBy(row => row.FactorId)
            .ToDictionary(row => row.FactorId);
        var inRows =
            from each in activities
            let row = each.Row
            where row.FactorId.IsEmpty && row.FactorKg is not null
            let unit = row.FactorUnit.IsEmpty ? each.Unit : row.FactorUnit
            select new Stated(each.Id, unit, row.FactorKg!.Value, row.Gas, row.Source);
        var inTable =
            from row in records.Factors
            where firstUses.ContainsKey(row.FactorId)
            select new Stated(row.FactorId, row.Unit, row.FactorKg, row.Gas, row.Source);
        var publishedAsZero =
            from id in firstUses.Keys.Except(records.Factors.Select(row => row.FactorId))
            where FactorLibrary.Find(id) is { FactorKg: 0 }
            select new Slip(Zero, firstUses[id].Source, $"the library's {id} has a factor of 0");
        return inRows.Concat(inTable).GroupBy(factor => factor.Unit).SelectMany(OfUnit).Concat(publishedAsZero);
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
        if (Measure.Find(factors.Key.Text) is { } unit && UsualByUnit.TryGetValue(unit.Symbol, out var listed))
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
