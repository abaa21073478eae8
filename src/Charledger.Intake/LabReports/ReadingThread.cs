using System.Collections.Concurrent;

namespace Charledger.Intake.LabReports;

/// <summary>
/// A thread that can be left behind, because a parser that loops cannot be interrupted. One that finishes in time is
/// used again: a new thread for each short report would add a third to the time that it takes.
/// </summary>
internal static class ReadingThread
{
    /// <summary>The queue of each thread that waits for work.</summary>
    private static readonly ConcurrentStack<BlockingCollection<Task>> Idle = [];

    /// <summary>Null if the time ran out.</summary>
    public static T? Run<T>(Func<T> work, TimeSpan timeLimit)
        where T : class
    {
        var jobs = Idle.TryPop(out var idle) ? idle : Start();
        var job = new Task<T>(work);
        jobs.Add(job);
        if (!job.Wait(timeLimit))
        {
            jobs.CompleteAdding();
            return null;
        }

        Idle.Push(jobs);
        return job.Result;
    }

    private static BlockingCollection<Task> Start()
    {
        var jobs = new BlockingCollection<Task>();
        new Thread(() => Work(jobs)) { IsBackground = true }.UnsafeStart();
        return jobs;
    }

    private static void Work(BlockingCollection<Task> jobs)
    {
        while (RunNext(jobs)) { }
    }

    /// <summary>A method of its own, so that an idle thread does not keep its last report in memory.</summary>
    private static bool RunNext(BlockingCollection<Task> jobs)
    {
        if (!jobs.TryTake(out var job, Timeout.Infinite))
            return false;
        job.RunSynchronously();
        return true;
    }
}
