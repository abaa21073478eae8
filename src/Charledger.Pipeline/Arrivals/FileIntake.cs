using Charledger.Intake;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.Scans;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Arrivals;

internal enum IntakeOutcome
{
    Stored,

    /// <summary>The version has its receipt already, or the blob is gone.</summary>
    NothingNew,

    /// <summary>The blob is empty, and its writer may not have finished.</summary>
    Empty,
}

/// <summary>
/// Archives a file, reads it, stores its receipt and wakes the join. Each of its operations is safe to repeat.
/// </summary>
internal sealed class FileIntake(
    Inbox inbox,
    Archiving archiving,
    GuardedReader reader,
    ReceiptWriter writer,
    Receipts receipts,
    CurrentRules currentRules,
    IssuedSettings issued,
    Joins joins,
    Recognising recognising,
    TimeProvider clock,
    ILogger<FileIntake> logger
)
{
    public async Task<IntakeOutcome> TakeInAsync(string project, string path, bool isWhole, CancellationToken cancel)
    {
        using var trace = Telemetry.Trace("intake", project, path);
        var current = await receipts.CurrentAsync(project, path, cancel);
        var isEmpty = false;
        var file = await archiving.KeepAsync(
            project,
            path,
            blob =>
            {
                var isNew = !HasReceipt(blob, current?.Value);
                isEmpty = isNew && blob.Size == 0 && !isWhole;
                return isNew && !isEmpty;
            },
            cancel
        );
        if (isEmpty)
            return IntakeOutcome.Empty;

        // A file that was archived but never read is still owed its reading once its blob has been deleted.
        if (file is null && current?.Value is { IsProvisional: true, Version: { Sha256.Length: > 0 } owed })
            file = await archiving.FetchAsync(owed, isSuspect: true, cancel);
        if (file is null)
            return await NothingNewAsync(project, cancel);

        await writer.CommitAsync(
            await ReadAsync(file, current?.Value, await currentRules.ForAsync(project, path, cancel), cancel),
            current,
            cancel
        );
        await joins.WakeAsync(project, cancel);
        return IntakeOutcome.Stored;
    }

    /// <summary>
    /// Gives a file that could not be taken in a receipt that says so, and that blocks until the file has been read.
    /// </summary>
    public async Task<IntakeOutcome> RefuseAsync(string project, string path, string cause, CancellationToken cancel)
    {
        var current = await receipts.CurrentAsync(project, path, cancel);
        if (await inbox.FindAsync(project, path, cancel) is not { } blob || blob.Tag == current?.Value.Version.InboxTag)
            return await NothingNewAsync(project, cancel);

        logger.IntakeFailed(project, path, cause);
        var version = (await TryArchiveAsync(blob, cancel))?.Version ?? blob.WithHash("");
        await writer.CommitAsync(await ProvisionalAsync(version, cancel), current, cancel);
        await joins.WakeAsync(project, cancel);
        return IntakeOutcome.Stored;
    }

    /// <summary>
    /// Reads those of a path's versions from the archive that have become <see cref="Staleness">stale</see>.
    /// </summary>
    public async Task ReadAgainAsync(string project, string path, bool isSuspect, CancellationToken cancel)
    {
        var rules = await currentRules.ForAsync(project, path, cancel);
        if (await receipts.CurrentAsync(project, path, cancel) is not { } current)
            return;

        foreach (var past in await receipts.HistoryAsync(project, path, cancel))
        {
            if (
                past.IsOfAnotherRelease()
                && past.Version.Tag != current.Value.Version.Tag
                && past.Revision < current.Value.Revision
            )
            {
                var earlier = await archiving.FetchAsync(past.Version, isSuspect, cancel);
                await receipts.KeepPastAsync(
                    await ReadPastAsync(earlier, Arrival.Of(past), rules, cancel),
                    default,
                    cancel
                );
            }
        }
        if (!current.Value.IsStale(rules))
            return;

        // If this write loses, a newer version has come, and the join checks that one in its turn.
        var file = await archiving.FetchAsync(current.Value.Version, isSuspect, cancel);
        await receipts.TryMakeCurrentAsync(await ReadAsync(file, current.Value, rules, cancel), current, cancel);
    }

    /// <summary>A version that has been replaced is not held to the ledger, which has grown since.</summary>
    public async Task<Receipt> ReadPastAsync(
        ArchivedFile file,
        Arrival arrival,
        ReadingRules rules,
        CancellationToken cancel
    )
    {
        var reading = await reader.ReadAsync(file, rules, cancel);
        var fingerprint = rules.Fingerprint(file.Version.Path);
        return await writer.DraftAsync(file.Version, arrival.At, reading, fingerprint, cancel) with
        {
            Revision = arrival.Revision,
        };
    }

    /// <param name="before">
    /// The path's receipt so far. Its reading is kept if nothing that it depends on has changed.
    /// </param>
    public async Task<Receipt> ReadAsync(
        ArchivedFile file,
        Receipt? before,
        ReadingRules rules,
        CancellationToken cancel
    )
    {
        var version = file.Version;
        var at = before is not null && before.Version.Tag == version.Tag ? before.At : clock.GetUtcNow();
        if (before is { IsProvisional: false } && before.Version.Sha256 == version.Sha256 && !before.IsStale(rules))
            return before with { Version = version, At = at, Revision = 0 };

        var reading = await issued.GuardAsync(version.Project, await reader.ReadAsync(file, rules, cancel), cancel);
        if (reading.Report?.ScannedPages is { } scanned)
            await recognising.SoFarAsync(version, scanned, cancel);
        return await writer.DraftAsync(version, at, reading, rules.Fingerprint(version.Path), cancel);
    }

    public async Task<Receipt> ProvisionalAsync(FileVersion version, CancellationToken cancel)
    {
        var reading = GuardedReader.Unread(
            version,
            "intake-failed",
            "storage kept failing on this file, or the machine was short of memory, so it has not been read. "
                + "It is tried again every ten minutes. If this stays, upload it again."
        );
        return await writer.DraftAsync(version, clock.GetUtcNow(), reading, "", cancel) with { IsProvisional = true };
    }

    private static bool HasReceipt(InboxFile blob, Receipt? current) =>
        current is { IsProvisional: false } && current.Version.InboxTag == blob.Tag;

    // An earlier attempt may have stored the receipt and died before it woke the join.
    private async Task<IntakeOutcome> NothingNewAsync(string project, CancellationToken cancel)
    {
        await joins.WakeIfChangedAsync(project, cancel);
        return IntakeOutcome.NothingNew;
    }

    private async Task<ArchivedFile?> TryArchiveAsync(InboxFile blob, CancellationToken cancel)
    {
        try
        {
            return await archiving.KeepAsync(blob.Project, blob.Path, found => found.Tag == blob.Tag, cancel);
        }
        catch (StorageException)
        {
            return null;
        }
    }
}
