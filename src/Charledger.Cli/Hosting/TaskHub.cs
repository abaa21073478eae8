using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Accounts;
using DurableTask.AzureStorage;
using DurableTask.Core;
using DurableTask.Core.Exceptions;
using DurableTask.Core.History;
using Microsoft.DurableTask.Converters;
using Microsoft.Extensions.Logging;

namespace Charledger.Cli.Hosting;

/// <summary>The Durable Task Framework's queues and tables in the account, which all local hosts on it share.</summary>
internal sealed class TaskHub : IOrchestrations, IDisposable
{
    // A Functions app on the same account has a hub of its own, with other partitions.
    private const string Name = "CharledgerLocal";

    private static readonly OrchestrationStatus[] Unfinished =
    [
        OrchestrationStatus.Pending,
        OrchestrationStatus.Running,
        OrchestrationStatus.ContinuedAsNew,
    ];
    private static readonly OrchestrationStatus[] Finished =
    [
        OrchestrationStatus.Completed,
        OrchestrationStatus.Failed,
        OrchestrationStatus.Terminated,
    ];

    public TaskHub(LocalHostOptions options, ILoggerFactory logs) =>
        Engine = new(
            new AzureStorageOrchestrationServiceSettings
            {
                TaskHubName = Name,
                StorageAccountClientProvider = StorageAddress.ForTaskHub(options.Storage),
                LoggerFactory = logs,
                WorkerId = $"{Environment.MachineName}-{Guid.NewGuid():N}",
                PartitionCount = 1,
                UseAppLease = false,
                UseTablePartitionManagement = true,
                PartitionTableOperationTimeout = TimeSpan.FromSeconds(15),
                ThrowExceptionOnInvalidDedupeStatus = true,
                MaxQueuePollingInterval = TimeSpan.FromMilliseconds(200),
                MaxConcurrentTaskActivityWorkItems = 16,
                ControlQueueVisibilityTimeout = options.Recovery,
                WorkItemQueueVisibilityTimeout = options.Recovery,
                LeaseInterval = options.Recovery,
                LeaseRenewInterval = options.Recovery / 6,
                LeaseAcquireInterval = options.Recovery / 6,
            }
        );

    public AzureStorageOrchestrationService Engine { get; }

    public async Task StartAsync(string name, string id, object input, CancellationToken cancel)
    {
        try
        {
            await CreateAsync(name, id, input).WaitAsync(cancel);
        }
        catch (OrchestrationAlreadyExistsException)
        {
            // The one that is running does the work.
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            // The framework wraps storage's faults in a type that it keeps to itself.
            throw new StorageException($"Storage failed on the task hub: {fault.Message.Split('\r', '\n')[0]}", fault);
        }
    }

    /// <exception cref="OrchestrationAlreadyExistsException">One with this id has not finished.</exception>
    public Task CreateAsync(string name, string id, object input)
    {
        var instance = new OrchestrationInstance { InstanceId = id, ExecutionId = Guid.NewGuid().ToString("N") };
        var started = new ExecutionStartedEvent(-1, JsonDataConverter.Default.Serialize(input))
        {
            Name = name,
            Version = "",
            OrchestrationInstance = instance,
        };
        return Engine.CreateTaskOrchestrationAsync(
            new TaskMessage { OrchestrationInstance = instance, Event = started },
            Unfinished
        );
    }

    public Task PurgeAsync(DateTimeOffset before, CancellationToken cancel) =>
        Engine.PurgeInstanceHistoryAsync(DateTime.UnixEpoch, before.UtcDateTime, Finished).WaitAsync(cancel);

    public void Dispose() => Engine.Dispose();
}
