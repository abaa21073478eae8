using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// "% TOC" is a unit beside residual carbon. Where it opens a row, or stands among headings such as "% H", it is a
/// label.
/// </summary>
internal static partial class PercentFirst
{
    public static ReportLine Turned(ReportLine line)
    {
        if (line.Cells.Count < 2 || !line.Cells.Any(IsOfCarbon))
            return line;
        var others = line
            .Cells.Where(cell => cell.Figure is null && !IsOfCarbon(cell))
            .Select(cell => cell.Meaning)
            .ToList();
        var isLabel = line.HasNumber
            ? IsOfCarbon(line.Cells[0])
            : others.Exists(meaning => meaning.IsLabel || meaning.Field is not null);
        if (
            !isLabel
            || others.Exists(meaning =>
                meaning.HasAny(LabTerm.Residual, LabTerm.Reactive) || meaning.Analyte == Analyte.OrganicCarbon
            )
        )
        {
            return line;
        }
        return line with
        {
            Cells =
            [
                .. line.Cells.Select(cell =>
                    IsOfCarbon(cell) ? cell.Reworded(Sign().Replace(cell.Text, "$1 %")) : cell
                ),
            ],
        };
    }

    private static bool IsOfCarbon(ReportCell cell) =>
        cell.Text[0] == '%' && cell.Meaning.All is [LabTerm.Percent, LabTerm.OfOrganicCarbon, ..];

    [GeneratedRegex(@"^% ?(TOC|C[ -]?org\.?)", RegexOptions.IgnoreCase)]
    private static partial Regex Sign();
}
