using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Records;

namespace Charledger.Web.Views;

/// <summary>The rows of deliveries that are unreadable or in conflict, and so have no line among the others.</summary>
internal static class FaultyDeliveries
{
    private const string NoReason = "The row cannot be read, or contradicts another. Its file's receipt says more.";

    /// <summary>Their key is their batch.</summary>
    public static void AddTo(ProjectView view, JoinedProject project, DeveloperRedaction redaction)
    {
        var rows = project.Records.Rejected.Where(row => row.Kind == RecordKind.Deliveries).ToList();
        var findings = project
            .Findings.SelectMany(finding => finding.AtEachRow())
            .Where(finding => finding is { File: not null, Row: not null, Severity: not Severity.Warning })
            .ToLookup(finding => new RowSource(finding.File!, finding.Sheet, finding.Row!.Value));
        view.Add(
            ViewLists.FaultyDeliveries,
            rows.OrderBy(row => row.Source.File, StringComparer.Ordinal)
                .ThenBy(row => row.Source.Sheet, StringComparer.Ordinal)
                .ThenBy(row => row.Source.Row)
                .Select(row => new FaultyDelivery(
                    row.Key.TextOrNull,
                    row.BatchId.TextOrNull,
                    row.Date,
                    ReasonFor(row),
                    row.Source
                )),
            row => row.BatchId ?? "",
            row => row.Words()
        );

        string ReasonFor(RejectedRow row) =>
            findings.Contains(row.Source)
                ? string.Join(' ', redaction.ForDeveloper(findings[row.Source]).Select(finding => finding.Message))
                : NoReason;
    }
}
