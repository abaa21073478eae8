using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Leftovers;

/// <summary>Tells from its label that a figure is something that no methodology needs.</summary>
internal static partial class OtherFigures
{
    private static readonly LabTerm[] OfOtherAnalytes =
    [
        LabTerm.Other,
        LabTerm.Variant,
        LabTerm.Pah,
        LabTerm.Teq,
        LabTerm.Signal,
        LabTerm.Extract,
    ];

    private static readonly LabTerm[] AboutResults =
    [
        LabTerm.Limit,
        LabTerm.DetectionLimit,
        LabTerm.Uncertainty,
        LabTerm.Statistic,
        LabTerm.Recovery,
        LabTerm.QualityControl,
        LabTerm.Standard,
        LabTerm.Rejected,
        LabTerm.Remark,
        LabTerm.Cumulative,
        LabTerm.Class,
        LabTerm.Hedge,
    ];

    public static bool Include(Leftover figure)
    {
        if (figure.Label?.Meaning is not { } label)
            return false;
        var unit = figure.As(default).Own.NearestUnit();

        // "Density" alone is another analyte, but a word that is not known may be "bulk".
        var mayBeBulkDensity = !label.IsKnown && unit is LabTerm.KgPerM3 or LabTerm.TonnesPerM3;
        if (label.Main.ContainsAny(AboutResults) || (IsOtherAnalyte(label) && !mayBeBulkDensity))
            return true;
        if (label.Main.Any(LabTerms.IsSubstance))
            return false;
        var isPercent = unit == LabTerm.Percent;
        if (
            MajorElement().IsMatch(figure.Label.Text)
            || SieveClass().IsMatch(figure.Label.Text)
            || (!isPercent && TraceElement().IsMatch(figure.Label.Text))
        )
        {
            return true;
        }

        // "Sample weight" is a field whatever its other words, but "Xyz sample" in % may be a content.
        var isOfDocument = label.Main.Any(term => term.EndsKey() || term is LabTerm.Method);
        return label.IsKnown ? isOfDocument || !MayNameContent(label) : isOfDocument && !isPercent;
    }

    private static bool IsOtherAnalyte(Meaning label)
    {
        if (label.Analyte is { } analyte)
        {
            return analyte is Analyte.Oxygen or Analyte.OToC
                || analyte.IsPollutantSum()
                || (!label.IsKnown && label.Has(LabTerm.Other));
        }

        return label.HasAny(OfOtherAnalytes) || (label.IsKnown && label.Main.Count(LabTerms.IsSubstance) == 1);
    }

    /// <summary>"Organic" or "Result" leaves unsaid of what.</summary>
    private static bool MayNameContent(Meaning label) =>
        (label.IsQualifier && label.Unit != LabTerm.OtherUnit)
        || label.Main.All(term => term is LabTerm.Filler or LabTerm.Is)
        || label.Main.ContainsAny(
            LabTerm.Organic,
            LabTerm.Inorganic,
            LabTerm.Residual,
            LabTerm.Reactive,
            LabTerm.Result
        );

    /// <summary>These symbols are other words in lower case, so the vocabulary cannot have them.</summary>
    [GeneratedRegex(@"^(?:(?i:total) )?(?:N|Na|Mg)(?:tot|ges|org)?(?:$|[ ,_(\[%])")]
    private static partial Regex MajorElement();

    /// <summary>In %, "Co" is sooner organic carbon than cobalt.</summary>
    [GeneratedRegex(@"^(?:B|V|F|Br|Co|Se|Sb|Ba|Be|Sn|Sr|Ti|Tl|Li)(?:$|[ ,_(\[])")]
    private static partial Regex TraceElement();

    [GeneratedRegex(@"\d ?(?:mm|[µμu]m|mesh)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SieveClass();
}
