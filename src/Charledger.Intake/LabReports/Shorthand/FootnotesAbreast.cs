using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// Makes one text of footnotes that stand apart on a line, where their units would look like a header.
/// </summary>
internal static class FootnotesAbreast
{
    public static ReportLine Joined(ReportLine line) =>
        line.Cells.Count > 1 && line.Cells.All(IsFootnote) && line.Cells.Any(cell => cell.Meaning.AsBasis is not null)
            ? line with
            {
                Cells = [line.Cells.Aggregate((text, more) => text.Then(more))],
            }
            : line;

    private static bool IsFootnote(ReportCell cell) =>
        cell is { Figure: null, Text: not [_, ' ', ..] or ['*' or '†' or '‡' or '¹' or '²' or '³', ..] }
        && Footnotes.OpeningOf(cell.Text) is not null
        && cell.Meaning.Analyte is null or Analyte.DryMatter;
}
