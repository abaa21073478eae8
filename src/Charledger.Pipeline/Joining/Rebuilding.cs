using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Joining;

/// <summary>
/// Works a project's readings, receipts, snapshot and drafts out again from its archive, in which its decisions are
/// files like any other. It writes as intake does, so hosts may keep running. It leaves the archive, the outputs and
/// the ledger as they are.
/// </summary>
internal sealed class Rebuilding(
    Archive archive,
    Archiving archiving,
    FileIntake intake,
    CurrentRules currentRules,
    Receipts receipts,
    ChangeLog log,
    Snapshots snapshots,
    ProjectStates states,
    Joins joins,
    Attempts attempts
)
{
    private const int FilesAtOnce = 4;

    /// <summary>The statements are current once the project has settled.</summary>
    /// <returns>How many versions of files were read.</returns>
    public Task<int> RebuildAsync(string project, CancellationToken cancel) =>
        attempts.CountedAsync(
            project,
            "rebuild",
            unfinished => RebuildAsync(project, isSuspect: unfinished > 0, cancel),
            cancel
        );

    private async Task<int> RebuildAsync(string project, bool isSuspect, CancellationToken cancel)
    {
        var arrivals = (await archive.ArrivalsAsync(project, cancel))
            .Concat(await UnjoinedAsync(project, cancel))
            .GroupBy(
                arrival => (arrival.Version.Path, arrival.Version.Tag),
                (_, same) => same.MaxBy(arrival => arrival.Revision)!
            )
            .ToList();

        // The settings and the mappings come first, since the other files are read by them.
        var paths = arrivals
            .GroupBy(arrival => arrival.Version.Path)
            .ToLookup(path => ProjectLayout.KindOf(path.Key) == SourceKind.Settings || ReadingRules.ComeFrom(path.Key));
        foreach (var group in new[] { paths[true], paths[false] })
        {
            await Parallel.ForEachAsync(
                group,
                new ParallelOptions { MaxDegreeOfParallelism = FilesAtOnce, CancellationToken = cancel },
                (versions, token) => RestoreAsync(versions, isSuspect, token)
            );
        }

        await snapshots.DiscardAsync(project, cancel);
        await states.DiscardAsync(project, cancel);
        await joins.AskAsync(project, cancel);
        return arrivals.Count;
    }

    // The archive learns of an arrival from the join, so the newest are known only to their receipts.
    private async Task<IEnumerable<Arrival>> UnjoinedAsync(string project, CancellationToken cancel)
    {
        try
        {
            await log.ReadAsync(project, cancel);
            return (await receipts.AllVersionsAsync(project, cancel))
                .Concat(await receipts.AllCurrentAsync(project, cancel))
                .Select(Arrival.Of);
        }
        catch (DamagedDocumentException)
        {
            await receipts.DiscardAsync(project, cancel);
            return [];
        }
    }

    private async ValueTask RestoreAsync(
        IEnumerable<Arrival> versionsOfOnePath,
        bool isSuspect,
        CancellationToken cancel
    )
    {
        var newestFirst = versionsOfOnePath.OrderByDescending(arrival => arrival.Revision).ToList();
        await RestoreCurrentAsync(await ReadAsync(newestFirst[0], isCurrent: true, isSuspect, cancel), cancel);
        foreach (var past in newestFirst.Skip(1))
            await receipts.KeepPastAsync(await ReadAsync(past, isCurrent: false, isSuspect, cancel), default, cancel);
    }

    private async Task RestoreCurrentAsync(Receipt receipt, CancellationToken cancel)
    {
        Tagged<Receipt>? current;
        do
        {
            current = await receipts.CurrentAsync(receipt.Version.Project, receipt.Version.Path, cancel);
            if (
                current?.Value is { } rival
                && rival.Version.Tag != receipt.Version.Tag
                && rival.Revision > receipt.Revision
            )
            {
                await receipts.KeepPastAsync(receipt, default, cancel);
                return;
            }
        } while (!await receipts.TryMakeCurrentAsync(receipt, current, cancel));
    }

    private async Task<Receipt> ReadAsync(Arrival arrival, bool isCurrent, bool isSuspect, CancellationToken cancel)
    {
        var version = arrival.Version;
        if (version.Sha256.Length == 0)
            return await intake.ProvisionalAsync(version, cancel) with { At = arrival.At, Revision = arrival.Revision };

        var file = await archiving.FetchAsync(version, isSuspect, cancel);
        var rules = await currentRules.ForAsync(version.Project, version.Path, cancel);
        return isCurrent
            ? await intake.ReadAsync(file, null, rules, cancel) with
            {
                At = arrival.At,
                Revision = arrival.Revision,
            }
            : await intake.ReadPastAsync(file, arrival, rules, cancel);
    }
}
