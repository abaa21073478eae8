using Charledger.Storage.Accounts;

namespace Charledger.Storage.Projects;

/// <summary>The list of projects. Only a project's join writes its row.</summary>
internal sealed class ProjectStates(StorageAccount account)
{
    private const string Partition = "project";
    private static readonly StoredFormat Format = new("project-state", 1);

    private readonly StorageTable table = account.Table(StorageLayout.Projects);

    /// <returns>Null before the project's first join.</returns>
    public Task<Tagged<ProjectState>?> FindAsync(string project, CancellationToken cancel) =>
        table.ReadAsync<ProjectState>(Partition, StorageKey.Of(project), Format, cancel);

    public async Task<IReadOnlyList<ProjectState>> ListAsync(CancellationToken cancel) =>
        [.. (await table.ListAsync<ProjectState>(Partition, "", Format, cancel)).Select(row => row.Value)];

    /// <returns>False if the stored state is no longer <paramref name="replaced"/>.</returns>
    public Task<bool> TrySaveAsync(ProjectState state, Tagged<ProjectState>? replaced, CancellationToken cancel) =>
        table.WriteAsync(
            Partition,
            [RowWrite.Of(StorageKey.Of(state.Id), state, Format, Precondition.Unchanged(replaced?.Tag))],
            cancel
        );

    public Task DiscardAsync(string project, CancellationToken cancel) =>
        table.DeleteAsync(Partition, [StorageKey.Of(project)], cancel);
}
