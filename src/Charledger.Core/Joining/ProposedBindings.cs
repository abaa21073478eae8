using Charledger.Core.Batches;

namespace Charledger.Core.Joining;

/// <summary>A row of <c>samples</c> that a report implies.</summary>
/// <param name="Date">The day on which the report says that the sample was taken.</param>
/// <param name="IsInSharedReport">
/// Whether a report on it has a sample that shows no sign of being this project's.
/// </param>
/// <param name="NeedsConfirming">
/// Whether a report on it has other samples than those proposed, so that its binding will be queried.
/// </param>
internal sealed record ProposedBinding(
    string SampleId,
    string BatchId,
    DateOnly Date,
    bool IsInSharedReport,
    bool NeedsConfirming
);

/// <summary>Proposes a batch for each result that has no row, where the sample's id begins with a batch's.</summary>
internal static class ProposedBindings
{
    /// <param name="latestDay">No sample can have been taken after it.</param>
    public static List<ProposedBinding> In(JoinedProject project, DateOnly latestDay)
    {
        var results = ResultsIn(project.Files);
        var proposed = Proposals(results, project, latestDay);

        var proposedIds = proposed.Select(each => each.Sample).ToHashSet();
        var bound = project.Samples.Select(sample => sample.Row.SampleId).ToHashSet();
        var others = results.FindAll(result => !proposedIds.Contains(result.Sample));
        var mixed = others.Select(result => result.Report).ToHashSet();
        var shared = others.Where(result => !bound.Contains(result.Sample)).Select(result => result.Report).ToHashSet();
        return proposed.ConvertAll(each => new ProposedBinding(
            each.Sample.Text,
            each.Batch.Id.Text,
            each.Day,
            each.Reports.Any(shared.Contains),
            each.Reports.Any(mixed.Contains)
        ));
    }

    private static List<Result> ResultsIn(DecidedFiles files) =>
        [
            .. from file in files.Files
            from sample in file.Report?.Samples ?? []
            select new Result(file.Path, new Id(sample.SampleId ?? ""), sample.Sampled),
        ];

    /// <summary>A sample whose reports differ on its day, or whose day cannot be right, is left to a person.</summary>
    private static List<Proposal> Proposals(List<Result> results, JoinedProject project, DateOnly latestDay)
    {
        var settled = project.Files.SamplesWithRows.Concat(project.Files.SetAside).ToHashSet();
        return
        [
            .. from result in results
            where !result.Sample.IsEmpty && !settled.Contains(result.Sample)
            group result by result.Sample into sample
            let batch = BatchNamedIn(sample.Key.Text, project)
            let days = sample.Select(result => result.Sampled).OfType<DateOnly>().Distinct().ToList()
            where batch is not null && days is [var day] && day <= latestDay && !(day < batch.Start)
            orderby sample.Key
            select new Proposal(sample.Key, batch, days[0], sample.Select(result => result.Report)),
        ];
    }

    /// <summary>The longest id that ends where a word of the sample's does: B-1 is not the batch of B-14-A.</summary>
    private static Batch? BatchNamedIn(string sample, JoinedProject project) =>
        Enumerable
            .Range(1, sample.Length)
            .Reverse()
            .Where(length => EndsWord(sample, length))
            .Select(length => project.FindBatch(sample[..length]))
            .FirstOrDefault(batch => batch is not null);

    /// <summary>A number also ends at a letter, as replicates are often called B-14A and B-14B.</summary>
    private static bool EndsWord(string id, int length) =>
        length == id.Length
        || !char.IsLetterOrDigit(id[length])
        || (char.IsDigit(id[length - 1]) && char.IsLetter(id[length]));

    private sealed record Result(string Report, Id Sample, DateOnly? Sampled);

    private sealed record Proposal(Id Sample, Batch Batch, DateOnly Day, IEnumerable<string> Reports);
}
