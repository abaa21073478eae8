using Charledger.Core.Quantities;

namespace Charledger.Core.Records.Columns;

/// <summary>The units in which batches and loads are measured.</summary>
internal static class AmountUnits
{
    public static readonly WordColumn<AmountUnit> Column = new(
        "unit",
        "units, uom, unit of measure, unit of measurement, amount unit, weight unit, mass unit, "
            + "quantity unit, einheit, mengeneinheit, unité, unidad",
        (
            AmountUnit.Tonne,
            "t, tonne, tonnes, tonnen, tonelada, toneladas, metric ton, metric tons, metric tonne, metric tonnes, mt, "
                + "wet t, wet tonne, wet tonnes, t wet, fresh t, fresh tonnes, wet weight t, fresh weight t"
        ),
        (AmountUnit.Kilogram, "kg, kgs, kilo, kilos, kilogram, kilograms, kilogramm, kilogramme, kilogrammes"),
        (AmountUnit.Pound, "lb, lbs, pound, pounds"),
        (AmountUnit.ShortTon, "short_ton, short tons, US ton, US tons"),
        (
            AmountUnit.DryTonne,
            "dry_t, dry tonne, dry tonnes, dry metric tons, t dry, tonnes dry, t DM, t TM, t TS, t MS, "
                + "t atro, dry weight t, dry mass t"
        ),
        (AmountUnit.CubicMetre, "m3, cbm, cu m, cubic metre, cubic metres, cubic meter, cubic meters"),
        (AmountUnit.Litre, "L, litre, litres, liter, liters, litro, litros"),
        (AmountUnit.CubicYard, "yd3, cu yd, cy, cubic yard, cubic yards"),
        // A bare gallon is the smaller one, which yields fewer tonnes.
        (AmountUnit.UsGallon, "gal, gals, gallon, gallons, US gal, US gallon, US gallons, gal US"),
        (AmountUnit.ImperialGallon, "imp_gal, imperial gallon, imperial gallons, UK gal, UK gallons"),
        (AmountUnit.Barrel, "bbl, bbls, barrel, barrels")
    )
    {
        Meaning = "The unit of the amount.",
    };

    /// <summary>A ton is 907 kg, 1,000 kg or 1,016 kg, by where its writer lives.</summary>
    public static bool IsBareTon(string text) =>
        Spelling.Key(text) is "ton" or "tons" or "tn" or "dryton" or "drytons" or "wetton" or "wettons";

    /// <summary>
    /// The same amount in another unit. Null between fresh mass, dry mass and volume, which no constant converts.
    /// </summary>
    public static double? Convert(double amount, AmountUnit from, AmountUnit to) =>
        (Size(from), Size(to)) switch
        {
            _ when from == to => amount,
            var (one, other) when one.Measures == other.Measures => Math.Round(amount * one.Size / other.Size, 9),
            _ => null,
        };

    private static (AmountUnit Measures, double Size) Size(AmountUnit unit) =>
        unit switch
        {
            AmountUnit.Tonne => (AmountUnit.Kilogram, 1000),
            AmountUnit.Pound => (AmountUnit.Kilogram, 0.45359237),
            AmountUnit.ShortTon => (AmountUnit.Kilogram, 907.18474),
            AmountUnit.CubicMetre => (AmountUnit.Litre, 1000),
            AmountUnit.CubicYard => (AmountUnit.Litre, 764.554857984),
            AmountUnit.UsGallon or AmountUnit.ImperialGallon or AmountUnit.Barrel => (
                AmountUnit.Litre,
                1000 * unit.Size()
            ),
            _ => (unit, 1),
        };
}
