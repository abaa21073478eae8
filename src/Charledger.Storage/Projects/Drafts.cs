using Charledger.Core.Statements;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Projects;

/// <summary>
/// Each period's statement so far, by its hash. A hash always means the same statement, so a reader may cache it.
/// </summary>
internal sealed class Drafts(StorageAccount account)
{
    private static readonly StoredFormat Format = new("draft", 1);

    // Long enough for a page that was opened on a draft, and for a join that has written one and not yet named it.
    private static readonly TimeSpan KeptAfterReplacement = TimeSpan.FromHours(1);

    private readonly Container blobs = account.Container(StorageLayout.Derived);

    public Task SaveAsync(string project, string hash, Statement statement, CancellationToken cancel) =>
        blobs.WritePackedAsync(Folder(project) + hash, statement, Format, default, cancel);

    /// <returns>Null for a draft that was replaced a while ago.</returns>
    public async Task<Statement?> FindAsync(string project, string hash, CancellationToken cancel) =>
        (await blobs.ReadPackedAsync<Statement>(Folder(project) + StorageKey.Of(hash), Format, cancel))?.Value;

    /// <summary>Deletes the drafts that were written well before the project's current ones.</summary>
    public async Task PruneAsync(ProjectState state, CancellationToken cancel)
    {
        var stored = (await blobs.ListAsync(Folder(state.Id), cancel)).ToLookup(blob =>
            state.Periods.Any(period => blob.Name == Folder(state.Id) + period.Hash)
        );
        if (!stored[true].Any())
            return;

        var cutoff = stored[true].Max(blob => blob.Modified) - KeptAfterReplacement;
        foreach (var blob in stored[false].Where(blob => blob.Modified < cutoff))
            await blobs.DeleteAsync(blob.Name, Precondition.Unchanged(blob.Tag), cancel);
    }

    private static string Folder(string project) => $"{project}/drafts/";
}
