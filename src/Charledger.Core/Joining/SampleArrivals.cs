using Charledger.Core.Labs;

namespace Charledger.Core.Joining;

/// <summary>
/// Which came first for each sample, its row or its result. No file tells that, so each join notes what is new to it.
/// </summary>
/// <param name="Listed">Samples that have had a row in <c>samples</c>.</param>
/// <param name="Unlisted">Samples whose result was there while they had never had a row.</param>
internal sealed record SampleArrivals(IReadOnlyList<Id> Listed, IReadOnlyList<Id> Unlisted)
{
    /// <summary>What these files add to it. Null if nothing.</summary>
    public SampleArrivals? NewsIn(DecidedFiles files)
    {
        // A late row whose report has gone is judged when its result comes back.
        var gone = Unlisted.Except(Reports(files).SelectMany(samples => samples));
        List<Id> listed = [.. files.SamplesWithRows.Except(Listed).Except(gone)];
        List<Id> unlisted =
        [
            .. Reports(files)
                .SelectMany(samples => samples)
                .Where(sample => !sample.IsEmpty)
                .Except([.. Listed, .. listed, .. Unlisted]),
        ];
        return listed.Count + unlisted.Count == 0 ? null : new(listed, unlisted);
    }

    /// <summary>
    /// The samples that have just got their first row, after their result, in a report that may serve several clients.
    /// Only a report whose samples all get their rows at once shows no sign of that.
    /// </summary>
    public IReadOnlyList<Id> DoubtfulBindingsIn(DecidedFiles files)
    {
        var late = Unlisted.Except(Listed).Intersect(files.SamplesWithRows).ToHashSet();
        return
        [
            .. Reports(files)
                .Where(samples => !samples.All(late.Contains))
                .SelectMany(samples => samples)
                .Where(late.Contains)
                .Distinct(),
        ];
    }

    private static IEnumerable<List<Id>> Reports(DecidedFiles files) =>
        files
            .Files.Select(file => file.Report)
            .OfType<LabReport>()
            .Select(report => report.Samples.Select(sample => new Id(sample.SampleId ?? "")).ToList());
}
