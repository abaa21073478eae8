using System.Diagnostics;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Joining;

/// <param name="Files">How many files the inbox holds.</param>
/// <param name="Unread">Of those, how many this release has not read in their present version.</param>
/// <param name="Unjoined">How many changes wait for a join.</param>
/// <param name="IsStalled">Whether a join has given up on those changes. The project's state says why.</param>
internal sealed record ProjectProgress(int Files, int Unread, int Unjoined, bool IsStalled)
{
    /// <summary>
    /// The project's state and closed statements follow from every file that was in the inbox when this was asked.
    /// </summary>
    public bool IsSettled => Unread == 0 && Unjoined == 0;

    /// <summary>Nothing more will happen until a file or a timer comes.</summary>
    public bool IsAtRest => Unread == 0 && (Unjoined == 0 || IsStalled);
}

/// <summary>
/// Tells whether the pipeline has caught up with a project's inbox. It works from storage alone, so from any process.
/// </summary>
internal sealed class Settling(Inbox inbox, Receipts receipts, ChangeLog log, ProjectStates states)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);

    /// <summary>Lists the project's files and receipts, so it costs a request for each thousand of them.</summary>
    public Task<ProjectProgress> ProgressAsync(string project, CancellationToken cancel) =>
        ProgressAsync(project, _ => true, cancel);

    /// <param name="counts">Says which paths to count.</param>
    public async Task<ProjectProgress> ProgressAsync(
        string project,
        Func<string, bool> counts,
        CancellationToken cancel
    )
    {
        var files = await inbox.ListAsync(project, cancel);
        var current = await receipts.AllCurrentAsync(project, cancel);
        var unjoined = await log.CountAsync(project, cancel);
        // The join that emptied the log may itself have written a file.
        if (unjoined == 0)
            files = await inbox.ListAsync(project, cancel);
        var isStalled = unjoined > 0 && (await states.FindAsync(project, cancel))?.Value.StalledChanges == unjoined;

        // It is the join that reads another release's files again, so a stalled one leaves nothing to wait for.
        var read = current
            .Where(receipt => isStalled || !receipt.IsOfAnotherRelease())
            .Select(receipt => (receipt.Version.Path, receipt.Version.InboxTag))
            .ToHashSet();
        var counted = files.Where(file => counts(file.Path)).ToList();
        return new(counted.Count, counted.Count(file => !read.Contains((file.Path, file.Tag))), unjoined, isStalled);
    }

    /// <returns>The project's state once it is at rest, or null if it has no files.</returns>
    public async Task<ProjectState?> WaitAsync(
        string project,
        Action<ProjectProgress>? report,
        CancellationToken cancel
    )
    {
        await PollAsync(token => ProgressAsync(project, token), report, cancel);
        return (await states.FindAsync(project, cancel))?.Value;
    }

    /// <summary>
    /// Asks until a project is at rest, and the less often the longer an answer takes, so as not to slow what it waits
    /// for.
    /// </summary>
    public static async Task PollAsync(
        Func<CancellationToken, Task<ProjectProgress>> ask,
        Action<ProjectProgress>? report,
        CancellationToken cancel
    )
    {
        while (true)
        {
            var began = Stopwatch.GetTimestamp();
            var progress = await ask(cancel);
            report?.Invoke(progress);
            if (progress.IsAtRest)
                return;
            await Task.Delay(ShortestPause + (2 * Stopwatch.GetElapsedTime(began)), cancel);
        }
    }
}
