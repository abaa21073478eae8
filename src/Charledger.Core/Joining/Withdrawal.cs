using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>What a withdrawal does to the same content under another name: it waits for registry staff.</summary>
/// <param name="file">The decision's own path.</param>
/// <param name="withdrawn">What was read from the withdrawn version, unless that has been replaced since.</param>
internal sealed class Withdrawal(Decision decision, string file, FileReading? withdrawn)
{
    public const string RepeatCode = "withdrawn-again";

    private readonly RepeatedResults results = new(
        [.. decision.Results ?? [], .. ResultsIn(withdrawn)],
        RepeatCode,
        $"this is a result that the registry withdrew ({file}). It counts only if registry staff accept it."
    );

    /// <summary>Such a report is for registry staff to withdraw, or a laboratory could take back a poor result.</summary>
    public static bool MayHoldResults(LabReport? report, IEnumerable<Finding> findings) =>
        report is { Samples.Count: > 0 } || findings.Any(finding => finding.Severity == Severity.Blocking);

    public static IEnumerable<string> ResultsIn(FileReading? report) =>
        report?.Report?.Samples.Select(ResultTrace.Of) ?? [];

    /// <summary>A file that was withdrawn for lying in the wrong kind of folder is welcome in the right one.</summary>
    /// <param name="asRead">Another file, before any decision.</param>
    /// <param name="asDecided">The same file, after the decisions that were made before this one.</param>
    /// <returns>That file with whatever it repeats held. Null if it repeats nothing.</returns>
    public FileReading? Holding(FileReading asRead, FileReading asDecided)
    {
        var hasSameBytes = string.Equals(asRead.Sha256, decision.Sha256, StringComparison.OrdinalIgnoreCase);
        return (ProjectLayout.KindOf(decision.Path!), ProjectLayout.KindOf(asRead.Path)) switch
        {
            (SourceKind.LabReport, SourceKind.LabReport) => results.Holding(
                asRead,
                asDecided,
                repeatsAll: hasSameBytes
            ),
            (SourceKind.Records, SourceKind.Records)
                when hasSameBytes && decision.Duplicates?.Contains(asRead.Path) == false => HoldingTable(asRead),
            _ => null,
        };
    }

    // Its rows may be loads or charges, so neither counting them nor leaving them out is safe.
    private FileReading HoldingTable(FileReading table)
    {
        var message =
            $"{table.Path}: this is the same file as {decision.Path}, which the registry withdrew. "
            + "Replace it with a mended one, or ask registry staff to accept or withdraw it.";
        return new(
            table.Path,
            table.Sha256,
            ReadStatus.Held,
            [new(RepeatCode, Severity.Blocking, message) { File = table.Path }]
        );
    }
}
