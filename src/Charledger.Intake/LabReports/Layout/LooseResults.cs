using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Reads results that stand under no header: a label with its figure beside it, or both in running text.</summary>
internal static class LooseResults
{
    public static void Read(ReportLine line, Surroundings around, Sightings found)
    {
        var cells = line.Cells;
        for (var at = 0; at < cells.Count; at++)
        {
            if (cells[at].Figure is not null)
                continue;
            var rest = cells.Skip(at + 1).TakeWhile(cell => cell.Figure is not null || IsAnnotation(cell)).ToList();
            var figures = rest.FindAll(cell => cell.IsNumber || cell.Figure?.IsNotDetected == true);
            if (figures.Count == 0 || (cells[at].Text.Contains(": ", StringComparison.Ordinal) && !cells[at].IsKey))
            {
                ReadText(rest is [var unit, ..] && unit.Meaning.IsQualifier && figures.Count == 0 ? cells[at].Then(unit) : cells[at], around, found);
                continue;
            }

            foreach (var figure in figures)
                Add(cells[at], figure, Annotations(figure, rest, figures.Count), figures.Count > 1 && !figures.TrueForAll(each => Annotations(each, rest, figures.Count).Any(meaning => meaning.AsBasis is not null)), around, found);
            at += rest.Count;
        }
    }

    /// <summary>The analyte that a label names here, where "Mean" or "Count" may be enough.</summary>
    public static Analyte? AnalyteOf(ReportCell label, Surroundings around)
    {
        var meaning = label.Meaning;
        if (meaning.Analyte is not null || !around.IsAboutReflectance || !meaning.IsPlain || meaning.Main.Any(term => term.IsSubstance() || term is Term.Statistic or Term.Sample or Term.Comparison or Term.Limit or Term.Standard or Term.Replicate))
            return meaning.Analyte;
        return meaning.Main.Contains(Term.Mean) ? Analyte.MeanReflectance : meaning.Main.Any(term => term is Term.Count or Term.LetterN) ? Analyte.ReadingCount : null;
    }

    private static bool IsAnnotation(ReportCell cell) =>
        !cell.IsKey && (cell.Meaning.IsQualifier || cell.Text[0] is '(' or '[' or '±' || cell.Meaning.Main is [Term.Citation or Term.Limit or Term.Statistic, ..] || cell.Text.StartsWith("EN ", StringComparison.Ordinal));

    /// <summary>A figure's unit follows it. Where it is the only one, the unit may stand anywhere on its line.</summary>
    private static List<Meaning> Annotations(ReportCell figure, List<ReportCell> rest, int figures)
    {
        var cells = figures == 1 ? rest : rest.SkipWhile(cell => cell != figure).Skip(1).TakeWhile(cell => cell.Figure is null);
        return [figure.Figure!.Suffix, .. cells.Where(cell => cell.Figure is null && cell.Meaning.IsQualifier).Select(cell => cell.Meaning)];
    }

    private static void ReadText(ReportCell text, Surroundings around, Sightings found)
    {
        if (!text.Text.Any(char.IsAsciiDigit))
            return;
        foreach (var clause in Phrasing.Clauses(text))
        {
            var statements = Phrasing.Statements(clause).ToList();
            if (statements.Count == 0 && Phrasing.Sentences(text).Skip(1).Any())
                found.Notes.Add(clause);
            foreach (var (label, value) in statements)
            {
                Add(label, value, [value.Figure!.Suffix], false, around, found);
            }
        }
    }

    private static void Add(ReportCell label, ReportCell figure, List<Meaning> annotations, bool hasRivals, Surroundings around, Sightings found)
    {
        if (AnalyteOf(label, around) is not { } analyte || label.Meaning.Main.Any(term => term is Term.Limit or Term.DetectionLimit or Term.Uncertainty or Term.Standard or Term.QualityControl or Term.Statistic or Term.Recovery))
            return;
        if (label.Meaning.IsQualifier && !label.Text.StartsWith('%'))
            return;
        found.Observations.Add(new(analyte, figure, label, around.Sample, around.Heading)
        {
            Own = [.. annotations, label.Meaning],
            IsMean = label.Meaning.Has(Term.Mean),
            IsByContext = label.Meaning.Analyte is null,
            HasUnclearLabel = !label.Meaning.IsKnown,
            HasRivals = hasRivals,
        });
        around.NoteResult(analyte);
    }
}
