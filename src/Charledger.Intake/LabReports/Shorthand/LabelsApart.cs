using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// Sets a label before its value, where it stands on the line above it, as on a form or a telephone's screen.
/// </summary>
internal static class LabelsApart
{
    /// <summary>In ems or rows.</summary>
    private const double WidestGap = 3;

    public static List<ReportLine> Joined(List<ReportLine> lines)
    {
        var joined = new List<ReportLine>(lines.Count);
        for (var at = 0; at < lines.Count; at++)
        {
            var isPair =
                at + 1 < lines.Count
                && IsAbove(lines[at], lines[at + 1])
                && lines.ElementAtOrDefault(at + 2) is not { Cells: [{ IsNumber: true }] };
            joined.Add(
                isPair
                    ? lines[at + 1] with
                    {
                        Cells = [Keyed(lines[at].Cells[0]).Then(lines[++at].Cells[0])],
                    }
                    : lines[at]
            );
        }

        return joined;
    }

    private static ReportCell Keyed(ReportCell label) => label.IsKey ? label : label.Then(":");

    private static bool IsAbove(ReportLine upper, ReportLine lower)
    {
        if (
            (upper.Cells, lower.Cells) is not ([{ Figure: null } label], [var value])
            || lower.Below(upper) > WidestGap
            || !label.Overlaps(value)
        )
        {
            return false;
        }
        var isResult =
            label.Meaning is { IsLabel: true } or { IsPlain: true, Main: [LabTerm.Other or LabTerm.Variant, ..] }
            && value.IsNumber;
        var isName =
            label.Meaning is { IsPlain: true, Field: { } kind } && kind.IsAnySampleId() && value.Meaning.IsCode;
        return isResult || isName;
    }
}
