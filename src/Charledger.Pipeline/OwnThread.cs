namespace Charledger.Pipeline;

internal static class OwnThread
{
    /// <summary>
    /// Keeps long computing off the thread pool, on which the host renews its leases and serves other projects.
    /// </summary>
    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
