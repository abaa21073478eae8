namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// What a printed figure is of. Some are lab values themselves, and the rest lead to one or check it.
/// </summary>
/// <remarks>
/// These are the ones that the reader has rules for. Each <see cref="DeclaredSubstance"/> adds one more.
/// </remarks>
internal enum Analyte
{
    Moisture,
    DryMatter,
    AirDriedMoisture,
    OrganicCarbon,
    TotalCarbon,
    InorganicCarbon,

    /// <summary>Inorganic carbon that is given as the mass of CO2 or of a carbonate.</summary>
    Carbonate,
    Hydrogen,
    Oxygen,
    Ash,
    ResidualCarbon,
    ReactiveCarbon,
    HToCorg,
    HToC,
    OToCorg,
    OToC,
    BulkDensity,

    /// <summary>One reading or a mean: only their number tells.</summary>
    Reflectance,
    MeanReflectance,
    ReadingCount,
    CountAtLeastTwo,
    ShareAtLeastTwo,
    ShareBelowTwo,
    Pah8,
    BenzAnthracene,
    Chrysene,
    BenzoBFluoranthene,
    BenzoKFluoranthene,
    BenzoAPyrene,
    Indenopyrene,
    Dibenzanthracene,
    Benzoperylene,
    Pcddf,
    Pcb,
    Pah16,
}
