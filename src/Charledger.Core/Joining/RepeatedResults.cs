using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>Holds the results that registry staff found fault with, wherever they come again.</summary>
/// <param name="traces">The <see cref="ResultTrace"/> of each.</param>
/// <param name="cause">What is said of a held one.</param>
internal sealed class RepeatedResults(IEnumerable<string> traces, string code, string cause)
{
    private readonly ILookup<string, string> tracesBySample = traces.ToLookup(ResultTrace.SampleOf);

    /// <param name="asRead">A file before any decision.</param>
    /// <param name="asDecided">The same file, after the decisions that were made before.</param>
    /// <param name="repeatsAll">Whether the file is known to repeat in all its results.</param>
    /// <returns>That file with whatever it repeats held. Null if it repeats nothing.</returns>
    public FileReading? Holding(FileReading asRead, FileReading asDecided, bool repeatsAll = false)
    {
        var repeated = (asRead.Report?.Samples ?? [])
            .Where(sample => repeatsAll || IsRepeated(sample))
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
            Findings = [.. repeated.Select(sample => FindingOn(asRead.Path, sample)), .. asDecided.Report.Findings],
        };
        return asDecided with { Report = held, Status = held.Status, Findings = held.Findings };
    }

    private bool IsRepeated(LabSample result) =>
        tracesBySample[ResultTrace.SampleOf(result)].Any(trace => ResultTrace.IsRepeatedBy(trace, result));

    private Finding FindingOn(string path, Id sample) =>
        new(code, Severity.Held, $"{path}, sample {sample}: {cause}") { File = path, SampleId = sample.TextOrNull };
}
