namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// What a phrase can mean. The vocabulary's files and a project's spellings name these, in any letter case.
/// </summary>
/// <remarks>
/// Each <see cref="DeclaredSubstance"/>, such as lead, adds one more. <see cref="LabTerms"/> has their groups.
/// </remarks>
internal enum LabTerm
{
    // What is measured.
    Moisture,
    Water,
    DryMatter,
    Carbon,
    Hydrogen,
    Oxygen,
    Ash,
    BulkDensity,
    Reflectance,
    HydrogenToCarbon,
    OxygenToCarbon,
    Pah,
    BenzAnthracene,
    Chrysene,
    BenzoBFluoranthene,
    BenzoKFluoranthene,
    BenzoAPyrene,
    Indenopyrene,
    Dibenzanthracene,
    Benzoperylene,

    /// <summary>A substance or property that no methodology uses.</summary>
    Other,

    /// <summary>Makes a substance into something else: <em>fixed</em> carbon, <em>soluble</em> zinc.</summary>
    Variant,

    /// <summary>Makes a metal, or a whole table of them, that of the ash or of a leachate.</summary>
    Extract,
    Feedstock,

    // What narrows it.
    Organic,
    Inorganic,
    Total,
    Residual,
    Reactive,
    Share,
    OfOrganicCarbon,
    Molar,
    ByMass,
    Mass,
    MassRatio,
    Mean,
    Statistic,
    Count,
    Reading,
    LetterN,
    Eight,
    Sixteen,
    AtLeastTwo,
    BelowTwo,
    Comparison,
    Under,
    KarlFischer,
    Metals,
    WithWaterHydrogen,

    /// <summary>What a detector saw, before calibration made a content of it.</summary>
    Signal,

    /// <summary>Marks the other substance that stands in for inorganic carbon.</summary>
    Carbonate,

    // The family of pollutants that an other substance is of.
    Pcddf,
    Pcb,

    /// <summary>Marks a name that may be of only a part of its family: "dioxins", with no word of furans.</summary>
    Partial,

    /// <summary>Weighted by toxicity, as a toxic equivalent.</summary>
    Teq,

    /// <summary>Marks the other unit in which only a <see cref="PollutantSum"/> is read.</summary>
    NanogramsPerKg,

    /// <summary>Marks the other unit that is µg/kg of an animal feed with 88 % dry matter.</summary>
    MicrogramsOfFeed,

    // The compound as whose mass a carbonate is given.
    AsCo2,
    AsCaCo3,
    AsCo3,

    // Units.
    Percent,
    GramsPerKg,
    MgPerKg,
    MicrogramsPerKg,
    Fraction,
    KgPerM3,
    TonnesPerM3,
    PoundsPerFt3,
    PoundsPerYd3,
    OtherUnit,

    // Bases.
    Dry,
    AsReceived,
    AirDried,
    DryAshFree,

    /// <summary>
    /// "The sample as received", which more often limits a laboratory's liability than states a basis.
    /// </summary>
    SampleAsReceived,

    /// <summary>Says how the sample was prepared, which is a basis only where nothing else is.</summary>
    Dried,

    /// <summary>Dried at about 105 °C, which leaves no water.</summary>
    OvenDried,

    // What a column holds.
    Parameter,
    Result,
    Unit,
    Basis,
    Method,

    /// <summary>What follows names a method: "by", "ISO".</summary>
    Citation,
    Limit,
    DetectionLimit,
    Uncertainty,
    Remark,
    Replicate,
    Recovery,
    Class,
    From,
    To,
    Midpoint,
    Cumulative,

    // What a field names.
    Sample,
    Client,
    Lab,
    Id,
    Number,
    Name,
    Description,
    Batch,
    Type,
    Material,
    Date,
    Issued,
    Report,
    Order,
    OtherField,

    // What a row, a note or the whole report is.
    QualityControl,
    Standard,
    Rejected,
    Draft,
    Supersedes,
    Biochar,
    BioOil,
    OtherMaterial,
    All,
    Expressed,
    Except,

    /// <summary>Makes a note into an offer or an instruction: "on request", "to convert".</summary>
    Hedge,
    Is,
    Not,
    And,
    NotDetected,
    NoResult,

    // What only a sentence has.
    Article,
    Of,
    Respectively,

    /// <summary>"On the same basis".</summary>
    Likewise,

    /// <summary>Makes a figure a guess, a condition, or that of another time: "about", "would", "formerly".</summary>
    Unsure,

    /// <summary>Opens a treatment, which may have changed the sample's water.</summary>
    After,

    /// <summary>A word that changes nothing.</summary>
    Filler,
}
