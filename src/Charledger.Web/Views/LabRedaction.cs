using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Standings;

namespace Charledger.Web.Views;

/// <summary>A laboratory learns what became of its results, and nothing of the project's batches or tonnes.</summary>
internal static class LabRedaction
{
    public static FileStanding ForLab(FileStanding report) =>
        new(report.Path, [.. report.Findings.Select(ForLab)], ReleasesTco2e: null);

    private static Finding ForLab(Finding finding) =>
        finding switch
        {
            { Code: LabResults.UnboundCode, SampleId: { } sample } => finding with
            {
                Severity = Severity.Held,
                Message =
                    $"{finding.File}, sample {sample}: the project has not registered this sample, so its result waits. "
                    + "If its id is as your client gave it, there is nothing for you to do. "
                    + "If it is another client's, tell registry staff.",
            },
            { Code: LabResults.UnconfirmedCode, SampleId: { } sample } => finding with
            {
                Severity = Severity.Held,
                Message =
                    $"{finding.File}, sample {sample}: the project claimed this sample after you had reported on it. "
                    + "If it is theirs, confirm that above the list of your reports. If not, tell registry staff.",
            },
            _ => finding with { BatchId = null, DeliveryId = null, ReleasesTco2e = null },
        };
}
