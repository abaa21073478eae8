using Charledger.Intake.Isolation;
using Charledger.Storage.Files;
using Microsoft.DurableTask;

namespace Charledger.Pipeline.Scans;

/// <summary>
/// Recognises one page. A host does one at a time and lets one more wait. Any others are sent away, or a pile of scans
/// would take every place for an activity, and keep the other files from being read.
/// </summary>
internal sealed class RecognisePage(Archive archive, RecognisedPages pages)
    : TaskActivity<ScannedPage, bool>,
        IDisposable
{
    private readonly SemaphoreSlim places = new(2);

    /// <returns>False if the host is busy, and the page is to be offered again.</returns>
    public override async Task<bool> RunAsync(TaskActivityContext context, ScannedPage input)
    {
        var (project, sha256, number) = input;
        var cancel = CancellationToken.None;
        if (await pages.FindAsync(project, sha256, number, cancel) is not null)
            return true;
        if (!await places.WaitAsync(TimeSpan.Zero, cancel))
            return false;
        try
        {
            var file = await archive.ReadAsync(project, sha256, cancel);
            var (page, picture) = await OwnThread.RunAsync(() => IsolatedReader.Recognise(file, number));
            await pages.SaveAsync(project, sha256, page, picture, cancel);
            return true;
        }
        finally
        {
            places.Release();
        }
    }

    public void Dispose() => places.Dispose();
}
