using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// How far two determinations of one sample may lie apart. A mean of figures that lie further apart could pass a limit
/// that one of them fails. docs/laboratories.md states each tolerance.
/// </summary>
internal static class ReplicateScatter
{
    private const double Slack = 1e-9;

    /// <summary>A limit agrees with anything under it.</summary>
    public static bool IsExceeded(Analyte analyte, Amount least, Amount most) =>
        !most.IsUpperLimit
        && Of(analyte) is var (share, absolute)
        && most.Value - least.Value > share * most.Value + absolute + Slack;

    /// <summary>A share of the larger figure, and beyond that an amount in the analyte's own unit.</summary>
    private static (double Share, double Absolute)? Of(Analyte analyte) =>
        analyte switch
        {
            Analyte.OrganicCarbon or Analyte.TotalCarbon or Analyte.DryMatter => (0.05, 0.5),
            Analyte.InorganicCarbon or Analyte.Carbonate => (0.2, 0.5),
            Analyte.Moisture or Analyte.Ash => (0.15, 2),

            // About what moves H/Corg by 0.05.
            Analyte.Hydrogen => (0.05, 0.2),
            _ when analyte.IsRatio() => (0, 0.05),
            Analyte.BulkDensity => (0.15, 0.02),
            Analyte.ShareAtLeastTwo or Analyte.ResidualCarbon => (0.1, 2),
            Analyte.ShareBelowTwo or Analyte.ReactiveCarbon => (0, 10),
            Analyte.MeanReflectance or Analyte.Reflectance => (0.25, 0.1),

            _ when DeclaredSubstance.Of(analyte) is { } declared => (0.3, declared.Quantity.ReplicateMargin),
            _ when analyte.IsContaminant() => (0.3, 0.2),
            _ => null,
        };
}
