using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>What a withdrawal does to the same content under another name: it waits for registry staff.</summary>
/// <param name="file">The decision's own path.</param>
/// <param name="withdrawn">What was read from the withdrawn version, unless that has been replaced since.</param>
internal sealed class Withdrawal(Decision decision, string file, FileReading? withdrawn)
{
    public const string RepeatCode = "withdrawn-again";

    private readonly HashSet<string> results = [.. decision.Results ?? [], .. ResultsIn(withdrawn)];

    public static IEnumerable<string> ResultsIn(FileReading? report) =>
        report?.Report?.Samples.Select(sample => sample.Digest()) ?? [];

    /// <summary>A file that was withdrawn for lying in the wrong kind of folder is welcome in the right one.</summary>
    /// <param name="asRead">Another file, before any decision.</param>
    /// <param name="asDecided">The same file, after the decisions that were made before this one.</param>
    /// <returns>That file with whatever it repeats held. Null if it repeats nothing.</returns>
    public FileReading? Holding(FileReading asRead, FileReading asDecided)
    {
        var hasSameBytes = string.Equals(asRead.Sha256, decision.Sha256, StringComparison.OrdinalIgnoreCase);
        return (ProjectLayout.KindOf(decision.Path!), ProjectLayout.KindOf(asRead.Path)) switch
        {
            (SourceKind.LabReport, SourceKind.LabReport) => HoldingResults(asRead, asDecided, hasSameBytes),
            (SourceKind.Records, SourceKind.Records)
                when hasSameBytes && decision.Duplicates?.Contains(asRead.Path) == false => HoldingTable(asRead),
            _ => null,
        };
    }

    private FileReading? HoldingResults(FileReading asRead, FileReading asDecided, bool hasSameBytes)
    {
        var repeated = (asRead.Report?.Samples ?? [])
            .Where(sample => hasSameBytes || results.Contains(sample.Digest()))
            .Select(sample => new Id(sample.SampleId ?? ""))
            .ToHashSet();
        if (repeated.Count == 0)
            return null;

        var held = asDecided.Report! with
        {
            Status = ReadStatus.Held,
            Samples =
            [
                .. asDecided.Report.Samples.Select(sample =>
                    repeated.Contains(sample.SampleId ?? "") ? sample with { Status = ReadStatus.Held } : sample
                ),
            ],
            Findings =
            [
                .. repeated.Select(sample => RepeatedResult(asRead.Path, sample)),
                .. asDecided.Report.Findings,
            ],
        };
        return asDecided with { Report = held, Status = held.Status, Findings = held.Findings };
    }

    private Finding RepeatedResult(string path, Id sample) =>
        new(
            RepeatCode,
            Severity.Held,
            $"{path}, sample {sample}: this is a result that the registry withdrew ({file}). It counts only if registry staff accept it."
        )
        {
            File = path,
            SampleId = sample.TextOrNull,
        };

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
