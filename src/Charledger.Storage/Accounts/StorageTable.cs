using System.Globalization;
using System.Text;
using Azure;
using Azure.Data.Tables;

namespace Charledger.Storage.Accounts;

/// <summary>One row to write: a document as JSON, and the version of its format.</summary>
internal sealed record RowWrite(string Key, string Json, StoredFormat Format, Precondition If)
{
    public static RowWrite Of<T>(string key, T value, StoredFormat format, Precondition condition = default) =>
        new(key, StoredFormat.ToJson(value), format, condition);
}

internal sealed record TableRow<T>(string Key, T Value, string Tag, DateTimeOffset Written);

/// <summary>A row of any format, as it is stored.</summary>
internal sealed record StoredRow(string Partition, string Key, int FormatVersion, string Json);

/// <summary>A table whose rows each hold one JSON document. Callers make keys with <see cref="StorageKey"/>.</summary>
internal sealed class StorageTable(TableClient client, Func<CancellationToken, Task> prepare)
{
    private const string FormatColumn = "FormatVersion";
    private const int LongestProperty = 32_000;
    private const int LargestTransaction = 100;
    private const int LargestPage = 1000;

    public Task<Tagged<T>?> ReadAsync<T>(string partition, string key, StoredFormat format, CancellationToken cancel) =>
        SendAsync(
            async () =>
                await client.GetEntityIfExistsAsync<TableEntity>(partition, key, cancellationToken: cancel)
                    is { HasValue: true, Value: { } row }
                    ? new Tagged<T>(Document<T>(row, format), row.ETag.ToString())
                    : null,
            cancel
        );

    /// <summary>The rows whose keys begin with a prefix, in the order of their keys.</summary>
    public async Task<IReadOnlyList<TableRow<T>>> ListAsync<T>(
        string partition,
        string prefix,
        StoredFormat format,
        CancellationToken cancel
    ) =>
        await SendAsync(
            () =>
                Query(partition, prefix, "", LargestPage, null, cancel)
                    .Select(row => Row<T>(row, format))
                    .ToListAsync(cancel)
                    .AsTask(),
            cancel
        );

    /// <param name="after">The <see cref="Page{T}.Next"/> of the page before.</param>
    public Task<Page<T>> PageAsync<T>(
        string partition,
        string prefix,
        StoredFormat format,
        int size,
        string? after,
        CancellationToken cancel
    ) =>
        SendAsync(
            async () =>
            {
                var later = after is null ? "" : TableClient.CreateQueryFilter($" and RowKey gt {after}");
                var rows = await Query(partition, prefix, later, Math.Min(size + 1, LargestPage), null, cancel)
                    .Take(size + 1)
                    .ToListAsync(cancel);
                return new Page<T>(
                    [.. rows.Take(size).Select(row => Document<T>(row, format))],
                    rows.Count > size ? rows[size - 1].RowKey : null
                );
            },
            cancel
        );

    public async Task<IReadOnlyList<string>> KeysAsync(string partition, string prefix, CancellationToken cancel) =>
        await SendAsync(
            () =>
                Query(partition, prefix, "", LargestPage, [nameof(TableEntity.RowKey)], cancel)
                    .Select(row => row.RowKey)
                    .ToListAsync(cancel)
                    .AsTask(),
            cancel
        );

    /// <summary>The whole table, in the order of its keys.</summary>
    public async Task<IReadOnlyList<StoredRow>> AllRowsAsync(CancellationToken cancel)
    {
        var rows = await SendAsync(
            () => client.QueryAsync<TableEntity>(cancellationToken: cancel).ToListAsync(cancel).AsTask(),
            cancel
        );
        return
        [
            .. rows.Select(row => new StoredRow(
                row.PartitionKey,
                row.RowKey,
                row.GetInt32(FormatColumn) ?? 0,
                JsonOf(row)
            )),
        ];
    }

    /// <summary>Adds those of the rows that it lacks.</summary>
    public async Task AddMissingAsync(IEnumerable<StoredRow> rows, CancellationToken cancel)
    {
        var present = (await AllRowsAsync(cancel)).Select(row => (row.Partition, row.Key));
        var missing = rows.ExceptBy(present, row => (row.Partition, row.Key));
        foreach (
            var batch in missing
                .GroupBy(row => row.Partition)
                .SelectMany(partition => partition.Chunk(LargestTransaction))
        )
        {
            await WriteAsync(
                batch[0].Partition,
                [.. batch.Select(row => new RowWrite(row.Key, row.Json, new("", row.FormatVersion), default))],
                cancel
            );
        }
    }

    /// <summary>Writes up to 100 rows of one partition, all or none.</summary>
    /// <returns>
    /// False if a precondition failed. It may have failed on this very write, if its answer was lost and it was sent
    /// again.
    /// </returns>
    public Task<bool> WriteAsync(string partition, IReadOnlyList<RowWrite> rows, CancellationToken cancel) =>
        SubmitAsync([.. rows.Select(row => Action(partition, row))], cancel);

    /// <summary>Deletes those of the rows that exist.</summary>
    public async Task DeleteAsync(string partition, IEnumerable<string> keys, CancellationToken cancel)
    {
        foreach (var batch in keys.Chunk(LargestTransaction))
        {
            if (
                await SubmitAsync(
                    [
                        .. batch.Select(key => new TableTransactionAction(
                            TableTransactionActionType.Delete,
                            new TableEntity(partition, key),
                            ETag.All
                        )),
                    ],
                    cancel
                )
            )
            {
                continue;
            }

            foreach (var key in batch)
                await SendAsync(() => client.DeleteEntityAsync(partition, key, ETag.All, cancel), cancel);
        }
    }

    private Task<bool> SubmitAsync(TableTransactionAction[] actions, CancellationToken cancel) =>
        SendAsync(
            async () =>
            {
                try
                {
                    await client.SubmitTransactionAsync(actions, cancel);
                    return true;
                }
                catch (RequestFailedException refusal)
                    when (refusal.ErrorCode
                            is "EntityAlreadyExists"
                                or "UpdateConditionNotSatisfied"
                                or "ResourceNotFound"
                                or "EntityNotFound"
                    )
                {
                    return false;
                }
            },
            cancel
        );

    // Keys are ASCII, so every key with the prefix sorts below the prefix followed by any letter beyond ASCII.
    private AsyncPageable<TableEntity> Query(
        string partition,
        string prefix,
        string alsoWhere,
        int pageSize,
        string[]? columns,
        CancellationToken cancel
    )
    {
        var filter = TableClient.CreateQueryFilter(
            $"PartitionKey eq {partition} and RowKey ge {prefix} and RowKey lt {prefix + '¡'}"
        );
        return client.QueryAsync<TableEntity>(filter + alsoWhere, pageSize, columns, cancel);
    }

    private static TableTransactionAction Action(string partition, RowWrite write)
    {
        var row = new TableEntity(partition, write.Key) { [FormatColumn] = write.Format.Version };
        foreach (var (index, part) in write.Json.Chunk(LongestProperty).Index())
            row[JsonColumn(index)] = new string(part);
        return write.If switch
        {
            { MustBeAbsent: true } => new(TableTransactionActionType.Add, row),
            { Tag: { } tag } => new(TableTransactionActionType.UpdateReplace, row, new ETag(tag)),
            _ => new(TableTransactionActionType.UpsertReplace, row),
        };
    }

    private static TableRow<T> Row<T>(TableEntity row, StoredFormat format) =>
        new(row.RowKey, Document<T>(row, format), row.ETag.ToString(), row.Timestamp!.Value);

    private static T Document<T>(TableEntity row, StoredFormat format)
    {
        format.Admit(row.GetInt32(FormatColumn) ?? throw new DamagedDocumentException(format));
        return format.FromJson<T>(JsonOf(row));
    }

    private static string JsonOf(TableEntity row)
    {
        var json = new StringBuilder();
        for (var index = 0; row.GetString(JsonColumn(index)) is { } part; index++)
            json.Append(part);
        return json.ToString();
    }

    private static string JsonColumn(int index) => string.Create(CultureInfo.InvariantCulture, $"Json{index}");

    private async Task<T> SendAsync<T>(Func<Task<T>> request, CancellationToken cancel)
    {
        await prepare(cancel);
        return await StorageException.GuardAsync($"the table {client.Name}", request, cancel);
    }
}
