using System.Security.Cryptography;
using Charledger.Core;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Intake.Rasters;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.SoilMaps;

/// <param name="Version">That of the map, if there is one.</param>
/// <param name="IsComplete">
/// Whether the join's statements have all that the map can tell them. If not, another join is on its way.
/// </param>
internal readonly record struct Mapped(string? Version, bool IsComplete);

/// <summary>
/// Reads the points that a project's <c>temperatures.csv</c> lacks, and writes that file to the inbox like any other.
/// The join that it causes finds no point lacking, and there it ends. It runs within a join's turn, so only a person
/// can race it.
/// </summary>
internal sealed class SoilMapping(
    ProjectMaps maps,
    Inbox inbox,
    Archive archive,
    Uploads uploads,
    ProjectStates states,
    ILogger<SoilMapping> logger
)
{
    /// <summary>
    /// Whether the map was named or replaced after a project's last join. A stalled join is tried again anyway.
    /// </summary>
    public async Task<bool> IsBehindAsync(string project, CancellationToken cancel)
    {
        if (
            await maps.OfAsync(project, cancel) is not { } source
            || await states.FindAsync(project, cancel) is not { Value: { StalledChanges: 0 } state }
        )
        {
            return false;
        }

        return await source.VersionAsync(cancel) is { } version && version != state.SoilMap;
    }

    /// <summary>
    /// A new map starts no join until the next sweep, so issuing asks for itself. Null once the map has told a project
    /// all that it can.
    /// </summary>
    public async Task<Refusal?> UnreadAsync(JoinedProject project, CancellationToken cancel)
    {
        if (
            await maps.OfAsync(project.Settings.Id, cancel) is not { } source
            || new TemperatureTable(project) is not { Faults: [], Lacking.Count: > 0 } table
        )
        {
            return null;
        }

        if (await source.VersionAsync(cancel) is null)
        {
            return new(
                "temperatures-unread",
                $"Deliveries need the soil temperature map, and {source.Place} is not there. "
                    + "Tell whoever runs Charledger."
            );
        }

        return await source.UseAsync(table.UnreadFrom, cancel) is { Count: > 0 } unread
            ? new(
                "temperatures-unread",
                $"{unread.Count.Counted("point is", "points are")} still to be read from the soil "
                    + "temperature map. That takes up to ten minutes."
            )
            : null;
    }

    /// <param name="joined">Null while the project's settings are unusable.</param>
    /// <exception cref="StorageException">
    /// Points are lacking and the map cannot be had. The join then says so, and is tried again.
    /// </exception>
    public async Task<Mapped> ReadAsync(
        string project,
        Snapshot snapshot,
        JoinedProject? joined,
        CancellationToken cancel
    )
    {
        if (await maps.OfAsync(project, cancel) is not { } source)
            return new(null, IsComplete: true);

        var version = await source.VersionAsync(cancel);

        // A faulty table blocks the statements, and rewriting it would hide the fault.
        if (joined is null || new TemperatureTable(joined) is not { Faults: [], Lacking.Count: > 0 } table)
        {
            return new(version, IsComplete: true);
        }

        if (await source.UseAsync(table.FilledFrom, cancel) is not { } filled)
            return new(version, IsComplete: true);

        var before = table.Sha256 is { } sha256 ? await archive.ReadAsync(project, sha256, cancel) : null;
        await WriteAsync(project, snapshot, table.Path, filled.Over(before), cancel);
        logger.PointsMapped(project, filled.Read.Count);
        return new(version, IsComplete: false);
    }

    private async Task WriteAsync(
        string project,
        Snapshot snapshot,
        string path,
        byte[] content,
        CancellationToken cancel
    )
    {
        var read = snapshot.Current.FirstOrDefault(receipt => receipt.Version.Path == path)?.Version;
        if (read?.Sha256 == Convert.ToHexStringLower(SHA256.HashData(content)))
        {
            throw new StorageException(
                $"{path} has all that the map gives, but does not count. "
                    + "If it was withdrawn, send it again with its header alone."
            );
        }

        // A version that intake has yet to read is left alone: it brings its own join. A deleted blob is put back.
        var stored = await inbox.FindAsync(project, path, cancel);
        if (stored is null || stored.Tag == read?.InboxTag)
            await uploads.PutAsync(project, path, content, Precondition.Unchanged(stored?.Tag), cancel);
    }
}
