using Charledger.Pipeline.Orchestrating;
using DurableTask.Core.Exceptions;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Charledger.Functions;

/// <summary>Starts orchestrations through the Functions host.</summary>
internal sealed class DurableOrchestrations : IOrchestrations
{
    private static readonly OrchestrationRuntimeStatus[] Finished =
    [
        OrchestrationRuntimeStatus.Completed,
        OrchestrationRuntimeStatus.Failed,
        OrchestrationRuntimeStatus.Terminated,
    ];

    /// <summary>
    /// The host gives a client only as a function's parameter. It is the same one for every function of a worker.
    /// </summary>
    public DurableTaskClient Client
    {
        private get =>
            field
            ?? throw new InvalidOperationException(
                $"A function must hand its [DurableClient] to {nameof(Invocations)} before it starts an orchestration."
            );
        set;
    }

    public async Task StartAsync(string name, string id, object input, CancellationToken cancel)
    {
        try
        {
            await Client.ScheduleNewOrchestrationInstanceAsync(name, input, new StartOrchestrationOptions(id), cancel);
        }
        catch (OrchestrationAlreadyExistsException)
        {
            // The one that is running does the work.
        }
    }

    public Task PurgeAsync(DateTimeOffset before, CancellationToken cancel) =>
        Client.PurgeAllInstancesAsync(new PurgeInstancesFilter(DateTimeOffset.UnixEpoch, before, Finished), cancel);
}
