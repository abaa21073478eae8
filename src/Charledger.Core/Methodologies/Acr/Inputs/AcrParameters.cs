using Charledger.Core.Equations;
using Charledger.Core.Projects;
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
    public static readonly SiteParameter BioenergyCh4 = new("bioenergyCh4", "EF CH4", "t/dry t", 0.1)
    {
        Meaning = "The methane from burning the feedstock for energy",
    };

    public static readonly SiteParameter BioenergyN2o = new("bioenergyN2o", "EF N2O", "t/dry t", 0.01)
    {
        Meaning = "The nitrous oxide from burning the feedstock for energy",
    };

    public static readonly SiteParameter AerobicCh4 = new("aerobicCh4", "EF CH4", "t/dry t", 0.1)
    {
        Meaning = "The methane from feedstock that decays in the open",
        Default = _ => 0.010,
        DefaultSource = AcrText.Stated($"Table 8, from {Ipcc}, vol. 5, Table 4.1"),
    };

    public static readonly SiteParameter AerobicN2o = new("aerobicN2o", "EF N2O", "t/dry t", 0.01)
    {
        Meaning = "The nitrous oxide from feedstock that decays in the open",
        Default = _ => 0.0006,
        DefaultSource = AcrText.Stated($"Table 9, from {Ipcc}, vol. 5, Table 4.1"),
    };

    public static readonly SiteParameter BurningCh4 = new("burningCh4", "EF CH4", "t/dry t", 0.1)
    {
        Meaning = "The methane from burning the feedstock in the open",
    };

    public static readonly SiteParameter BurningN2o = new("burningN2o", "EF N2O", "t/dry t", 0.01)
    {
        Meaning = "The nitrous oxide from burning the feedstock in the open",
    };

    // Eq. 6.
    public static readonly SiteParameter ModelCorrection = new("landfillCorrection", "φ, model correction", Fraction)
    {
        Meaning = "φ, the correction for the uncertainty of a landfill's model",
        Default = _ => 0.9,
        DefaultSource = AcrText.Stated("section 6.1, after Oonk et al. 1994"),
    };

    public static readonly SiteParameter Recovered = new("landfillRecovered", "f, methane recovered", Fraction)
    {
        Meaning = "f, the share of a landfill's methane that is recovered",
    };

    public static readonly SiteParameter Oxidised = new("landfillOxidised", "OX, methane oxidised", Fraction)
    {
        Meaning = "OX, the share of a landfill's methane that its cover oxidises",
        Default = _ => 0.1,
        DefaultSource = AcrText.Stated("section 6.1, from the CDM's tool for disposal sites, v4.0"),
    };

    public static readonly SiteParameter MethaneInGas = new("landfillMethane", "F, methane in the gas", Fraction)
    {
        Meaning = "F, the share of methane in a landfill's gas",
        Default = _ => 0.5,
        DefaultSource = AcrText.Stated($"section 6.1, from {Ipcc}"),
    };

    public static readonly SiteParameter Decomposing = new("landfillDocf", "DOCf, carbon that decomposes", Fraction)
    {
        Meaning = "DOCf, the share of degradable carbon that decomposes",
        Default = _ => 0.5,
        DefaultSource = AcrText.Stated($"section 6.1, from {Ipcc}"),
    };

    public static readonly SiteParameter LandfillMcf = new("landfillMcf", "MCF, methane conversion", Fraction)
    {
        Meaning = "MCF, a landfill's methane conversion factor",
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
    public static readonly SiteParameter MethaneCapacity = new("lagoonBo", "Bo", "t CH4/t COD", 0.25)
    {
        Meaning = "Bo, the most methane that a tonne of COD can give",
        Default = _ => 0.25,
        DefaultSource = AcrText.Stated($"section 6.1, from {Ipcc}, vol. 5, 6.2.3.2"),
    };

    public static readonly SiteParameter Depth = new("lagoonDepthM", "D, mean depth", "m", 100)
    {
        Meaning = "D, a lagoon's mean depth",
    };

    public static readonly SiteParameter Effluent = new("lagoonEffluent", "COD out / COD in", Fraction)
    {
        Meaning = "The share of a lagoon's COD that leaves with its effluent",
    };

    public static readonly SiteParameter HistoryDiscount = new(
        "lagoonHistory",
        "ρ, discount for a short history",
        Fraction
    )
    {
        Meaning = "ρ, the discount for a short history of a lagoon's measurements",
        Default = _ => 0.89,
        DefaultSource = AcrText.Stated("section 6.1, for a campaign of 10 days"),
    };

    public static readonly SiteParameter DirectN2o = new("lagoonDirectN2o", "EF direct", "t N2O-N/t N", 0.2)
    {
        Meaning = "The share of a lagoon's nitrogen that it emits as nitrous oxide",
    };

    public static readonly SiteParameter IndirectN2o = new(
        "lagoonIndirectN2o",
        "EF indirect",
        "t N2O-N/t N volatilised",
        0.2
    )
    {
        Meaning = "The share of volatilised nitrogen that becomes nitrous oxide",
    };

    public static readonly SiteParameter Volatilised = new("lagoonVolatilised", "Fgas, nitrogen volatilised", Fraction)
    {
        Meaning = "Fgas, the share of a lagoon's nitrogen that volatilises",
    };

    // Eq. 19, 26 and 27.
    public static readonly SiteParameter GridFactor = new("gridFactor", "EF grid", "kg CO2e/kWh", 2)
    {
        Meaning = "The emission factor of the grid's electricity",
    };

    public static readonly SiteParameter NonBiogenicCo2 = new("nonBiogenicCo2", "EF CO2", "t/dry t", 44.0 / 12)
    {
        Meaning = "The carbon dioxide from pyrolysing non-biogenic feedstock",
    };

    public static readonly SiteParameter NonBiogenicCh4 = new("nonBiogenicCh4", "EF CH4", "t/dry t")
    {
        Meaning = "The methane from pyrolysing non-biogenic feedstock",
    };

    public static readonly SiteParameter NonBiogenicN2o = new("nonBiogenicN2o", "EF N2O", "t/dry t")
    {
        Meaning = "The nitrous oxide from pyrolysing non-biogenic feedstock",
    };

    // Eq. 34.
    public static readonly SiteParameter CalorificValue = new("ncv", "NCV", "GJ/dry t", 50)
    {
        Meaning = "NCV, the feedstock's net calorific value",
    };

    public static readonly SiteParameter BaselineElectric = new(
        "baselineElectricEfficiency",
        "η baseline",
        "kWh/GJ",
        KwhInGj
    )
    {
        Meaning = "η baseline, the electricity that the feedstock would have given",
        Default = _ => 111.11,
        DefaultSource = AcrText.Stated($"section 6.1, from the {Handbook}"),
    };

    public static readonly SiteParameter ProjectElectric = new(
        "projectElectricEfficiency",
        "η project",
        "kWh/GJ",
        KwhInGj
    )
    {
        Meaning = "η project, the electricity that the project gets from the feedstock",
    };

    public static readonly SiteParameter BaselineHeat = new("baselineHeatEfficiency", "η baseline", "GJ/GJ")
    {
        Meaning = "η baseline, the heat that the feedstock would have given",
        Default = _ => 0.85,
        DefaultSource = AcrText.Stated($"section 6.1, from the {Handbook}"),
    };

    public static readonly SiteParameter ProjectHeat = new("projectHeatEfficiency", "η project", "GJ/GJ")
    {
        Meaning = "η project, the heat that the project gets from the feedstock",
    };

    public static readonly SiteParameter HeatFactor = new("heatFactor", "EF of the replacing fuel", "kg CO2e/GJ", 1000)
    {
        Meaning = "The emission factor of the fuel that replaces the lost heat",
    };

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

    private static (FeedstockType, (SiteParameter, SiteParameter)) Type(FeedstockType type, double doc, DecayRates k)
    {
        var degradableCarbon = new SiteParameter($"{type.Word()}Doc", "DOC, degradable carbon", "t/dry t")
        {
            Meaning = $"DOC, the degradable organic carbon in {type.Word()} waste",
            Default = _ => doc,
            DefaultSource =
                type == FeedstockType.Straw
                    ? AcrText.OurReading("Table 10, which has no straw; this is its garden waste")
                    : AcrText.Stated($"Table 10, from {Ipcc}, vol. 5, Tables 2.4 and 2.5"),
        };
        var decayRate = new SiteParameter($"{type.Word()}DecayRate", "k, decay rate", "1/year")
        {
            Meaning = $"k, the rate at which {type.Word()} waste decays in a landfill",
            Default = site => k.In(site.Climate),
            DefaultSource = AcrText.Stated($"Table 11, from {Ipcc}, vol. 5, Table 3.3"),
            PickedBy = "climate",
        };
        return (type, (degradableCarbon, decayRate));
    }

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
