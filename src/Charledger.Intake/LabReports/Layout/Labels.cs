using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>What a label names where it stands.</summary>
internal static class Labels
{
    /// <summary>
    /// Null for a label of something else, or of an analyte's limit, spread or control. Under reflectance, "Mean" or
    /// "Count" is enough.
    /// </summary>
    public static Analyte? AnalyteOf(ReportCell label, ReportContext context)
    {
        var meaning = label.Meaning;
        if (IsLimitOrControl(meaning) || IsOfRejectedReadings(meaning) || IsSpread(meaning))
            return null;
        if (meaning.Analyte is not null || !context.IsAboutReflectance || !meaning.IsPlain)
            return meaning.Analyte;
        if (
            meaning.Main.Any(LabTerms.IsSubstance)
            || meaning.Main.ContainsAny(LabTerm.Comparison, LabTerm.Replicate, LabTerm.Class)
            || meaning.Main is [.., LabTerm.Sample]
        )
        {
            return null;
        }

        if (meaning.Main.Contains(LabTerm.Mean))
            return Analyte.MeanReflectance;
        return meaning.Main.ContainsAny(LabTerm.Count, LabTerm.LetterN) ? Analyte.ReadingCount : null;
    }

    /// <summary>The share of readings "above the benchmark" is a result, although it names a limit.</summary>
    private static bool IsLimitOrControl(Meaning label) =>
        (label.Main.Contains(LabTerm.Limit) && label.Analyte != Analyte.ShareAtLeastTwo)
        || label.Main.ContainsAny(LabTerm.DetectionLimit, LabTerm.Recovery, LabTerm.QualityControl, LabTerm.Standard);

    private static bool IsOfRejectedReadings(Meaning label) =>
        label.Main.Contains(LabTerm.Rejected) && label.Analyte?.IsOfReflectance() != false;

    private static bool IsSpread(Meaning label) =>
        label.Main.ContainsAny(LabTerm.Uncertainty, LabTerm.Statistic) && !label.IsPlusOrMinus;
}
