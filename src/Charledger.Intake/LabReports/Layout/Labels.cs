using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>What a label names where it stands.</summary>
internal static class Labels
{
    /// <summary>Null for a label of something else, or of an analyte's limit, spread or control. Under reflectance, "Mean" or "Count" is enough.</summary>
    public static Analyte? AnalyteOf(ReportCell label, Surroundings around)
    {
        var meaning = label.Meaning;
        var isLimit = meaning.Main.Contains(Term.Limit) && meaning.Analyte != Analyte.ShareAtLeastTwo;
        if (
            isLimit
            || meaning.Main.ContainsAny(Term.DetectionLimit, Term.Recovery, Term.QualityControl, Term.Standard)
            || (meaning.Main.Contains(Term.Rejected) && meaning.Analyte?.IsOfReflectance() != false)
            || IsSpread(meaning)
        )
        {
            return null;
        }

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

        return meaning.Main.Contains(Term.Mean) ? Analyte.MeanReflectance
            : meaning.Main.ContainsAny(Term.Count, Term.LetterN) ? Analyte.ReadingCount
            : null;
    }

    private static bool IsSpread(Meaning label) =>
        label.Main.ContainsAny(Term.Uncertainty, Term.Statistic) && !label.IsPlusOrMinus;
}
