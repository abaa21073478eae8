using Charledger.Reports;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline;

/// <summary>
/// Work that takes the whole process down comes back from its queue for ever, and no exception ever tells of it. So
/// attempts are counted before they begin. One that runs out of memory counts as not having come back.
/// </summary>
internal sealed class Attempts(AttemptCounts counts) : IDisposable
{
    public const int MostUnfinished = 4;

    private readonly SemaphoreSlim oneSuspect = new(1);

    // A join may read a file, and must not then wait for itself.
    private readonly AsyncLocal<bool> isAlone = new();

    /// <param name="work">Names it. Another release may well get through, so each has its own count.</param>
    /// <param name="attempt">Is told how many attempts before it never came back.</param>
    public async Task<T> CountedAsync<T>(
        string project,
        string work,
        Func<int, Task<T>> attempt,
        CancellationToken cancel
    )
    {
        var name = $"{Release.Version} {work}";
        var unfinished = await counts.BeginAsync(project, name, cancel);
        var cameBack = true;
        try
        {
            return await attempt(unfinished);
        }
        catch (Exception fault) when (fault is AbandonedException || fault.GetBaseException() is OutOfMemoryException)
        {
            cameBack = false;
            throw;
        }
        finally
        {
            if (cameBack)
                await counts.EndAsync(project, name, CancellationToken.None);
        }
    }

    /// <summary>Runs work that is under suspicion one at a time, so that no other suspect shares the blame.</summary>
    public async Task<T> AloneAsync<T>(Func<Task<T>> suspect, CancellationToken cancel)
    {
        if (isAlone.Value)
            return await suspect();

        await oneSuspect.WaitAsync(cancel);
        try
        {
            isAlone.Value = true;
            return await suspect();
        }
        finally
        {
            oneSuspect.Release();
        }
    }

    public void Dispose() => oneSuspect.Dispose();
}

/// <summary>Work is not begun, because too many attempts at it never came back.</summary>
internal sealed class AbandonedException(string message) : Exception(message);
