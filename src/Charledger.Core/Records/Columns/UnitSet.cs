using Charledger.Core.Quantities;

namespace Charledger.Core.Records.Columns;

/// <summary>
/// A unit that a header or a cell states, and how a number in it becomes one in its column's own unit.
/// </summary>
internal sealed record StatedUnit(double Scale = 1, double Offset = 0)
{
    /// <summary>For an amount, which is not converted but keeps its unit.</summary>
    public AmountUnit? Amount { get; init; }

    /// <summary>For a quantity or its factor, the unit of activity, if it names one.</summary>
    public string Per { get; init; } = "";

    public bool Converts => Scale != 1 || Offset != 0;

    /// <summary>Whether a cell under this header may have that unit. Under "kg" it may say "kg/L".</summary>
    public bool Allows(StatedUnit cell) => this == cell || this == cell with { Per = "" };

    // Rounding takes off the noise of the conversion, so that 59 °F is the same row as 15 °C.
    public double Convert(double value) => Converts ? Math.Round((value + Offset) * Scale, 12) : value;
}

/// <summary>The units in which a column's numbers may be given.</summary>
/// <param name="Symbol">The column's own unit, for messages.</param>
/// <param name="Find">Looks a unit up by its spelling's key.</param>
internal sealed record UnitSet(string Symbol, Func<string, StatedUnit?> Find)
{
    public static readonly UnitSet None = new("", _ => null);

    public static readonly UnitSet Amount = new("", key =>
        AmountUnits.Column.Find(key) is { } unit ? new() { Amount = unit } : null
    );

    public static readonly UnitSet Percent = Of(
        "%",
        (
            "%, percent, percentage, prozent, wt%, % wt, mass %, % mass, % by mass, % w/w, % m/m, "
                + "% wb, % wet, % wet basis, % wet weight, % wet mass, % of wet mass, % as received, 0-100",
            new()
        ),
        ("fraction, frac, 0-1", new(100)),
        ("g/kg", new(0.1)),
        ("mg/kg, ppmw, ppmm, ppm by mass, ppm by weight, ppm mass, ppm wt, ppm w/w", new(0.0001))
    );

    public static readonly UnitSet Celsius = Of(
        "°C",
        ("C, deg C, degrees C, celsius, degrees celsius", new()),
        ("F, deg F, degrees F, fahrenheit, degrees fahrenheit", new(5.0 / 9, -32)),
        ("K, kelvin", new(1, -273.15))
    );

    public static readonly UnitSet Density = Of(
        "t/m³",
        ("t/m3, tonne/m3, tonnes/m3, g/cm3, g/cc, g/mL, kg/L", new()),
        ("kg/m3, g/L", new(0.001)),
        ("lb/ft3, lbs/ft3, lb/cu ft, lbs/cu ft, pcf", new(0.016018463374)),
        ("lb/yd3, lbs/yd3, lb/cu yd", new(0.000593276421)),
        ("lb/gal, lbs/gal, lb/gallon, lbs/gallon, lb/US gal, lbs/US gal, ppg", new(0.119826427317)),
        ("lb/imp gal, lbs/imp gal", new(0.099776372663)),
        ("lb/bbl, lbs/bbl", new(0.002853010174))
    );

    public static readonly UnitSet Degrees = Of(
        "°",
        ("deg, degrees, decimal, decimal degrees, dd, WGS84, N, E", new()),
        ("S, W", new(-1))
    );

    public static readonly UnitSet Minutes = Of(
        "min",
        ("min, mins, minutes", new()),
        ("h, hr, hrs, hours", new(60)),
        ("s, sec, seconds", new(1.0 / 60))
    );

    public static readonly UnitSet Hours = Of(
        "h",
        ("h, hr, hrs, hours", new()),
        ("min, mins, minutes", new(1.0 / 60)),
        ("d, days", new(24))
    );

    public static readonly UnitSet Years = Of(
        "years",
        ("y, yr, yrs, year, years, Jahre, ans, años", new()),
        ("months", new(1.0 / 12))
    );

    public static readonly UnitSet Kilometres = Of(
        "km",
        ("km, kilometres, kilometers", new()),
        ("mi, mile, miles", new(1.609344))
    );

    public static readonly UnitSet Flow = Of(
        "kg/h",
        ("kg/h, kg/hr, kg/hour", new()),
        ("t/h, t/hr, t/hour", new(1000)),
        ("kg/s", new(3600)),
        ("lb/h, lb/hr", new(0.45359237))
    );

    public static readonly UnitSet Tonnes = Of(
        "t",
        ("t, tonnes, dry t, dry tonnes", new()),
        ("kg, dry kg", new(0.001)),
        ("lb, lbs", new(0.00045359237)),
        ("short ton, short tons", new(0.90718474))
    );

    public static readonly UnitSet PerThousand = Of(
        "g/kg",
        ("g/kg, kg/t, kg/tonne, g CH4/kg, kg CO2e/t, kg CO2e/tonne", new()),
        ("mg/kg, g/t", new(0.001)),
        ("kg/kg, t/t, t CO2e/t", new(1000)),
        ("kg/short ton, kg CO2e/short ton", new(1 / 0.90718474)),
        ("lb/short ton, lb CO2e/short ton", new(0.5))
    );

    public static readonly UnitSet CubicMetres = Of("m³", ("m3", new()), ("L, litres, liters", new(0.001)));

    public static readonly UnitSet Concentration = Of(
        "t/m³",
        ("t/m3", new()),
        ("kg/m3, g/L", new(0.001)),
        ("g/m3, mg/L", new(1e-6))
    );

    public static readonly UnitSet KilowattHours = Of("kWh", ("kWh", new()), ("MWh", new(1000)));

    public static readonly UnitSet Activity = new("", key => ActivityIn(key) is { } per ? new() { Per = per } : null);

    public static readonly UnitSet Factor = new("kg", FactorIn);

    /// <summary>How a factor's unit may begin, as with "lb CO2e".</summary>
    private static readonly (string Key, double Kilograms)[] MassesOfGas =
    [
        .. from mass in new (string Spellings, double Kilograms)[]
        {
            ("kg", 1),
            ("g", 0.001),
            ("lb, lbs", 0.45359237),
            ("t, mt, tonne, tonnes", 1000),
        }
        from key in Spelling.Keys(mass.Spellings)
        from gas in Spelling.Keys("CO2eq, CO2e, CO2").Append("")
        select (key + gas, mass.Kilograms),
    ];

    private static string? ActivityIn(string key) =>
        Measure.Find(key)?.Symbol ?? (AmountUnits.Column.Find(key) is null ? null : key);

    /// <summary>"g CO2e/kWh" is a thousandth of our unit, for each kWh.</summary>
    private static StatedUnit? FactorIn(string key)
    {
        foreach (var (mass, kilograms) in MassesOfGas.Where(mass => key.StartsWith(mass.Key, StringComparison.Ordinal)))
        {
            var rest = key[mass.Length..];
            if ((rest is "" or "unit" ? "" : Measure.Find(rest)?.Symbol) is { } per)
                return new(kilograms) { Per = per };
        }

        return null;
    }

    private static UnitSet Of(string symbol, params (string Spellings, StatedUnit Unit)[] units) =>
        new(
            symbol,
            units
                .SelectMany(unit => Spelling.Keys(unit.Spellings).Select(key => (key, unit.Unit)))
                .ToDictionary()
                .GetValueOrDefault
        );
}
