using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>A project's files in order of path, as they stand once the registry's decisions are applied.</summary>
internal sealed class DecidedFiles
{
    private readonly Dictionary<string, FileReading> asRead;
    private readonly Dictionary<string, FileReading> byPath;
    private readonly HashSet<string> applied = [];
    private readonly HashSet<string> withdrawn = [];
    private readonly Dictionary<string, FileReading> confirmedScans = [];
    private readonly HashSet<Id> setAside = [];
    private readonly HashSet<Id> queried = [];
    private readonly HashSet<Id> confirmed = [];
    private readonly List<Closing> closings = [];
    private readonly List<Waiver> waivers = [];

    public DecidedFiles(IEnumerable<FileReading> readings)
    {
        var files = readings.OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
        asRead = files.ToDictionary(file => file.Path);
        byPath = new(asRead);

        // A decision can itself be withdrawn, by a later one. So withdrawals go first, from the latest back.
        var decisions = files.Where(file => file.Decision is not null).OrderBy(file => file.Decision!.At).ToList();
        applied.UnionWith(decisions.Where(IsWithdrawal).Reverse().Where(Apply).Select(file => file.Path));
        applied.UnionWith(decisions.Where(ConfirmScan).Select(file => file.Path));
        foreach (var file in decisions)
        {
            if (IsWithdrawal(file) ? HoldWithdrawn(file) : Apply(file))
                applied.Add(file.Path);
            else if (file.Decision is { Kind: DecisionKind.Correct, Results: { } corrected })
                HoldUncorrected(file, corrected);
        }

        Replacements = Replace(decisions);
        Decisions =
        [
            .. decisions.Select(file => new DecisionLine(file.Path, file.Decision!, applied.Contains(file.Path))),
        ];
        var byEvidence = files.ToLookup(file => file.IsEvidence);
        Evidence =
        [
            .. byEvidence[true].Select(file => new EvidenceFile(file.Path, file.Sha256, withdrawn.Contains(file.Path))),
        ];
        Sources =
        [
            .. byEvidence[false]
                .Select(file => new SourceLine(
                    file.Path,
                    file.Sha256,
                    byPath[file.Path].Status,
                    withdrawn.Contains(file.Path)
                )),
        ];
        var standing = byEvidence[false]
            .Where(file => !withdrawn.Contains(file.Path))
            .Select(file => byPath[file.Path])
            .ToList();
        Moved = MisplacedEvidence.Moved(standing, Evidence);
        Files = [.. standing.ExceptBy(Moved.Select(file => file.Path), file => file.Path)];

        Unconfirmed =
            queried.Count == 0 ? queried : [.. queried.Except(confirmed).Except(setAside).Intersect(SamplesWithRows)];
    }

    /// <summary>The files that count, without the evidence.</summary>
    public IReadOnlyList<FileReading> Files { get; }

    public IReadOnlyList<EvidenceFile> Evidence { get; }

    /// <summary>
    /// The <see cref="MisplacedEvidence"/> that has its copy among the evidence, and so no longer counts.
    /// </summary>
    public IReadOnlyList<FileReading> Moved { get; }

    public IReadOnlyList<DecisionLine> Decisions { get; }

    public IReadOnlyList<SourceLine> Sources { get; }

    public Replacements Replacements { get; }

    public IReadOnlySet<Id> SetAside => setAside;

    /// <summary>The samples whose rows bind nothing until their laboratory or registry staff confirm them.</summary>
    public HashSet<Id> Unconfirmed { get; }

    /// <summary>Every sample that a row of <c>samples</c> names, whatever else is true of that row.</summary>
    public IEnumerable<Id> SamplesWithRows =>
        Files
            .Select(file => file.Records)
            .OfType<RecordSet>()
            .SelectMany(records =>
                records
                    .Samples.Select(row => row.SampleId)
                    .Concat(records.Rejected.Where(row => row.Kind == RecordKind.Samples).Select(row => row.Key))
            );

    /// <summary>The files that a decision has made other than they were read.</summary>
    public IEnumerable<FileReading> Changed =>
        Files.Where(file => !ReferenceEquals(file, asRead[file.Path]) || confirmedScans.ContainsKey(file.Path));

    public IReadOnlyList<Closing> Closings => closings;

    public IReadOnlyList<Waiver> Waivers => waivers;

    /// <summary>A warning for each decision that no longer does anything, unless it was withdrawn. A sender
    /// who replaces a file that they withdrew means just that.</summary>
    public IEnumerable<Finding> Lapsed =>
        Decisions
            .Where(line => !line.Applied && line.Decision.BySender != true && !withdrawn.Contains(line.File))
            .Select(line => new Finding(
                "decision-lapsed",
                Severity.Warning,
                $"{line.File}: this decision ({line.Decision.Kind.Word()}) has no effect, "
                    + $"because {WhyLapsed(line.Decision)}. Decide again if it is still needed."
            )
            {
                File = line.File,
            });

    /// <summary>The decisions that keep a file out now.</summary>
    public IEnumerable<DecisionLine> Withdrawals =>
        Decisions.Where(line =>
            line is { Applied: true, Decision.Kind: DecisionKind.Withdraw or DecisionKind.Replace }
            && TargetOf(line.Decision, asRead) is not null
        );

    public bool IsWithdrawn(string path) => withdrawn.Contains(path);

    /// <summary>A current file as it was read or, if it is a scan, as it was last confirmed.</summary>
    public FileReading AsConfirmed(FileReading read) => confirmedScans.GetValueOrDefault(read.Path, read);

    public static bool IsHeldAsWithdrawn(FileReading table) =>
        ProjectLayout.KindOf(table.Path) == SourceKind.Records && table.Findings is [{ Code: Withdrawal.RepeatCode }];

    private static bool IsWithdrawal(FileReading file) => file.Decision!.Kind == DecisionKind.Withdraw;

    private static string WhyLapsed(Decision decision) =>
        decision.Kind == DecisionKind.Replace
            ? $"{decision.Path} or {decision.ReplacedBy} has changed, or the latter no longer gives every result"
            : $"{decision.Path} is not the version that it was made on, or holds nothing that it applies to";

    /// <summary>Replacements come last, since they go by what the other decisions have made of both reports.</summary>
    private Replacements Replace(List<FileReading> decisions)
    {
        var lines = decisions.ConvertAll(file => new DecisionLine(
            file.Path,
            file.Decision!,
            applied.Contains(file.Path)
        ));
        var replacements = new Replacements(
            lines.FindAll(line => !withdrawn.Contains(line.File)),
            new ReplacementRules(lines),
            path => withdrawn.Contains(path) ? null : byPath.GetValueOrDefault(path)
        );
        applied.UnionWith(replacements.InForce.Select(line => line.File));
        withdrawn.UnionWith(replacements.InForce.Select(line => line.Decision.Path!));
        return replacements;
    }

    /// <summary>The version that a decision was made on, if that is still the current one.</summary>
    private static FileReading? TargetOf(Decision decision, Dictionary<string, FileReading> among) =>
        among.GetValueOrDefault(decision.Path ?? "") is { } file
        && string.Equals(file.Sha256, decision.Sha256, StringComparison.OrdinalIgnoreCase)
            ? file
            : null;

    /// <summary>Even a scan that is withdrawn, so that its results are known if they come again.</summary>
    private bool ConfirmScan(FileReading file)
    {
        var decision = file.Decision!;
        var stands =
            !withdrawn.Contains(file.Path)
            && TargetOf(decision, asRead) is { } scan
            && decision.Confirms(scan.Path, scan.Sha256);
        if (!stands)
            return false;
        var reading = ScanConfirmation.ReadingOf(decision);
        confirmedScans[reading.Path] = byPath[reading.Path] = asRead[reading.Path] = reading;
        return true;
    }

    private bool HoldWithdrawn(FileReading file) =>
        HoldRepeats(file, new Withdrawal(file.Decision!, file.Path, TargetOf(file.Decision!, asRead)).Holding);

    /// <summary>
    /// A correction lapses with its report's version, and a new version may well have the same wrong result.
    /// </summary>
    private void HoldUncorrected(FileReading correction, IEnumerable<string> traces)
    {
        var results = new RepeatedResults(
            traces,
            "corrected-before",
            $"the registry corrected this result in an earlier copy ({correction.Path}). "
                + "It counts once registry staff correct it again or accept it, or the laboratory mends it."
        );
        HoldRepeats(correction, (read, decided) => results.Holding(read, decided));
    }

    /// <param name="holding">Gives a file, as read and as decided, with what it repeats held.</param>
    /// <returns>Whether anything was held.</returns>
    private bool HoldRepeats(FileReading decision, Func<FileReading, FileReading, FileReading?> holding)
    {
        if (withdrawn.Contains(decision.Path))
            return false;
        var held = asRead
            .Values.Where(other => !other.IsEvidence && !withdrawn.Contains(other.Path))
            .Select(other => holding(other, byPath[other.Path]))
            .OfType<FileReading>()
            .ToList();
        foreach (var repeat in held)
            byPath[repeat.Path] = repeat;
        return held.Count > 0;
    }

    private bool Apply(FileReading file)
    {
        var decision = file.Decision!;
        var target = TargetOf(decision, byPath);
        if ((decision.Path is not null && target is null) || withdrawn.Contains(file.Path))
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
            case { Kind: DecisionKind.QueryBinding, SampleId: { } sample }:
                queried.Add(sample);
                return true;
            case { Kind: DecisionKind.ConfirmBinding, SampleId: { } sample }:
                confirmed.Add(sample);
                return true;
            case { Kind: DecisionKind.CloseReview, ProcessId: { } process, Trigger: { } trigger }:
                closings.Add(Closing.By(decision, process, trigger));
                return true;
            case { Kind: DecisionKind.Waive }:
                waivers.Add(new Waiver(file.Path, decision));
                return true;

            case { Kind: DecisionKind.Accept } when target is not null && IsHeldAsWithdrawn(target):
                byPath[target.Path] = asRead[target.Path];
                return true;
            case { Kind: DecisionKind.Accept or DecisionKind.Correct }
                when target is not null && ProjectLayout.KindOf(target.Path) == SourceKind.LabReport:
                return ApplyToReport(target, decision, file.Path);
            default:
                return false;
        }
    }

    private bool ApplyToReport(FileReading target, Decision decision, string decisionFile)
    {
        var read = target.Report ?? new LabReport(ReadStatus.Refused, [], target.Findings);
        if (DecidedReport.Of(read, decision, decisionFile) is not { } report)
            return false;

        byPath[target.Path] = target with { Report = report, Status = report.Status, Findings = report.Findings };
        return true;
    }
}
