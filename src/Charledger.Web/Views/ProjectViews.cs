using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Pipeline;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;

namespace Charledger.Web.Views;

/// <summary>
/// Stores a project's view after each join, in one write. An instance downloads each version once, and then only asks
/// whether it has changed.
/// </summary>
internal sealed class ProjectViews(StorageAccount account, Ledgers ledgers, VersionedCache cache, TimeProvider clock)
    : IJoinFollower
{
    private static readonly StoredFormat Format = new("portal-view", 1);

    private readonly Container blobs = account.Container(StorageLayout.Derived);

    public string Failure => "The portal's lists could not be stored.";

    public async Task FollowAsync(Joined joined, CancellationToken cancel)
    {
        var debts = Debt.AllOf((await ledgers.ReadAsync(joined.State.Id, cancel)).Ledger, joined.State.Credits());
        var packed = await OwnThread.RunAsync(() => ViewOf(joined, debts).Pack());
        await blobs.WriteAsync(Name(joined.State.Id), packed, new(Format: Format), cancel);
    }

    /// <returns>An empty view before the project's first join.</returns>
    public async Task<ProjectView> FindAsync(string project, CancellationToken cancel) =>
        await blobs.FindAsync(Name(project), cancel) is { } blob
            ? await cache.GetAsync(("view", project), blob.Tag, () => LoadAsync(project), view => view.Size)
            : new ProjectView();

    private async Task<ProjectView> LoadAsync(string project) =>
        await blobs.ReadAsync(Name(project), Format, CancellationToken.None) is { } blob
            ? Format.Parse(() => ProjectView.Unpack(blob.Value, blob.Tag))
            : new ProjectView();

    private ProjectView ViewOf(Joined joined, IReadOnlyList<Debt> debts)
    {
        var view = new ProjectView();
        var redaction = new DeveloperRedaction(joined.Snapshot, joined.Calculation?.Project);
        view.Add(ViewLists.JoinedAt, [joined.State.JoinedAt], _ => "");
        var findings = TodoList.FindingsOf(joined.Statements);
        FileLists.AddTo(view, joined, findings, redaction);
        EvidenceLists.AddTo(view, joined);
        if (joined.Calculation is { } calculation)
        {
            StatementLists.AddTo(view, calculation, joined.Statements, redaction);
            TodoList.AddTo(view, findings, debts, redaction);
            SampleLists.AddTo(view, calculation.Project, findings);
            var lines = BatchLists.AddTo(view, calculation, joined.Statements, redaction);
            SamplingLists.AddTo(view, calculation, lines, clock.Today());
            TemperatureLists.AddTo(view, calculation);
            ActivityLists.AddTo(view, calculation);

            // East of Greenwich it may be tomorrow already.
            var proposed = ProposedBindings.In(calculation.Project, latestDay: clock.Today().AddDays(1));
            view.Add(ViewLists.Proposed(Role.Registry), proposed, each => each.SampleId, each => each.BatchId);
            view.Add(
                ViewLists.Proposed(Role.Developer),
                proposed.Where(each => !each.IsInSharedReport),
                each => each.SampleId,
                each => each.BatchId
            );
        }

        return view;
    }

    private static string Name(string project) => $"{project}/portal-view";
}
