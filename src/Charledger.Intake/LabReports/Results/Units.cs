using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>What turns a printed unit into the unit of an analyte's key.</summary>
internal static class Units
{
    private const double KgPerPound = 0.45359237;
    private const double M3PerFt3 = 0.028316846592;
    private const double Ft3PerYd3 = 27;
    private const double MgPerKgInOnePercent = 10_000;
    private const double NgPerMg = 1e6;

    /// <summary>Null where the analyte cannot be in that unit, or needs one and has none.</summary>
    public static double? Factor(Analyte analyte, LabTerm? unit) =>
        analyte switch
        {
            _ when analyte.IsRatio() => unit is null or LabTerm.Fraction ? 1 : null,
            Analyte.ReadingCount or Analyte.CountAtLeastTwo => unit is null ? 1 : null,
            Analyte.Reflectance or Analyte.MeanReflectance => unit is null or LabTerm.Percent ? 1 : null,
            Analyte.BulkDensity => ToTonnesPerM3(unit),
            Analyte.Pcddf => SumInMgPerKg(unit) * NgPerMg,
            Analyte.Pcb or Analyte.Pah16 => SumInMgPerKg(unit),
            _ => analyte.IsContaminant() ? ToPercent(unit) * MgPerKgInOnePercent : ToPercent(unit),
        };

    /// <summary>No laboratory gives these traces in %, so such a figure is a recovery or a share of a limit.</summary>
    private static double? SumInMgPerKg(LabTerm? unit) =>
        unit switch
        {
            LabTerm.MgPerKg => 1,
            LabTerm.MicrogramsPerKg => 1e-3,
            LabTerm.NanogramsPerKg => 1 / NgPerMg,
            _ => null,
        };

    private static double? ToPercent(LabTerm? unit) =>
        unit switch
        {
            LabTerm.Percent => 1,
            LabTerm.GramsPerKg => 0.1,
            LabTerm.MgPerKg => 1e-4,
            LabTerm.MicrogramsPerKg => 1e-7,
            LabTerm.Fraction => 100,
            _ => null,
        };

    private static double? ToTonnesPerM3(LabTerm? unit) =>
        unit switch
        {
            LabTerm.TonnesPerM3 => 1,
            LabTerm.KgPerM3 => 1e-3,
            LabTerm.PoundsPerFt3 => KgPerPound / M3PerFt3 / 1000,
            LabTerm.PoundsPerYd3 => KgPerPound / M3PerFt3 / Ft3PerYd3 / 1000,
            _ => null,
        };
}
