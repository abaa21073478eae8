using System.Collections.Concurrent;

namespace Charledger.Intake.Isolation;

/// <summary>
/// Gives each job to a child, and keeps the children warm between jobs, since a new one takes a second to compile the
/// reader. A job is blamed only for what it does to a new child, when no other of the pool is at work.
/// </summary>
/// <param name="size">How many children may work at once.</param>
internal sealed class ChildPool(int size, ChildLimits limits) : IDisposable
{
    /// <summary>A child that has grown past this gives its memory back by ending.</summary>
    private const long LargestIdle = 300_000_000;

    private const int AttemptsAlone = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentStack<ChildProcess> idle = [];
    private readonly SemaphoreSlim places = new(size);
    private readonly Lock queueToBeAlone = new();

    public ChildLimits Limits => limits;

    /// <summary>The ids of the processes that wait for a job.</summary>
    public IEnumerable<int> Idle => idle.Select(child => child.Id);

    /// <exception cref="ChildStoppedException">The job passes a limit, or crashes its child.</exception>
    /// <exception cref="ReaderUnavailableException">It could not be done now.</exception>
    public byte[] Ask(byte[] job, byte[] file)
    {
        places.Wait();
        try
        {
            return Ask(idle.TryPop(out var warm) ? warm : new(limits), job, file);
        }
        catch (ChildStoppedException stopped) when (stopped.Cause != Stop.TooSlow)
        {
            // It may have been the doing of a neighbour, or of the child's earlier jobs.
        }
        finally
        {
            places.Release();
        }

        return AskAlone(job, file);
    }

    public void Dispose()
    {
        EndIdle();
        places.Dispose();
    }

    private byte[] AskAlone(byte[] job, byte[] file)
    {
        lock (queueToBeAlone)
        {
            for (var taken = 0; taken < size; taken++)
                places.Wait();
            try
            {
                EndIdle();
                return AskUntilUninterrupted(job, file);
            }
            finally
            {
                places.Release(size);
            }
        }
    }

    private byte[] AskUntilUninterrupted(byte[] job, byte[] file)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return Ask(new(limits), job, file);
            }
            catch (ChildStoppedException stopped) when (stopped.Cause == Stop.Interrupted)
            {
                if (attempt == AttemptsAlone)
                    throw new ReaderUnavailableException(stopped);
                Thread.Sleep(attempt * Pause);
            }
        }
    }

    private byte[] Ask(ChildProcess child, byte[] job, byte[] file)
    {
        var isFitToKeep = false;
        try
        {
            var answer = child.Ask(job, file);
            isFitToKeep = child.Bytes <= LargestIdle;
            return answer;
        }
        finally
        {
            if (isFitToKeep)
                idle.Push(child);
            else
                child.Dispose();
        }
    }

    private void EndIdle()
    {
        while (idle.TryPop(out var child))
            child.Dispose();
    }
}
