using System.Globalization;
using System.Text.RegularExpressions;

namespace Charledger.Core.Records.Columns;

internal enum Dimension
{
    Energy,
    Volume,
    Mass,
    Distance,
    Haulage,
    Time,
}

/// <summary>A unit in which an activity is measured.</summary>
/// <param name="Size">In MJ, litres, kg, km, t·km or hours. For a word of several meanings, the least of them.</param>
internal sealed partial record Measure(string Symbol, Dimension Dimension, double Size)
{
    private const double UsGallon = 3.785411784;
    private const double ImperialGallon = 4.54609;
    private const double CubicFoot = 28.316846592;
    private const double Pound = 0.45359237;
    private const double ShortTon = 2000 * Pound;
    private const double LongTon = 2240 * Pound;
    private const double Mile = 1.609344;
    private const double Therm = 105.505585262;

    private static readonly Dictionary<string, Measure> BySpelling = new[]
    {
        Of(Dimension.Energy, 1, "MJ, megajoule, megajoules"),
        Of(Dimension.Energy, 1000, "GJ, gigajoule, gigajoules"),
        Of(Dimension.Energy, 1_000_000, "TJ"),
        Of(Dimension.Energy, 3.6, "kWh, kilowatt hour, kilowatt hours"),
        Of(Dimension.Energy, 3600, "MWh, megawatt hour, megawatt hours"),
        Of(Dimension.Energy, 3_600_000, "GWh"),
        Of(Dimension.Energy, Therm, "therm, therms"),
        Of(Dimension.Energy, 10 * Therm, "MMBtu, dekatherm, dekatherms, Dth"),
        Of(Dimension.Volume, 1, "L, litre, litres, liter, liters, litro, litros, ltr, ltrs"),
        Of(Dimension.Volume, 1000, "m3, cbm, cu m, cubic metre, cubic metres, cubic meter, cubic meters"),
        Of(Dimension.Volume, UsGallon, "US gal, US gallon, US gallons, gal US, gallons US"),
        Of(Dimension.Volume, ImperialGallon, "imp gal, imperial gallon, imperial gallons, UK gal, UK gallons"),
        Unclear(Dimension.Volume, UsGallon, ImperialGallon, "gal, gals, gallon, gallons", "US gal or imp gal"),
        Of(Dimension.Volume, 1000 * UsGallon, "kgal, 1000 gal"),
        Of(Dimension.Volume, 42 * UsGallon, "bbl, bbls, barrel, barrels"),
        Of(Dimension.Volume, CubicFoot, "ft3, cu ft, scf, cubic foot, cubic feet"),
        Of(Dimension.Volume, 100 * CubicFoot, "ccf"),
        Of(Dimension.Volume, 1000 * CubicFoot, "Mcf"),
        Of(Dimension.Volume, 27 * CubicFoot, "yd3, cu yd, cy, cubic yard, cubic yards"),
        Of(Dimension.Mass, 1, "kg, kgs, kilo, kilos, kilogram, kilograms, kilogramm, kilogramme, kilogrammes"),
        Of(Dimension.Mass, 1000, "t, tonne, tonnes, tonnen, tonelada, toneladas, metric ton, metric tons, mt"),
        Of(Dimension.Mass, Pound, "lb, lbs, pound, pounds"),
        Of(Dimension.Mass, ShortTon, "short ton, short tons, US ton, US tons"),
        Of(Dimension.Distance, 1, "km, kms, vkm, vehicle km, kilometre, kilometres, kilometer, kilometers"),
        Of(Dimension.Distance, Mile, "mile, miles, mi, vehicle mile, vehicle miles"),
        Of(Dimension.Haulage, 1, "tkm, tonne km, tonnes km, tonne kilometre, tonne kilometres, tonnenkilometer"),
        Of(Dimension.Haulage, Mile, "tonne-mile, tonne miles"),
        Of(Dimension.Haulage, ShortTon / 1000 * Mile, "short ton-mile, short ton miles, US ton mile, US ton miles"),
        Unclear(Dimension.Haulage, ShortTon / 1000, LongTon / 1000, "ton-km", "tkm"),
        Unclear(
            Dimension.Haulage,
            ShortTon / 1000 * Mile,
            LongTon / 1000 * Mile,
            "ton-mile, ton miles",
            "short ton-mile or tonne-mile"
        ),
        Of(Dimension.Time, 1, "h, hr, hrs, hour, hours"),
    }
        .SelectMany(unit => Spelling.Keys(unit.Spellings).Select(key => (key, unit.Measure)))
        .ToDictionary();

    /// <summary>The size under the word's largest meaning.</summary>
    public double LargestSize { get; private init; } = Size;

    /// <summary>For a word of several meanings, what to write in its place.</summary>
    public string? Clearer { get; private init; }

    public static Measure? Find(string text) => BySpelling.GetValueOrDefault(Spelling.Key(text)) ?? OfContainer(text);

    /// <summary>
    /// Fuel is also counted in containers of a stated size: "33# cyl", "11 kg bottles", "55 gal drum".
    /// </summary>
    private static Measure? OfContainer(string text)
    {
        if (Container().Match(text) is not { Success: true } parts)
            return null;

        var size = double.Parse(parts.Groups["size"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        var unit = parts.Groups["unit"].Value is "#" ? "lb" : parts.Groups["unit"].Value;
        return
            size > 0
            && BySpelling.GetValueOrDefault(Spelling.Key(unit))
                is { Dimension: Dimension.Mass or Dimension.Volume } each
            ? each with
            {
                Symbol = text,
                Size = size * each.Size,
                LargestSize = size * each.LargestSize,
            }
            : null;
    }

    [GeneratedRegex(
        @"^(?<size>[0-9]{1,4}([.,][0-9]{1,2})?)[ -]?(?<unit>#|[a-z]+( gal)?)[ -]"
            + @"(cyl(inder)?|bottle|tank|drum|can|bag|flaschen?|bouteille|botella)s?\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Container();

    private static (string Spellings, Measure Measure) Of(Dimension dimension, double size, string spellings) =>
        (spellings, new(spellings.Split(',')[0], dimension, size));

    private static (string Spellings, Measure Measure) Unclear(
        Dimension dimension,
        double least,
        double largest,
        string spellings,
        string clearer
    ) => (spellings, Of(dimension, least, spellings).Measure with { LargestSize = largest, Clearer = clearer });
}
