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
    public static Analyte? AnalyteOf(ReportCell label, Surroundings around)
    {
        var meaning = label.Meaning;
        if (IsLimitOrControl(meaning) || IsOfRejectedReadings(meaning) || IsSpread(meaning))
            return null;
        if (meaning.Analyte is not null || !around.IsAboutReflectance || !meaning.IsPlain)
            return meaning.Analyte;
        if (
            meaning.Main.Any(Terms.IsSubstance)
            || meaning.Main.ContainsAny(Term.Comparison, Term.Replicate, Term.Class)
            || meaning.Main is [.., Term.Sample]
        )
        {
            return null;
        }

        if (meaning.Main.Contains(Term.Mean))
            return Analyte.MeanReflectance;
        return meaning.Main.ContainsAny(Term.Count, Term.LetterN) ? Analyte.ReadingCount : null;
    }

    /// <summary>The share of readings "above the benchmark" is a result, although it names a limit.</summary>
    private static bool IsLimitOrControl(Meaning label) =>
        (label.Main.Contains(Term.Limit) && label.Analyte != Analyte.ShareAtLeastTwo)
        || label.Main.ContainsAny(Term.DetectionLimit, Term.Recovery, Term.QualityControl, Term.Standard);

    private static bool IsOfRejectedReadings(Meaning label) =>
        label.Main.Contains(Term.Rejected) && label.Analyte?.IsOfReflectance() != false;

    private static bool IsSpread(Meaning label) =>
        label.Main.ContainsAny(Term.Uncertainty, Term.Statistic) && !label.IsPlusOrMinus;
}
