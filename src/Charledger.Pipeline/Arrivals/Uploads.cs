using Charledger.Storage;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Arrivals;

/// <summary>
/// How the portal, the commands and the timers write a project's file. Its intake starts at once, without waiting for
/// an event.
/// </summary>
internal sealed class Uploads(Inbox inbox, InboxEvents events, ILogger<Uploads> logger)
{
    /// <returns>
    /// The ETag of the new version, by which its receipt is found, or null if the precondition failed.
    /// </returns>
    /// <exception cref="ArgumentException">The name has a <see cref="Inbox.FaultOf"/>.</exception>
    public async Task<string?> PutAsync(
        string project,
        string path,
        byte[] content,
        Precondition condition,
        CancellationToken cancel
    )
    {
        var tag = await inbox.WriteAsync(project, path, new MemoryStream(content), condition, cancel);

        // A write whose answer was lost is sent again, and then fails on its own result.
        if (
            tag is null
            && await inbox.ReadAsync(project, path, cancel) is { } stored
            && stored.Value.AsSpan().SequenceEqual(content)
        )
        {
            tag = stored.Tag;
        }

        if (tag is not null)
            await StartIntakeAsync(project, path, tag, cancel);
        return tag;
    }

    /// <summary>Streams a file of any size over whatever is at its path.</summary>
    /// <inheritdoc cref="PutAsync(string, string, byte[], Precondition, CancellationToken)"/>
    public async Task<string> PutAsync(string project, string path, Stream content, CancellationToken cancel)
    {
        // Only content of a known length goes to storage in one request, so that of two uploads at once the later wins.
        await using var whole = content.CanSeek ? null : await TemporaryFile.CopyOfAsync(content, cancel);
        var tag = await inbox.WriteAsync(project, path, whole ?? content, default, cancel)
            ?? throw new StorageException($"Storage did not take {project}/{path}.");
        await StartIntakeAsync(project, path, tag, cancel);
        return tag;
    }

    private async Task StartIntakeAsync(string project, string path, string tag, CancellationToken cancel)
    {
        try
        {
            if (Inbox.Locate($"{project}/{path}") is not null)
                await events.StartIntakeAsync(project, path, tag, isWhole: true, cancel);
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            logger.IntakeNotStarted(fault, project, path);
        }
    }
}
