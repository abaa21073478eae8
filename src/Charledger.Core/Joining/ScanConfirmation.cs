using Charledger.Core.Decisions;
using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>
/// What confirming does to a scan: the report in the decision takes the place of what was read from the file. Every other
/// decision then treats it as it would a report that came as text.
/// </summary>
internal static class ScanConfirmation
{
    public const string LeftToRegistry =
        "Registry staff have decided on this report, so only they can change its values. Ask them, or send a corrected report under a new name.";

    public static bool Confirms(this Decision decision, string path, string sha256) =>
        decision.Kind == DecisionKind.ConfirmScan
        && decision.Path == path
        && string.Equals(decision.Sha256, sha256, StringComparison.OrdinalIgnoreCase)
        && ProjectLayout.KindOf(path) == SourceKind.LabReport;

    public static FileReading ReadingOf(Decision decision)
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
                    Source = $"{value.Source} of a confirmed scan",
                }
                : value;
    }

    public static Refusal? Against(Decision decision, FileReading scan, IReadOnlyList<DecisionLine> decisions)
    {
        if (scan.Report?.ScannedPages is null)
            return new Refusal("not-a-scan", $"{scan.Path} has no scanned page, so there is nothing to confirm.");
        return decision.BySender == true && SettledByRegistry(decisions).Contains(scan.Path)
            ? new Refusal("settled-by-registry", LeftToRegistry)
            : null;
    }

    /// <summary>
    /// The reports on which registry staff have a decision in force, or have undone a confirmation. A laboratory could
    /// otherwise put new values under the registry's acceptance of the old ones, or bring back what it undid.
    /// </summary>
    public static IEnumerable<string> SettledByRegistry(IReadOnlyList<DecisionLine> decisions)
    {
        var ofRegistry = decisions
            .Where(line => line is { Applied: true, Decision: { BySender: not true, Path: not null } })
            .Select(line => line.Decision)
            .ToList();
        var undone =
            from undoing in ofRegistry
            join line in decisions on undoing.Path equals line.File
            where line.Decision.Kind == DecisionKind.ConfirmScan
            select line.Decision;
        return ofRegistry
            .Where(decision => decision.Kind != DecisionKind.Withdraw)
            .Concat(undone)
            .Select(decision => decision.Path!)
            .Distinct();
    }
}
