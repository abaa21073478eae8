using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>
/// What confirming does to a scan: the report in the decision takes the place of what was read from the file. Every other
/// decision then treats it as it would a report that came as text.
/// </summary>
internal static class ScanConfirmation
{
    public static bool Confirms(this Decision decision, string path, string sha256) =>
        decision.Kind == DecisionKind.ConfirmScan
        && decision.Path == path
        && string.Equals(decision.Sha256, sha256, StringComparison.OrdinalIgnoreCase)
        && ProjectLayout.KindOf(path) == SourceKind.LabReport;

    public static FileReading ReadingOf(Decision decision, string decisionFile)
    {
        var confirmed = decision.Scan!.Report;
        var report = confirmed with
        {
            Samples =
            [
                .. confirmed.Samples.Select(sample =>
                    sample with
                    {
                        Values = sample.Values.ToDictionary(entry => entry.Key, entry => Sourced(entry.Value)),
                    }
                ),
            ],
        };
        return new(decision.Path!, decision.Sha256!, report.Status, report.Findings) { Report = report };

        LabValue Sourced(LabValue value) =>
            value.Place?.Page is { } page && confirmed.ScannedPages?.Contains(page) == true
                ? value with
                {
                    Source = $"{value.Source} of a scan, as confirmed in {decisionFile}",
                }
                : value;
    }

    /// <param name="standing">The decisions that count now.</param>
    public static Refusal? Against(Decision decision, FileReading scan, IEnumerable<Decision> standing)
    {
        if (scan.Report?.ScannedPages is null)
            return new Refusal("not-a-scan", $"{scan.Path} has no scanned page, so there is nothing to confirm.");

        // Otherwise a laboratory could put new values under the registry's acceptance of the old ones.
        var isSettled = standing.Any(other =>
            other.Path == scan.Path && other.BySender != true && other.Kind != DecisionKind.Withdraw
        );
        return decision.BySender == true && isSettled
            ? new Refusal(
                "settled-by-registry",
                "Registry staff have decided on this report, so only they can change its values. Ask them, or send a corrected report."
            )
            : null;
    }
}
