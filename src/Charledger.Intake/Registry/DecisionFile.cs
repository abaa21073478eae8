using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using static System.FormattableString;

namespace Charledger.Intake.Registry;

/// <summary>Reads and writes <c>decisions/*.json</c>.</summary>
internal static class DecisionFile
{
    public static byte[] Write(Decision decision) => StrictJson.Write(decision);

    public static FileReading Read(string path, string sha256, byte[] bytes)
    {
        var (decision, faults) = StrictJson.Read<Decision>(bytes, Decision.CurrentFormatVersion, Faults);
        return decision is null
            ? Refused(path, sha256, faults)
            : new(path, sha256, ReadStatus.Accepted, [])
            {
                Decision = decision with { Sha256 = decision.Sha256?.ToLowerInvariant() },
            };
    }

    /// <summary>A decision that cannot be read may be one that lowers the credits, so it blocks.</summary>
    public static FileReading Refused(string path, string sha256, IEnumerable<string> faults) =>
        new(
            path,
            sha256,
            ReadStatus.Refused,
            [
                .. faults.Select(fault => new Finding("unreadable-decision", Severity.Blocking, $"{path}: {fault}")
                {
                    File = path,
                }),
            ]
        );

    /// <summary>What would make a decision unreadable, in sentences.</summary>
    public static IEnumerable<string> Faults(Decision decision)
    {
        foreach (var (key, _) in Needs(decision).Where(need => string.IsNullOrWhiteSpace(need.Value)))
            yield return $"a decision of the kind {decision.Kind.Word()} needs {key}. Add it.";

        if (decision.Sha256 is { Length: > 0 } hash && (hash.Length != 64 || !hash.All(char.IsAsciiHexDigit)))
            yield return "sha256 is not 64 hexadecimal digits. Copy it from the file's receipt.";
        if (decision is { Kind: not DecisionKind.Correct, Values.Count: > 0 })
        {
            yield return $"a decision of the kind {decision.Kind.Word()} changes no values. "
                + "Remove them, or make its kind correct.";
        }

        if (decision.Kind != DecisionKind.Replace && decision is not { ReplacedBy: null, ReplacedBySha256: null })
            yield return "only a replacement has replacedBy and replacedBySha256. Remove them, or make its kind replace.";

        if (decision is { Kind: not DecisionKind.ConfirmScan, Scan: not null })
            yield return "only a decision of the kind confirm-scan has a scan. Remove it.";

        var namesWhatIsWaived = decision is not { Requirement: null, Part: null, BatchId: null, Period: null };
        if (decision.Kind != DecisionKind.Waive && namesWhatIsWaived)
            yield return "only a waiver names a requirement, a part, a batch_id or a period. Remove them.";
        if (decision is { Kind: DecisionKind.Waive } and not { SampleId: null, Trigger: null, Path: null })
            yield return "a waiver covers a process, a batch or a period, and no sample or file. Remove those.";

        var confirmed =
            from sample in decision.Scan?.Report.Samples ?? []
            where sample.Status == ReadStatus.Accepted
            from entry in sample.Values
            select KeyValuePair.Create(entry.Key, entry.Value.Value);
        foreach (var (key, value) in confirmed.Concat(decision.Values ?? new Dictionary<LabKey, double>()))
        {
            if (LabQuantity.Of(key) is var quantity && !(value >= 0 && value <= quantity.Maximum))
                yield return Invariant($"values.{quantity.Name} is {value}, but must be from 0 to {quantity.Maximum}.");
        }
    }

    private static (string Key, string? Value)[] Needs(Decision decision)
    {
        (string, string?)[] always = [("reason", decision.Reason), ("by", decision.By)];
        (string, string?)[] file = [("path", decision.Path), ("sha256", decision.Sha256)];
        return decision.Kind switch
        {
            DecisionKind.Correct =>
            [
                .. always,
                .. file,
                ("sample_id", decision.SampleId),
                ("values", decision.Values is { Count: > 0 } ? "given" : null),
            ],
            DecisionKind.SetAside or DecisionKind.QueryBinding or DecisionKind.ConfirmBinding =>
            [
                .. always,
                ("sample_id", decision.SampleId),
            ],
            DecisionKind.CloseReview =>
            [
                .. always,
                ("process_id", decision.ProcessId),
                ("trigger", decision.Trigger?.Word()),
            ],
            DecisionKind.ConfirmScan =>
            [
                .. always,
                .. file,
                ("scan", decision.Scan is { Report.Samples.Count: > 0 } ? "given" : null),
            ],
            DecisionKind.Waive => [.. always, ("requirement", decision.Requirement)],
            DecisionKind.Replace =>
            [
                .. always,
                .. file,
                ("replacedBy", decision.ReplacedBy),
                ("replacedBySha256", decision.ReplacedBySha256),
            ],
            _ => [.. always, .. file],
        };
    }
}
