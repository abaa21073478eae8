using Charledger.Storage.Accounts;

namespace Charledger.Storage.Files;

/// <summary>
/// One receipt for each version of each path, and a second copy of each path's current one. A project is one partition,
/// so both are written in one transaction with the change that tells the join.
/// </summary>
internal sealed class Receipts(StorageAccount account)
{
    private const string Current = "current|";
    private const string Versions = "version|";
    private static readonly StoredFormat Format = new("receipt", 1);

    private readonly StorageTable table = account.Table(StorageLayout.Receipts);

    /// <summary>The receipt that counts for a path.</summary>
    public Task<Tagged<Receipt>?> CurrentAsync(string project, string path, CancellationToken cancel) =>
        table.ReadAsync<Receipt>(StorageKey.Of(project), CurrentKey(path), Format, cancel);

    /// <summary>The receipt for the version with this ETag, or null while there is none.</summary>
    public async Task<Receipt?> FindAsync(string project, string path, string tag, CancellationToken cancel) =>
        (await table.ReadAsync<Receipt>(StorageKey.Of(project), VersionKey(path, tag), Format, cancel))?.Value;

    /// <summary>Every version of one path, oldest first.</summary>
    public async Task<IReadOnlyList<Receipt>> HistoryAsync(string project, string path, CancellationToken cancel) =>
        [.. InOrder(await ListAsync(project, HistoryKey(path), cancel))];

    /// <summary>Every version of every path, oldest first.</summary>
    public async Task<IReadOnlyList<Receipt>> AllVersionsAsync(string project, CancellationToken cancel) =>
        [.. InOrder(await ListAsync(project, Versions, cancel))];

    public Task<IReadOnlyList<Receipt>> AllCurrentAsync(string project, CancellationToken cancel) =>
        ListAsync(project, Current, cancel);

    /// <summary>The current receipts of the paths that begin with a prefix, in any letter case, by path.</summary>
    public async Task<Page<Receipt>> PageAsync(
        string project,
        string pathPrefix,
        int size,
        string? after,
        CancellationToken cancel
    )
    {
        var page = await table.PageAsync<Receipt>(
            StorageKey.Of(project),
            Current + Caseless(pathPrefix),
            Format,
            size,
            after,
            cancel
        );
        return page with
        {
            Items =
            [
                .. page.Items.Where(receipt =>
                    receipt.Version.Path.StartsWith(pathPrefix, StringComparison.OrdinalIgnoreCase)
                ),
            ],
        };
    }

    /// <summary>
    /// Makes a receipt its path's current one, unless another has taken the place of <paramref name="replaced"/>.
    /// </summary>
    public Task<bool> TryMakeCurrentAsync(Receipt receipt, Tagged<Receipt>? replaced, CancellationToken cancel)
    {
        // Starting from the time of writing keeps revisions in order even if the table is lost and filled again.
        var revision = Math.Max(
            Math.Max(receipt.Revision, receipt.Version.Modified.UtcTicks),
            (replaced?.Value.Revision ?? 0) + 1
        );
        var current = receipt with { Revision = revision };
        return table.WriteAsync(
            StorageKey.Of(receipt.Version.Project),
            [
                RowWrite.Of(CurrentKey(receipt.Version.Path), current, Format, Precondition.Unchanged(replaced?.Tag)),
                VersionRow(current, default),
                ChangeLog.Entry(new Change(current)),
            ],
            cancel
        );
    }

    /// <summary>Keeps the receipt of a version that is not the current one.</summary>
    public Task KeepPastAsync(Receipt receipt, Precondition condition, CancellationToken cancel) =>
        table.WriteAsync(
            StorageKey.Of(receipt.Version.Project),
            [VersionRow(receipt, condition), ChangeLog.Entry(new Change(receipt))],
            cancel
        );

    /// <summary>Deletes all of a project's rows, its log of changes among them.</summary>
    public async Task DiscardAsync(string project, CancellationToken cancel) =>
        await table.DeleteAsync(
            StorageKey.Of(project),
            await table.KeysAsync(StorageKey.Of(project), "", cancel),
            cancel
        );

    public static IEnumerable<Receipt> InOrder(IEnumerable<Receipt> receipts) =>
        receipts
            .OrderBy(receipt => receipt.Version.Modified)
            .ThenBy(receipt => receipt.Revision)
            .ThenBy(receipt => receipt.Version.Path, StringComparer.Ordinal)
            .ThenBy(receipt => receipt.Version.Tag, StringComparer.Ordinal);

    private async Task<IReadOnlyList<Receipt>> ListAsync(string project, string prefix, CancellationToken cancel) =>
        [.. (await table.ListAsync<Receipt>(StorageKey.Of(project), prefix, Format, cancel)).Select(row => row.Value)];

    private static RowWrite VersionRow(Receipt receipt, Precondition condition) =>
        RowWrite.Of(VersionKey(receipt.Version.Path, receipt.Version.Tag), receipt, Format, condition);

    private static string CurrentKey(string path) => $"{Current}{Caseless(path)}|{StorageKey.Digest(path)}";

    private static string HistoryKey(string path) => $"{Versions}{StorageKey.Digest(path)}|";

    private static string VersionKey(string path, string tag) => HistoryKey(path) + StorageKey.Digest(tag);

    private static string Caseless(string path) => StorageKey.Stem(path.ToUpperInvariant());
}
