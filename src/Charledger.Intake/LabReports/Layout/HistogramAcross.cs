using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A histogram set on its side: a line of classes above a line of counts or shares.</summary>
internal static class HistogramAcross
{
    private const int FewestClasses = 4;

    public static bool Read(ReportLine upper, ReportLine lower, ReportContext context, ReportContents found)
    {
        if (upper.Cells.Count < FewestClasses || upper.Cells.Count(Histogram.IsRange) < FewestClasses - 1)
            return false;
        if (!context.IsAboutReflectance && !upper.Cells[0].Meaning.Has(LabTerm.Reflectance))
            return false;

        var classes = upper.Cells.Where(cell => Histogram.IsRange(cell) || cell.IsNumber).ToList();
        var tallies = lower.Cells.Where(cell => cell.IsNumber).ToList();
        var hasTotal = upper.Cells[^1].Meaning.Has(LabTerm.Total);
        if (
            tallies.Count != classes.Count + (hasTotal ? 1 : 0)
            || lower.Cells[0].Meaning is { IsCode: true, All: [] } && !lower.Cells[0].IsNumber
        )
        {
            return false;
        }

        foreach (var (name, tally) in classes.Zip(tallies))
        {
            found.Bins.Add(
                new(
                    Histogram.LowerEdgeOf(name),
                    tally,
                    lower.Cells[0].Meaning.Has(LabTerm.Percent) || tally.Figure!.Suffix.Has(LabTerm.Percent),
                    context.Sample
                )
            );
        }

        context.NoteResult(Analyte.Reflectance);
        return true;
    }
}
