using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Core.Statements;

namespace Charledger.Core.Joining;

/// <summary>A project's files in order of path, as they stand once the registry's decisions are applied.</summary>
internal sealed class DecidedFiles
{
    private readonly Dictionary<string, FileReading> byPath;
    private readonly HashSet<string> withdrawn = [];
    private readonly HashSet<Id> setAside = [];
    private readonly List<ReviewRow> closings = [];

    public DecidedFiles(IEnumerable<FileReading> readings)
    {
        var files = readings.OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
        byPath = files.ToDictionary(file => file.Path);

        // A decision can itself be withdrawn, by a later one. So withdrawals go first, from the latest back.
        var decisions = files.Where(file => file.Decision is not null).OrderBy(file => file.Decision!.At).ToList();
        var applied = decisions
            .Where(IsWithdrawal)
            .Reverse()
            .Concat(decisions.Where(file => !IsWithdrawal(file)))
            .ToDictionary(file => file.Path, Apply);

        Decisions = [.. decisions.Select(file => new DecisionLine(file.Path, file.Decision!, applied[file.Path]))];
        Sources =
        [
            .. files.Select(file => new SourceLine(
                file.Path,
                file.Sha256,
                byPath[file.Path].Status,
                withdrawn.Contains(file.Path)
            )),
        ];
        Files = [.. files.Where(file => !withdrawn.Contains(file.Path)).Select(file => byPath[file.Path])];
    }

    public IReadOnlyList<FileReading> Files { get; }

    public IReadOnlyList<DecisionLine> Decisions { get; }

    public IReadOnlyList<SourceLine> Sources { get; }

    public IReadOnlySet<Id> SetAside => setAside;

    public IReadOnlyList<ReviewRow> Closings => closings;

    /// <summary>A warning for each decision that no longer does anything, unless it was withdrawn.</summary>
    public IEnumerable<Finding> Lapsed =>
        Decisions
            .Where(line => !line.Applied && !withdrawn.Contains(line.File))
            .Select(line => new Finding(
                "decision-lapsed",
                Severity.Warning,
                $"{line.File}: this decision ({line.Decision.Kind.Word()}) has no effect, because {line.Decision.Path} is not the version that it was made on, "
                    + "or holds nothing that it applies to. Decide again if it is still needed."
            )
            {
                File = line.File,
            });

    private static bool IsWithdrawal(FileReading file) => file.Decision!.Kind == DecisionKind.Withdraw;

    private bool Apply(FileReading file)
    {
        var decision = file.Decision!;
        var target = decision.Path is null ? null : byPath.GetValueOrDefault(decision.Path);
        var lapsed =
            decision.Path is not null
            && !string.Equals(target?.Sha256, decision.Sha256, StringComparison.OrdinalIgnoreCase);
        if (lapsed || withdrawn.Contains(file.Path))
            return false;

        switch (decision)
        {
            case { Kind: DecisionKind.Withdraw }
                when target is not null && ProjectLayout.KindOf(target.Path) != SourceKind.Settings:
                withdrawn.Add(target.Path);
                return true;
            case { Kind: DecisionKind.SetAside, SampleId: { } sample }:
                setAside.Add(sample);
                return true;
            case { Kind: DecisionKind.CloseReview, ProcessId: { } process, Trigger: { } trigger }:
                closings.Add(
                    new ReviewRow(process, trigger, DateOnly.FromDateTime(decision.At.UtcDateTime), decision.Reason)
                );
                return true;
            case { Kind: DecisionKind.Accept or DecisionKind.Correct }
                when target is not null && ProjectLayout.KindOf(target.Path) == SourceKind.LabReport:
                if (
                    DecidedReport.Of(
                        target.Report ?? new LabReport(ReadStatus.Refused, [], target.Findings),
                        decision,
                        file.Path
                    )
                    is not { } report
                )
                {
                    return false;
                }

                byPath[target.Path] = target with
                {
                    Report = report,
                    Status = report.Status,
                    Findings = report.Findings,
                };
                return true;
            default:
                return false;
        }
    }
}
