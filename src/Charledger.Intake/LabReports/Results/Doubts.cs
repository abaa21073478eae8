using Charledger.Core.Findings;
using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Results;

/// <summary>The findings on one sample, or on a whole report.</summary>
internal sealed class Doubts(string path, string? sampleId)
{
    /// <summary>What ends a hold that the laboratory or the registry must look into.</summary>
    public const string AskOrAccept =
        "Ask the laboratory for a corrected report, or have the registry accept the values.";

    /// <summary>What ends a hold on values that cannot all be right as they stand.</summary>
    public const string AskOrCorrect =
        "Ask the laboratory for a corrected report, or have the registry enter the right values.";

    public List<Finding> Findings { get; } = [];

    public bool Holds => Findings.Exists(finding => finding.Severity == Severity.Held);

    /// <param name="message">The cause and the remedy, in sentences that follow the place.</param>
    public void Hold(string code, ReportCell? at, string message) => Add(code, Severity.Held, at, message);

    public void Warn(string code, ReportCell? at, string message) => Add(code, Severity.Warning, at, message);

    public void Contradiction(ReportCell at, string what) => Hold("values-contradict", at, $"{what}. {AskOrCorrect}");

    private void Add(string code, Severity severity, ReportCell? at, string message)
    {
        const int MostOfAKind = 5;
        if (Findings.Count(finding => finding.Code == code && finding.Severity == severity) >= MostOfAKind)
            return;
        var place = at?.Place;
        var where = at is null ? "" : $", {at.Source}";
        var whose = sampleId is null ? "" : $", sample {sampleId}";
        Findings.Add(
            new(code, severity, $"{path}{where}{whose}: {message}")
            {
                File = path,
                SampleId = sampleId,
                Page = place?.Page,
                Sheet = place?.Sheet,
                Row = place?.Row,
            }
        );
    }
}
