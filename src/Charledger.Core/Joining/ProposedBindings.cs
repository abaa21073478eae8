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
        var files = project.Files;
        var settled = files.SamplesWithRows.Concat(files.SetAside).ToHashSet();
        var results = files
            .Files.Where(file => file.Report is not null)
            .SelectMany(
                file => file.Report!.Samples,
                (file, sample) => (file.Path, Id: new Id(sample.SampleId ?? ""), sample.Sampled)
            )
            .ToList();
        var proposed = (
            from result in results
            where !result.Id.IsEmpty && !settled.Contains(result.Id)
            group result by result.Id into sample
            let batch = BatchNamedIn(sample.Key.Text, project)
            let days = sample.Select(result => result.Sampled).OfType<DateOnly>().Distinct().ToList()
            where batch is not null && days is [var day] && day <= latestDay && !(day < batch.Start)
            select (Id: sample.Key, Batch: batch, Day: days[0], Reports: sample.Select(result => result.Path))
        ).ToList();

        var bound = project
            .Batches.SelectMany(batch => batch.Samples)
            .Select(sample => sample.Row.SampleId)
            .ToHashSet();
        var others = results
            .ExceptBy(proposed.Select(each => each.Id), result => result.Id)
            .Select(result => result.Id)
            .ToHashSet();
        var mixed = ReportsWith(others.Contains);
        var shared = ReportsWith(id => others.Contains(id) && !bound.Contains(id));
        return
        [
            .. proposed
                .OrderBy(each => each.Id)
                .Select(each => new ProposedBinding(
                    each.Id.Text,
                    each.Batch.Id.Text,
                    each.Day,
                    each.Reports.Any(shared.Contains),
                    each.Reports.Any(mixed.Contains)
                )),
        ];

        HashSet<string> ReportsWith(Func<Id, bool> isMeant) =>
            [.. results.Where(result => isMeant(result.Id)).Select(result => result.Path)];
    }

    /// <summary>The longest id that ends where a word of the sample's does: B-1 is not the batch of B-14-A.</summary>
    private static Batch? BatchNamedIn(string sample, JoinedProject project) =>
        Enumerable
            .Range(1, sample.Length)
            .Reverse()
            .Where(length => length == sample.Length || !char.IsLetterOrDigit(sample[length]))
            .Select(length => project.FindBatch(sample[..length]))
            .FirstOrDefault(batch => batch is not null);
}
