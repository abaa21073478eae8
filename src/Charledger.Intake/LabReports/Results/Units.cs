using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>What turns a printed unit into the unit of an analyte's key.</summary>
internal static class Units
{
    private const double KgPerPound = 0.45359237;
    private const double M3PerFt3 = 0.028316846592;
    private const double Ft3PerYd3 = 27;
    private const double MgPerKgInOnePercent = 10_000;

    /// <summary>Null where the analyte cannot be in that unit, or needs one and has none.</summary>
    public static double? Factor(Analyte analyte, Term? unit) =>
        analyte switch
        {
            _ when analyte.IsRatio() => unit is null or Term.Fraction ? 1 : null,
            Analyte.ReadingCount or Analyte.CountAtLeastTwo => unit is null ? 1 : null,
            Analyte.Reflectance or Analyte.MeanReflectance => unit is null or Term.Percent ? 1 : null,
            Analyte.BulkDensity => ToTonnesPerM3(unit),
            _ => analyte.IsContaminant() ? ToPercent(unit) * MgPerKgInOnePercent : ToPercent(unit),
        };

    private static double? ToPercent(Term? unit) =>
        unit switch
        {
            Term.Percent => 1,
            Term.GramsPerKg => 0.1,
            Term.MgPerKg => 1e-4,
            Term.MicrogramsPerKg => 1e-7,
            Term.Fraction => 100,
            _ => null,
        };

    private static double? ToTonnesPerM3(Term? unit) =>
        unit switch
        {
            Term.TonnesPerM3 => 1,
            Term.KgPerM3 => 1e-3,
            Term.PoundsPerFt3 => KgPerPound / M3PerFt3 / 1000,
            Term.PoundsPerYd3 => KgPerPound / M3PerFt3 / Ft3PerYd3 / 1000,
            _ => null,
        };
}
