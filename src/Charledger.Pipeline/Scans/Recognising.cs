using Charledger.Core.Labs;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;

namespace Charledger.Pipeline.Scans;

/// <summary>Starts the recognition of a file's scanned pages, and tells how far it has come.</summary>
internal sealed class Recognising(
    RecognisedPages stored,
    IOrchestrations orchestrations,
    Pacing pacing,
    TimeProvider clock
)
{
    /// <summary>The first of these pages that have been recognised. Work on the rest is started, unless it is under way.</summary>
    public async Task<IReadOnlyList<RecognisedPage>> SoFarAsync(
        FileVersion file,
        IReadOnlyList<int> scanned,
        CancellationToken cancel
    )
    {
        List<RecognisedPage> done = [];
        while (
            done.Count < scanned.Count
            && await stored.FindAsync(file.Project, file.Sha256, scanned[done.Count], cancel) is { } page
        )
        {
            done.Add(page);
        }

        if (done.Count < scanned.Count)
            await StartAsync(file, scanned, cancel);
        return done;
    }

    private Task StartAsync(FileVersion file, IReadOnlyList<int> scanned, CancellationToken cancel)
    {
        // Each hour has its own id, so that an orchestration whose message was lost does not hold the work up for good.
        var hour = FormattableString.Invariant($"{clock.GetUtcNow():yyyyMMddHH}");
        return orchestrations.StartAsync(
            nameof(RecognitionOrchestration),
            $"recognise-{StorageKey.Digest(file.Project, file.Sha256, hour)}",
            new RecognitionRequest(file.Project, file.Sha256, scanned, pacing)
            {
                Version = RecognitionOrchestration.Version,
            },
            cancel
        );
    }
}
