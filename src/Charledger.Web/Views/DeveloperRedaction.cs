using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Storage.Projects;

namespace Charledger.Web.Views;

/// <summary>
/// What is kept from a project's developer. A laboratory's file may hold other clients' results, so it is open to the
/// developer only if every sample in it is bound to one of the project's batches or injections.
/// </summary>
internal sealed class DeveloperRedaction
{
    private const string Withheld = "The laboratory and registry staff can see more.";

    /// <summary>Such a finding holds one sample, but the figure that it quotes may be any on the page.</summary>
    private const string UnknownFigureCode = "not-understood";

    private readonly HashSet<Id> bound;
    private readonly HashSet<string> openReports;
    private readonly HashSet<string> unconfirmedScans;
    private readonly ILookup<Id, LabRow> labs;

    /// <summary>
    /// What is said of each closed report as a whole. A hold quotes it, and it may be about anyone's sample.
    /// </summary>
    private readonly List<string> remarks;

    public DeveloperRedaction(Snapshot snapshot, JoinedProject? project)
    {
        labs = (project?.Records.Labs ?? []).ToLookup(lab => lab.LabId);
        bound = [.. project?.Samples.Select(sample => sample.Row.SampleId) ?? []];

        // The values that were entered or recognised for a file say nothing of what else is on its pages.
        var unread = snapshot
            .Current.Where(receipt => receipt.Status == ReadStatus.Refused)
            .Select(receipt => receipt.Version.Path)
            .ToHashSet();
        var reports = project?.Files.Files.Where(file => file.Report is { Samples.Count: > 0 }).ToList() ?? [];
        unconfirmedScans =
        [
            .. project
                ?.Files.Files.Where(file => file.Report is { ScannedPages: not null, Samples: [] })
                .Select(file => file.Path)
                ?? [],
        ];
        openReports =
        [
            .. reports
                .Where(file =>
                    !unread.Contains(file.Path)
                    && file.Report!.ScannedPages is null
                    && file.Report.Samples.All(sample => IsBound(sample.SampleId))
                )
                .Select(file => file.Path),
        ];
        remarks =
        [
            .. from file in reports
            where
                !openReports.Contains(file.Path)
                && file.Report!.Samples.Any(sample => sample.Status == ReadStatus.Held && IsBound(sample.SampleId))
            from finding in file.Findings
            where string.IsNullOrWhiteSpace(finding.SampleId) || finding.Code == UnknownFigureCode
            select finding.Message,
        ];
    }

    public bool IsOpen(string path) => Caller.IsShownToDevelopers(path) || openReports.Contains(path);

    /// <summary>What is said alike of files that the developer cannot open is said once, with their number.</summary>
    public List<Finding> ForDeveloper(IEnumerable<Finding> findings) =>
        [
            .. findings.GroupBy(
                ForDeveloper,
                finding => finding.File,
                (shown, files) =>
                    shown is { File: null, SampleId: null } && files.Distinct().Count() is > 1 and var count
                        ? shown with
                        {
                            Message = $"{shown.Message} This concerns {count} files.",
                        }
                        : shown
            ),
        ];

    private Finding ForDeveloper(Finding finding) =>
        finding switch
        {
            _ when finding.File is null || IsOpen(finding.File) => finding with
            {
                Message = ForDeveloper(finding.Message),
            },
            { Code: LabResults.UnboundCode, SampleId: { } sample } => new(
                finding.Code,
                finding.Severity,
                $"Sample {sample} has a result but is bound to no batch. Bind it if it is yours; if it is not, ask the registry to set it aside."
            )
            {
                SampleId = sample,
            },
            { Code: LabResults.UnconfirmedCode, SampleId: { } sample } => new(
                finding.Code,
                finding.Severity,
                $"Sample {LabResults.AwaitsConfirmation(sample)}"
            )
            {
                SampleId = sample,
            },
            _ when IsBound(finding.SampleId) => finding with { File = null, Sheet = null, Row = null, Page = null },
            _ => new(finding.Code, finding.Severity, WhomToAsk(finding.File)),
        };

    public string ForDeveloper(string hold) =>
        remarks.Aggregate(hold, (text, remark) => text.Replace(remark, Withheld, StringComparison.Ordinal));

    private string WhomToAsk(string file) =>
        ProjectLayout.KindOf(file) switch
        {
            SourceKind.LabReport when unconfirmedScans.Contains(file) =>
                $"A scan from the laboratory {NameOfLab(file)} has arrived. "
                    + "Any results on it count once that laboratory or registry staff have confirmed them.",
            SourceKind.LabReport => $"A file from the laboratory {NameOfLab(file)} could not be read, or is in doubt. "
                + "You cannot open it, since it may hold other clients' results. "
                + "Ask that laboratory to look at its receipts in this project.",
            SourceKind.Decision => "A decision needs another look by registry staff, who see it on their own list.",
            _ => "A file lies where the project has no place for one. Ask registry staff to withdraw it.",
        };

    private string NameOfLab(string report) =>
        labs[ProjectLayout.LabOf(report)].FirstOrDefault() is { Name.Length: > 0 } lab
            ? $"{lab.Name} ({lab.LabId})"
            : ProjectLayout.LabOf(report).Text;

    private bool IsBound(string? sample) => sample is not null && bound.Contains(sample);
}
