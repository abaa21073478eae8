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

        /// <summary>A trace in the sample's mass, kept in mg/kg.</summary>
        Contaminant,
        Ratio,
        Density,
        Reflectance,
    }

    public static bool IsContaminant(this Analyte analyte) => analyte.IsOf(Kind.Contaminant);

    public static bool IsRatio(this Analyte analyte) => analyte.IsOf(Kind.Ratio);

    public static bool IsOfReflectance(this Analyte analyte) => analyte.IsOf(Kind.Reflectance);

    /// <summary>Whether it is a part of the sample's mass, so that its figure depends on the water in it.</summary>
    public static bool HasBasis(this Analyte analyte) => analyte.IsOf(Kind.Content) || analyte.IsContaminant();

    /// <summary>Whether a unit that a heading or a note gives for many results can be meant for this one.</summary>
    public static bool IsUsuallyIn(this Analyte analyte, Term? unit) =>
        unit switch
        {
            Term.MgPerKg or Term.MicrogramsPerKg => analyte.IsContaminant(),
            Term.Percent or Term.GramsPerKg or Term.Fraction => analyte.IsOf(Kind.Water) || analyte.IsOf(Kind.Content),
            _ => false,
        };

    /// <summary>Its name in a finding.</summary>
    public static string InWords(this Analyte analyte) => Known[(int)analyte].Name;

    /// <summary>The term by which a note speaks of it.</summary>
    public static Term Substance(this Analyte analyte) => Known[(int)analyte].Substance;

    /// <summary>The analyte of a substance that is measured in only one way.</summary>
    public static Analyte OfSubstance(Term substance) =>
        (Analyte)Array.FindIndex(Known, facts => facts.Substance == substance);

    private static bool IsOf(this Analyte analyte, Kind kind) => Known[(int)analyte].Kind == kind;

    private static Facts FactsOf(DeclaredSubstance declared) =>
        new(declared.Quantity.IsContaminant ? Kind.Contaminant : Kind.Content, declared.Term, declared.Quantity.Label);

    private static Facts FactsOf(Analyte analyte) =>
        analyte switch
        {
            Analyte.Moisture => new(Kind.Water, Term.Moisture, "moisture"),
            Analyte.DryMatter => new(Kind.Water, Term.DryMatter, "dry matter"),
            Analyte.AirDriedMoisture => new(Kind.Water, Term.Moisture, "air dried moisture"),
            Analyte.OrganicCarbon => new(Kind.Content, Term.Carbon, "organic carbon"),
            Analyte.TotalCarbon => new(Kind.Content, Term.Carbon, "total carbon"),
            Analyte.InorganicCarbon => new(Kind.Content, Term.Carbon, "inorganic carbon"),
            Analyte.Carbonate => new(Kind.Content, Term.Carbon, "carbonate"),
            Analyte.Hydrogen => new(Kind.Content, Term.Hydrogen, "hydrogen"),
            Analyte.Oxygen => new(Kind.Content, Term.Oxygen, "oxygen"),
            Analyte.Ash => new(Kind.Content, Term.Ash, "ash"),
            Analyte.ResidualCarbon => new(Kind.Content, Term.Carbon, "residual carbon"),
            Analyte.ReactiveCarbon => new(Kind.Content, Term.Carbon, "reactive carbon"),
            Analyte.HToCorg => new(Kind.Ratio, Term.HydrogenToCarbon, "H/Corg"),
            Analyte.HToC => new(Kind.Ratio, Term.HydrogenToCarbon, "H/C"),
            Analyte.OToCorg => new(Kind.Ratio, Term.OxygenToCarbon, "O/Corg"),
            Analyte.OToC => new(Kind.Ratio, Term.OxygenToCarbon, "O/C"),
            Analyte.BulkDensity => new(Kind.Density, Term.BulkDensity, "bulk density"),
            Analyte.Reflectance => new(Kind.Reflectance, Term.Reflectance, "reflectance"),
            Analyte.MeanReflectance => new(Kind.Reflectance, Term.Reflectance, "mean reflectance"),
            Analyte.ReadingCount => new(Kind.Reflectance, Term.Reflectance, "reading count"),
            Analyte.CountAtLeastTwo => new(Kind.Reflectance, Term.Reflectance, "the readings at 2 % or more"),
            Analyte.ShareAtLeastTwo => new(Kind.Reflectance, Term.Reflectance, "the readings at 2 % or more"),
            Analyte.ShareBelowTwo => new(Kind.Reflectance, Term.Reflectance, "the readings under 2 %"),
            Analyte.Pah8 => new(Kind.Contaminant, Term.Pah, "EFSA-8 PAH"),
            Analyte.BenzAnthracene => new(Kind.Contaminant, Term.BenzAnthracene, "benz anthracene"),
            Analyte.Chrysene => new(Kind.Contaminant, Term.Chrysene, "chrysene"),
            Analyte.BenzoBFluoranthene => new(Kind.Contaminant, Term.BenzoBFluoranthene, "benzo b fluoranthene"),
            Analyte.BenzoKFluoranthene => new(Kind.Contaminant, Term.BenzoKFluoranthene, "benzo k fluoranthene"),
            Analyte.BenzoAPyrene => new(Kind.Contaminant, Term.BenzoAPyrene, "benzo a pyrene"),
            Analyte.Indenopyrene => new(Kind.Contaminant, Term.Indenopyrene, "indenopyrene"),
            Analyte.Dibenzanthracene => new(Kind.Contaminant, Term.Dibenzanthracene, "dibenzanthracene"),
            Analyte.Benzoperylene => new(Kind.Contaminant, Term.Benzoperylene, "benzoperylene"),
            _ => throw new ArgumentOutOfRangeException(nameof(analyte)),
        };

    private sealed record Facts(Kind Kind, Term Substance, string Name);
}
