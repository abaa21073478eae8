using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Registry;

/// <summary>One of the registry's tables, and how its rows are found and written.</summary>
internal sealed record RegistryTable<TRow>(
    RecordKind Kind,
    Func<RecordSet, IReadOnlyList<TRow>> RowsIn,
    Func<IReadOnlyList<TRow>, byte[]> Write
)
    where TRow : Row;

/// <summary>A table as it is to be written.</summary>
/// <param name="Condition">That nobody has written it since it was read.</param>
internal sealed record TableDraft<TRow>(
    string Path,
    IReadOnlyList<TRow> Rows,
    byte[] Content,
    Precondition Condition,
    bool IsUnchanged
);

/// <summary>
/// Changes the registry's tables, which people may write to as well. No row or column of theirs is lost to a rewrite.
/// </summary>
internal sealed class RegistryFiles(Inbox inbox, Archive archive, Uploads uploads, ILogger<RegistryFiles> logger)
{
    /// <param name="change">
    /// Gives the rows that the table should have. It is asked again whenever another writer was first.
    /// </param>
    /// <returns>
    /// The rows that now stand in the table, or null if it has a fault and was left alone: writing it anew would drop
    /// the faulty row.
    /// </returns>
    public async Task<IReadOnlyList<TRow>?> ChangeAsync<TRow>(
        CurrentProject project,
        RegistryTable<TRow> table,
        Func<IReadOnlyList<TRow>, IReadOnlyList<TRow>> change,
        CancellationToken cancel
    )
        where TRow : Row
    {
        while (true)
        {
            if (await DraftAsync(project, table, change, cancel) is not { } draft)
                return null;
            if (
                draft.IsUnchanged
                || await uploads.PutAsync(project.Id, draft.Path, draft.Content, draft.Condition, cancel) is not null
            )
            {
                return draft.Rows;
            }
        }
    }

    /// <summary>What <see cref="ChangeAsync"/> would write. Null if the table has a fault.</summary>
    public async Task<TableDraft<TRow>?> DraftAsync<TRow>(
        CurrentProject project,
        RegistryTable<TRow> table,
        Func<IReadOnlyList<TRow>, IReadOnlyList<TRow>> change,
        CancellationToken cancel
    )
        where TRow : Row
    {
        var files = project.Calculation.Project.Files;
        var source = files.Sources.LastOrDefault(source => ProjectLayout.RegistryTableAt(source.Path) == table.Kind);
        var path = source?.Path ?? ProjectLayout.PathOf(table.Kind);

        // Deleting a blob withdraws nothing, so the archive's copy stands in for it. A version that was withdrawn
        // counts as none.
        var blob = await inbox.ReadAsync(project.Id, path, cancel);
        var before = blob?.Value
            ?? (source is null ? null : await archive.ReadAsync(project.Id, source.Sha256, cancel));
        if (source is { Withdrawn: true } && StorageKey.Sha256(before) == source.Sha256)
            before = null;

        var reading = before is null ? null : SourceReader.Read(path, before, project.Settings.Reading);
        if (reading is { Status: not ReadStatus.Accepted } or { Records.Rejected.Count: > 0 })
        {
            logger.TableLeftAlone(project.Id, path);
            return null;
        }

        var rows = change(table.RowsIn(reading?.Records ?? new()));
        var after = UnlikeWithdrawn(KeptTable.WithOtherColumns(table.Kind, before, table.Write(rows), rows), files);
        var isUnchanged = before is null ? rows.Count == 0 : after.AsSpan().SequenceEqual(before);
        return new(path, rows, after, Precondition.Unchanged(blob?.Tag), isUnchanged);
    }

    /// <summary>
    /// Rows that are entered again could give the very bytes that were withdrawn, and would not count. An empty line
    /// makes them a version of their own.
    /// </summary>
    private static byte[] UnlikeWithdrawn(byte[] content, DecidedFiles files)
    {
        var withdrawn = files
            .Decisions.Where(line => line.Decision.Kind == DecisionKind.Withdraw && !files.IsWithdrawn(line.File))
            .Select(line => line.Decision.Sha256)
            .ToHashSet();
        while (withdrawn.Contains(StorageKey.Sha256(content)))
            content = [.. content, (byte)'\n'];
        return content;
    }
}
