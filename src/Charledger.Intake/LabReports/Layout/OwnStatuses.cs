using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// What a result's own cell, label, heading and sheet say of its standing: "79.0 (void)", "Superseded results".
/// </summary>
internal sealed class OwnStatuses
{
    private readonly Dictionary<string, Verdict?> verdictsOfLabels = [];
    private Status? ofSheet;

    public void Enter(ReportCell sheetName) =>
        ofSheet =
            StatusWords.RetractsAll(sheetName.Text) || HeadsWithdrawnResults(sheetName)
                ? new(Verdict.Withdrawn, sheetName)
                : null;

    public Status? Of(Observation seen, ReportCell? heading)
    {
        if (ofSheet is not null)
            return ofSheet;
        if (heading is not null && HeadsWithdrawnResults(heading))
            return new(Verdict.Withdrawn, heading);
        return Status.Graver(OfCell(seen.Cell), seen.Label == seen.Cell ? null : OfLabel(seen.Label));
    }

    private static bool HeadsWithdrawnResults(ReportCell heading) =>
        heading.Meaning
            is { IsKnown: true, Main: [LabTerm.Rejected, LabTerm.Result] or [LabTerm.Result, LabTerm.Rejected] };

    private static Status? OfCell(ReportCell cell)
    {
        // "Withdrawn" in place of a figure may be said of the figure beside it.
        if (cell.Figure is null)
            return StatusWords.OfRemark(cell) >= Verdict.Doubted ? new(Verdict.Doubted, cell) : null;
        return cell.Text[^1] is ')' or ']' && StatusWords.OfLabel(cell) is { } verdict ? new(verdict, cell) : null;
    }

    private Status? OfLabel(ReportCell label)
    {
        if (!verdictsOfLabels.TryGetValue(label.Text, out var verdict))
            verdictsOfLabels[label.Text] = verdict = StatusWords.OfLabel(label);
        return verdict is null ? null : new(verdict.Value, label);
    }
}
