using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Sources;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;

namespace Charledger.Pipeline.Joining;

/// <summary>
/// Keeps a developer from claiming another client's sample out of a shared report. A doubtful binding is queried by a
/// decision, a file like any other, so that a statement still follows from the files alone.
/// </summary>
internal sealed class LateBindings(SampleArrivalLog arrivals, Inbox inbox, FileIntake intake, TimeProvider clock)
{
    private const string Reason =
        "It got its row in samples after its result came in, and its report may hold other clients' samples.";

    /// <returns>Whether any binding was queried, which this join's statements do not yet know.</returns>
    public async Task<bool> QueryAsync(Joined joined, CancellationToken cancel)
    {
        if (joined.Calculation?.Project.Files is not { } files)
            return false;

        var project = joined.State.Id;
        var known = await arrivals.ReadAsync(project, cancel);
        var paths = files.Sources.Select(source => source.Path).ToHashSet();
        var unqueried = known.DoubtfulBindingsIn(files).Where(sample => !paths.Contains(PathOf(sample))).ToList();
        foreach (var sample in unqueried)
        {
            var query = new Decision(DecisionKind.QueryBinding, Reason, By: nameof(Charledger), clock.GetUtcNow())
            {
                SampleId = sample.Text,
            };
            await inbox.WriteAsync(
                project,
                PathOf(sample),
                new MemoryStream(DecisionFile.Write(query)),
                Precondition.Absent,
                cancel
            );
            await intake.TakeInAsync(project, PathOf(sample), isWhole: true, cancel);
        }

        // Once a sample is noted as listed it is never doubted again, so that waits until its query counts.
        if (unqueried.Count == 0 && known.NewsIn(files) is { } news)
            await arrivals.AddAsync(project, news, cancel);
        return unqueried.Count > 0;
    }

    private static string PathOf(Id sample) =>
        $"{ProjectLayout.DecisionsFolder}/{DecisionKind.QueryBinding.Word()}-{StorageKey.Digest(sample.Text.ToUpperInvariant())[..12]}.json";
}
