using System.Text.Json;
using Charledger.Core.Sources;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Arrivals;

/// <summary>
/// Turns word of a blob into an intake. Events repeat, overtake each other and get lost, so one is taken only as a hint
/// to look at its path as that is now.
/// </summary>
internal sealed class InboxEvents(
    Inbox inbox,
    Receipts receipts,
    FileIntake intake,
    IOrchestrations orchestrations,
    Pacing pacing,
    Telemetry telemetry,
    ILogger<InboxEvents> logger
)
{
    public const string BlobPath = StorageLayout.Inbox + "/{name}";

    /// <summary>Where the Functions runtime puts an event on which the blob trigger has failed five times.</summary>
    public const string PoisonQueue = "webjobs-blobtrigger-poison";

    public async Task BlobWrittenAsync(string blobName, CancellationToken cancel)
    {
        if (!blobName.Contains('/'))
            logger.OutsideProjects(blobName);
        if (
            Inbox.Locate(blobName) is not var (project, path)
            || await inbox.FindAsync(project, path, cancel) is not { } file
        )
        {
            return;
        }

        if ((await receipts.CurrentAsync(project, path, cancel))?.Value.Version.InboxTag != file.Tag)
            await StartIntakeAsync(project, path, file.Tag, isWhole: false, cancel);
    }

    /// <summary>
    /// Gives the file a receipt here and now, since starting its orchestration is what has kept failing.
    /// </summary>
    public async Task PoisonedAsync(string message, CancellationToken cancel)
    {
        var poison = JsonSerializer.Deserialize<PoisonMessage>(message);
        if (
            poison is not { ContainerName: StorageLayout.Inbox, BlobName: { } name }
            || Inbox.Locate(name) is not var (project, path)
        )
        {
            return;
        }

        logger.PoisonMessage(name);
        telemetry.Poisoned();
        try
        {
            await intake.TakeInAsync(project, path, isWhole: true, cancel);
        }
        catch (StorageException fault)
        {
            await intake.RefuseAsync(project, path, fault.Message, cancel);
        }
    }

    /// <summary>
    /// Whole evidence is taken in at once, as an orchestration would cost more than archiving it does.
    /// </summary>
    /// <param name="isWhole">
    /// Whether the writer is known to have finished, so that an empty blob is an empty file.
    /// </param>
    public Task StartIntakeAsync(string project, string path, string tag, bool isWhole, CancellationToken cancel) =>
        isWhole && ProjectLayout.IsEvidence(path)
            ? intake.TakeInAsync(project, path, isWhole, cancel)
            : StartAsync(new(project, path, isWhole, pacing), tag, cancel);

    /// <param name="round">
    /// Gives the orchestration another id, so that an earlier one which never ended does not keep it from starting.
    /// </param>
    public Task RestartIntakeAsync(string project, string path, string tag, int round, CancellationToken cancel) =>
        StartAsync(
            new(project, path, IsWhole: false, pacing),
            round > 0 ? FormattableString.Invariant($"{tag}|{round}") : tag,
            cancel
        );

    private Task StartAsync(IntakeRequest request, string version, CancellationToken cancel) =>
        orchestrations.StartAsync(
            nameof(IntakeOrchestration),
            $"intake-{StorageKey.Digest(request.Project, request.Path, version)}",
            request with
            {
                Version = IntakeOrchestration.Version,
            },
            cancel
        );

    private sealed record PoisonMessage(string? ContainerName, string? BlobName);
}
