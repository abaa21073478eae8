namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>What the reader knows about each analyte.</summary>
internal static class Analytes
{
    /// <summary>The eight hydrocarbons whose sum is <see cref="Analyte.Pah8"/>.</summary>
    public static readonly Analyte[] EfsaEight =
    [
        Analyte.BenzAnthracene,
        Analyte.Chrysene,
        Analyte.BenzoBFluoranthene,
        Analyte.BenzoKFluoranthene,
        Analyte.BenzoAPyrene,
        Analyte.Indenopyrene,
        Analyte.Dibenzanthracene,
        Analyte.Benzoperylene,
    ];

    /// <summary>Looked up for every figure of a report, so it is an array by the analyte's value.</summary>
    private static readonly Facts[] Known =
    [
        .. Enum.GetValues<Analyte>().Select(FactsOf),
        .. DeclaredSubstance.All.Select(FactsOf),
    ];

    private enum Kind
    {
        Water,

        /// <summary>A main part of the sample's mass, kept in %.</summary>
        Content,

        /// <summary>A trace in the sample's mass, kept in mg/kg, or for dioxins in ng/kg.</summary>
        Contaminant,
        Ratio,
        Density,
        Reflectance,
    }

    public static bool IsContaminant(this Analyte analyte) => analyte.IsOf(Kind.Contaminant);

    public static bool IsPollutantSum(this Analyte analyte) => analyte is Analyte.Pcddf or Analyte.Pcb or Analyte.Pah16;

    /// <summary>Whether it is one of the contents of carbon whose test method is kept.</summary>
    public static bool KeepsMethod(this Analyte analyte) =>
        analyte is Analyte.OrganicCarbon or Analyte.TotalCarbon or Analyte.InorganicCarbon or Analyte.Carbonate;

    public static bool IsRatio(this Analyte analyte) => analyte.IsOf(Kind.Ratio);

    public static bool IsOfReflectance(this Analyte analyte) => analyte.IsOf(Kind.Reflectance);

    /// <summary>Whether it is a part of the sample's mass, so that its figure depends on the water in it.</summary>
    public static bool HasBasis(this Analyte analyte) => analyte.IsOf(Kind.Content) || analyte.IsContaminant();

    /// <summary>Whether a unit that a heading or a note gives for many results can be meant for this one.</summary>
    public static bool IsUsuallyIn(this Analyte analyte, LabTerm? unit) =>
        unit switch
        {
            LabTerm.MgPerKg or LabTerm.MicrogramsPerKg => analyte.IsContaminant() && analyte != Analyte.Pcddf,
            LabTerm.Percent or LabTerm.GramsPerKg or LabTerm.Fraction => analyte.IsOf(Kind.Water)
                || analyte.IsOf(Kind.Content),
            _ => false,
        };

    /// <summary>Its name in a finding.</summary>
    public static string InWords(this Analyte analyte) => Known[(int)analyte].Name;

    /// <summary>The term by which a note speaks of it.</summary>
    public static LabTerm Substance(this Analyte analyte) => Known[(int)analyte].Substance;

    /// <summary>The analyte of a substance that is measured in only one way.</summary>
    public static Analyte OfSubstance(LabTerm substance) =>
        (Analyte)Array.FindIndex(Known, facts => facts.Substance == substance);

    private static bool IsOf(this Analyte analyte, Kind kind) => Known[(int)analyte].Kind == kind;

    private static Facts FactsOf(DeclaredSubstance declared) =>
        new(declared.Quantity.IsContaminant ? Kind.Contaminant : Kind.Content, declared.Term, declared.Quantity.Label);

    private static Facts FactsOf(Analyte analyte) =>
        analyte switch
        {
            Analyte.Moisture => new(Kind.Water, LabTerm.Moisture, "moisture"),
            Analyte.DryMatter => new(Kind.Water, LabTerm.DryMatter, "dry matter"),
            Analyte.AirDriedMoisture => new(Kind.Water, LabTerm.Moisture, "air dried moisture"),
            Analyte.OrganicCarbon => new(Kind.Content, LabTerm.Carbon, "organic carbon"),
            Analyte.TotalCarbon => new(Kind.Content, LabTerm.Carbon, "total carbon"),
            Analyte.InorganicCarbon => new(Kind.Content, LabTerm.Carbon, "inorganic carbon"),
            Analyte.Carbonate => new(Kind.Content, LabTerm.Carbon, "carbonate"),
            Analyte.Hydrogen => new(Kind.Content, LabTerm.Hydrogen, "hydrogen"),
            Analyte.Oxygen => new(Kind.Content, LabTerm.Oxygen, "oxygen"),
            Analyte.Ash => new(Kind.Content, LabTerm.Ash, "ash"),
            Analyte.ResidualCarbon => new(Kind.Content, LabTerm.Carbon, "residual carbon"),
            Analyte.ReactiveCarbon => new(Kind.Content, LabTerm.Carbon, "reactive carbon"),
            Analyte.HToCorg => new(Kind.Ratio, LabTerm.HydrogenToCarbon, "H/Corg"),
            Analyte.HToC => new(Kind.Ratio, LabTerm.HydrogenToCarbon, "H/C"),
            Analyte.OToCorg => new(Kind.Ratio, LabTerm.OxygenToCarbon, "O/Corg"),
            Analyte.OToC => new(Kind.Ratio, LabTerm.OxygenToCarbon, "O/C"),
            Analyte.BulkDensity => new(Kind.Density, LabTerm.BulkDensity, "bulk density"),
            Analyte.Reflectance => new(Kind.Reflectance, LabTerm.Reflectance, "reflectance"),
            Analyte.MeanReflectance => new(Kind.Reflectance, LabTerm.Reflectance, "mean reflectance"),
            Analyte.ReadingCount => new(Kind.Reflectance, LabTerm.Reflectance, "reading count"),
            Analyte.CountAtLeastTwo => new(Kind.Reflectance, LabTerm.Reflectance, "the readings at 2 % or more"),
            Analyte.ShareAtLeastTwo => new(Kind.Reflectance, LabTerm.Reflectance, "the readings at 2 % or more"),
            Analyte.ShareBelowTwo => new(Kind.Reflectance, LabTerm.Reflectance, "the readings under 2 %"),
            Analyte.Pah8 => new(Kind.Contaminant, LabTerm.Pah, "EFSA-8 PAH"),
            Analyte.BenzAnthracene => new(Kind.Contaminant, LabTerm.BenzAnthracene, "benz anthracene"),
            Analyte.Chrysene => new(Kind.Contaminant, LabTerm.Chrysene, "chrysene"),
            Analyte.BenzoBFluoranthene => new(Kind.Contaminant, LabTerm.BenzoBFluoranthene, "benzo b fluoranthene"),
            Analyte.BenzoKFluoranthene => new(Kind.Contaminant, LabTerm.BenzoKFluoranthene, "benzo k fluoranthene"),
            Analyte.BenzoAPyrene => new(Kind.Contaminant, LabTerm.BenzoAPyrene, "benzo a pyrene"),
            Analyte.Indenopyrene => new(Kind.Contaminant, LabTerm.Indenopyrene, "indenopyrene"),
            Analyte.Dibenzanthracene => new(Kind.Contaminant, LabTerm.Dibenzanthracene, "dibenzanthracene"),
            Analyte.Benzoperylene => new(Kind.Contaminant, LabTerm.Benzoperylene, "benzoperylene"),
            Analyte.Pcddf => new(Kind.Contaminant, LabTerm.Pcddf, "PCDD/F"),
            Analyte.Pcb => new(Kind.Contaminant, LabTerm.Pcb, "PCB"),
            Analyte.Pah16 => new(Kind.Contaminant, LabTerm.Pah, "EPA-16 PAH"),
            _ => throw new ArgumentOutOfRangeException(nameof(analyte)),
        };

    private sealed record Facts(Kind Kind, LabTerm Substance, string Name);
}
