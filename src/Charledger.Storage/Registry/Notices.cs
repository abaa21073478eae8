using System.Globalization;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Registry;

/// <summary>
/// All projects' notices are one partition, so a notice and its place in the webhook's queue are one transaction, and
/// that queue is one query.
/// </summary>
internal sealed class Notices(StorageAccount account)
{
    private const string Partition = "notice";
    private const string Unposted = "unposted|";
    private static readonly StoredFormat Format = new("notice", Notice.CurrentFormatVersion);

    private readonly StorageTable table = account.Table(StorageLayout.Registry);

    /// <summary>Does nothing if a notice with this id is stored already.</summary>
    public Task AddAsync(Notice notice, bool toPost, CancellationToken cancel)
    {
        // Tables sort upwards only, so the time counts down.
        var listed = string.Create(
            CultureInfo.InvariantCulture,
            $"{ListOf(notice.Project)}{DateTimeOffset.MaxValue.UtcTicks - notice.At.UtcTicks:D19}|{notice.Id}"
        );
        RowWrite[] rows =
        [
            RowWrite.Of(KeyOfId(notice.Id), listed, Format, Precondition.Absent),
            RowWrite.Of(listed, notice, Format),
        ];
        return table.WriteAsync(
            Partition,
            toPost ? [.. rows, Queued(new(notice, 0, notice.At), default)] : rows,
            cancel
        );
    }

    /// <summary>
    /// For a state that may come back, such as a period's being ready. It is news whenever it differs from the last.
    /// </summary>
    public async Task AddIfChangedAsync(string subject, Notice notice, bool toPost, CancellationToken cancel)
    {
        var key = $"last|{StorageKey.Digest([notice.Project, subject])}";
        var last = (await table.ReadAsync<Notice>(Partition, key, Format, cancel))?.Value;
        if (last?.Message == notice.Message)
            return;

        var next = last is null ? notice : notice with { Id = StorageKey.Digest([last.Id, notice.Id]) };
        await AddAsync(next, toPost, cancel);
        await table.WriteAsync(Partition, [RowWrite.Of(key, next, Format)], cancel);
    }

    public async Task<bool> HasAsync(string id, CancellationToken cancel) =>
        await table.ReadAsync<string>(Partition, KeyOfId(id), Format, cancel) is not null;

    public Task<Page<Notice>> NewestAsync(string project, int size, string? after, CancellationToken cancel) =>
        table.PageAsync<Notice>(Partition, ListOf(project), Format, size, after, cancel);

    /// <summary>The notices that wait for the webhook, oldest first.</summary>
    public Task<IReadOnlyList<TableRow<UnpostedNotice>>> UnpostedAsync(CancellationToken cancel) =>
        table.ListAsync<UnpostedNotice>(Partition, Unposted, Format, cancel);

    /// <summary>
    /// Counts an attempt and sets the time of the next one. False if another host has made this attempt its own.
    /// </summary>
    public Task<bool> TryBeginAttemptAsync(
        TableRow<UnpostedNotice> waiting,
        DateTimeOffset next,
        CancellationToken cancel
    ) =>
        table.WriteAsync(
            Partition,
            [
                Queued(
                    waiting.Value with
                    {
                        Attempts = waiting.Value.Attempts + 1,
                        Due = next,
                    },
                    Precondition.Unchanged(waiting.Tag)
                ),
            ],
            cancel
        );

    public Task StopPostingAsync(TableRow<UnpostedNotice> waiting, CancellationToken cancel) =>
        table.DeleteAsync(Partition, [waiting.Key], cancel);

    private static RowWrite Queued(UnpostedNotice waiting, Precondition condition) =>
        RowWrite.Of(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{Unposted}{waiting.Notice.At.UtcTicks:D19}|{waiting.Notice.Id}"
            ),
            waiting,
            Format,
            condition
        );

    private static string KeyOfId(string id) => $"id|{id}";

    private static string ListOf(string project) => $"project|{StorageKey.Of(project)}|";
}
