using Charledger.Core.Equations;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>
/// The parameters of sections 6.1 and 6.2. Each source is the one that the protocol gives for its default.
/// </summary>
internal static class AcrParameters
{
    private const string Fraction = "fraction";
    private const string Ipcc = "IPCC 2006 Guidelines";
    private const string Handbook = "IEA Handbook of Biomass Combustion and Co-Firing";
    private const double KwhInGj = 1000 / 3.6;

    // Eq. 4, 5 and 18.
    public static readonly SiteParameter BioenergyCh4 = new("bioenergyCh4", "EF CH4", "t/dry t", 0.1);
    public static readonly SiteParameter BioenergyN2o = new("bioenergyN2o", "EF N2O", "t/dry t", 0.01);
    public static readonly SiteParameter AerobicCh4 = new SiteParameter(
        "aerobicCh4",
        "EF CH4",
        "t/dry t",
        0.1
    ).Defaulting(0.010, $"Table 8, from {Ipcc}, vol. 5, Table 4.1");
    public static readonly SiteParameter AerobicN2o = new SiteParameter(
        "aerobicN2o",
        "EF N2O",
        "t/dry t",
        0.01
    ).Defaulting(0.0006, $"Table 9, from {Ipcc}, vol. 5, Table 4.1");
    public static readonly SiteParameter BurningCh4 = new("burningCh4", "EF CH4", "t/dry t", 0.1);
    public static readonly SiteParameter BurningN2o = new("burningN2o", "EF N2O", "t/dry t", 0.01);

    // Eq. 6.
    public static readonly SiteParameter ModelCorrection = new SiteParameter(
        "landfillCorrection",
        "φ, model correction",
        Fraction
    ).Defaulting(0.9, "section 6.1, after Oonk et al. 1994");
    public static readonly SiteParameter Recovered = new("landfillRecovered", "f, methane recovered", Fraction);
    public static readonly SiteParameter Oxidised = new SiteParameter(
        "landfillOxidised",
        "OX, methane oxidised",
        Fraction
    ).Defaulting(0.1, "section 6.1, from the CDM's tool for disposal sites, v4.0");
    public static readonly SiteParameter MethaneInGas = new SiteParameter(
        "landfillMethane",
        "F, methane in the gas",
        Fraction
    ).Defaulting(0.5, $"section 6.1, from {Ipcc}");
    public static readonly SiteParameter Decomposing = new SiteParameter(
        "landfillDocf",
        "DOCf, carbon that decomposes",
        Fraction
    ).Defaulting(0.5, $"section 6.1, from {Ipcc}");

    public static readonly SiteParameter LandfillMcf = new("landfillMcf", "MCF, methane conversion", Fraction)
    {
        Default = site =>
            site.Landfill switch
            {
                // Our copy of the protocol has lost this one figure. It is the IPCC's.
                LandfillKind.Managed => 1.0,
                LandfillKind.SemiAerobic => 0.5,
                LandfillKind.UnmanagedDeep => 0.8,
                LandfillKind.UnmanagedShallow => 0.4,
                _ => null,
            },
        DefaultSource = Citation.Module(AcrText.Title, $"section 6.1, from {Ipcc}"),
        PickedBy = "landfill",
    };

    /// <summary>Table 10 on a dry basis, and Table 11.</summary>
    public static readonly IReadOnlyDictionary<FeedstockType, (SiteParameter Doc, SiteParameter DecayRate)> Degradable =
        new[]
        {
            Type(
                FeedstockType.Wood,
                doc: 0.50,
                k: new(TemperateDry: 0.02, TemperateWet: 0.03, TropicalDry: 0.025, TropicalWet: 0.035)
            ),
            // Table 10 has no straw, and asks for the lowest of the types like it: garden waste.
            Type(
                FeedstockType.Straw,
                doc: 0.49,
                k: new(TemperateDry: 0.02, TemperateWet: 0.03, TropicalDry: 0.025, TropicalWet: 0.035)
            ),
            Type(
                FeedstockType.Paper,
                doc: 0.44,
                k: new(TemperateDry: 0.04, TemperateWet: 0.06, TropicalDry: 0.045, TropicalWet: 0.07)
            ),
            Type(
                FeedstockType.Food,
                doc: 0.38,
                k: new(TemperateDry: 0.06, TemperateWet: 0.185, TropicalDry: 0.085, TropicalWet: 0.4)
            ),
            Type(
                FeedstockType.Textiles,
                doc: 0.30,
                k: new(TemperateDry: 0.04, TemperateWet: 0.06, TropicalDry: 0.045, TropicalWet: 0.07)
            ),
            Type(
                FeedstockType.Garden,
                doc: 0.49,
                k: new(TemperateDry: 0.05, TemperateWet: 0.1, TropicalDry: 0.065, TropicalWet: 0.17)
            ),
        }.ToDictionary();

    // Eq. 8 to 17.
    public static readonly SiteParameter MethaneCapacity = new SiteParameter(
        "lagoonBo",
        "Bo",
        "t CH4/t COD",
        0.25
    ).Defaulting(0.25, $"section 6.1, from {Ipcc}, vol. 5, 6.2.3.2");
    public static readonly SiteParameter Depth = new("lagoonDepthM", "D, mean depth", "m", 100);
    public static readonly SiteParameter Effluent = new("lagoonEffluent", "COD out / COD in", Fraction);
    public static readonly SiteParameter HistoryDiscount = new SiteParameter(
        "lagoonHistory",
        "ρ, discount for a short history",
        Fraction
    ).Defaulting(0.89, "section 6.1, for a campaign of 10 days");
    public static readonly SiteParameter DirectN2o = new("lagoonDirectN2o", "EF direct", "t N2O-N/t N", 0.2);
    public static readonly SiteParameter IndirectN2o = new(
        "lagoonIndirectN2o",
        "EF indirect",
        "t N2O-N/t N volatilised",
        0.2
    );
    public static readonly SiteParameter Volatilised = new("lagoonVolatilised", "Fgas, nitrogen volatilised", Fraction);

    // Eq. 19, 26 and 27.
    public static readonly SiteParameter GridFactor = new("gridFactor", "EF grid", "kg CO2e/kWh", 2);
    public static readonly SiteParameter NonBiogenicCo2 = new("nonBiogenicCo2", "EF CO2", "t/dry t", 44.0 / 12);
    public static readonly SiteParameter NonBiogenicCh4 = new("nonBiogenicCh4", "EF CH4", "t/dry t");
    public static readonly SiteParameter NonBiogenicN2o = new("nonBiogenicN2o", "EF N2O", "t/dry t");

    // Eq. 34.
    public static readonly SiteParameter CalorificValue = new("ncv", "NCV", "GJ/dry t", 50);
    public static readonly SiteParameter BaselineElectric = new SiteParameter(
        "baselineElectricEfficiency",
        "η baseline",
        "kWh/GJ",
        KwhInGj
    ).Defaulting(111.11, $"section 6.1, from the {Handbook}");
    public static readonly SiteParameter ProjectElectric = new(
        "projectElectricEfficiency",
        "η project",
        "kWh/GJ",
        KwhInGj
    );
    public static readonly SiteParameter BaselineHeat = new SiteParameter(
        "baselineHeatEfficiency",
        "η baseline",
        "GJ/GJ"
    ).Defaulting(0.85, $"section 6.1, from the {Handbook}");
    public static readonly SiteParameter ProjectHeat = new("projectHeatEfficiency", "η project", "GJ/GJ");
    public static readonly SiteParameter HeatFactor = new("heatFactor", "EF of the replacing fuel", "kg CO2e/GJ", 1000);

    public static IReadOnlyList<SiteParameter> All { get; } =
    [
        BioenergyCh4,
        BioenergyN2o,
        AerobicCh4,
        AerobicN2o,
        BurningCh4,
        BurningN2o,
        ModelCorrection,
        Recovered,
        Oxidised,
        MethaneInGas,
        Decomposing,
        LandfillMcf,
        .. Degradable.Values.SelectMany(type => new[] { type.Doc, type.DecayRate }),
        MethaneCapacity,
        Depth,
        Effluent,
        HistoryDiscount,
        DirectN2o,
        IndirectN2o,
        Volatilised,
        GridFactor,
        NonBiogenicCo2,
        NonBiogenicCh4,
        NonBiogenicN2o,
        CalorificValue,
        BaselineElectric,
        ProjectElectric,
        BaselineHeat,
        ProjectHeat,
        HeatFactor,
    ];

    private static (FeedstockType, (SiteParameter, SiteParameter)) Type(FeedstockType type, double doc, DecayRates k) =>
        (
            type,
            (
                new SiteParameter($"{type.Word()}Doc", "DOC, degradable carbon", "t/dry t").Defaulting(
                    doc,
                    $"Table 10, from {Ipcc}, vol. 5, Tables 2.4 and 2.5"
                ),
                new SiteParameter($"{type.Word()}DecayRate", "k, decay rate", "1/year")
                {
                    Default = site => k.In(site.Climate),
                    DefaultSource = AcrText.Stated($"Table 11, from {Ipcc}, vol. 5, Table 3.3"),
                    PickedBy = "climate",
                }
            )
        );

    /// <summary>A row of Table 11.</summary>
    private sealed record DecayRates(double TemperateDry, double TemperateWet, double TropicalDry, double TropicalWet)
    {
        public double? In(Climate? climate) =>
            climate switch
            {
                Climate.TemperateDry => TemperateDry,
                Climate.TemperateWet => TemperateWet,
                Climate.TropicalDry => TropicalDry,
                Climate.TropicalWet => TropicalWet,
                _ => null,
            };
    }
}
