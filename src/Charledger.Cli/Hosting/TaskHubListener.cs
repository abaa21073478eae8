using Charledger.Pipeline.Wiring;
using DurableTask.Core;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Charledger.Cli.Hosting;

/// <summary>Runs orchestrators and activities from the task hub's queues.</summary>
internal sealed class TaskHubListener : IHostedService, IDisposable
{
    private readonly TaskHub hub;
    private readonly DurableTaskShimFactory shims;
    private readonly TaskHubWorker worker;
    private bool isStarted;

    public TaskHubListener(TaskHub hub, ILoggerFactory logs)
    {
        this.hub = hub;
        shims = new DurableTaskShimFactory(loggerFactory: logs);
        worker = new TaskHubWorker(ShortPauses.Around(hub.Engine), logs)
        {
            ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails,
        };
    }

    public static TaskHubListener OfPipeline(IServiceProvider services)
    {
        var listener = ActivatorUtilities.CreateInstance<TaskHubListener>(services);
        foreach (var type in PipelineTasks.Orchestrators)
            listener.Add(type.Name, () => (ITaskOrchestrator)Activator.CreateInstance(type)!);
        foreach (var type in PipelineTasks.Activities)
            listener.Add(type.Name, (ITaskActivity)services.GetRequiredService(type));
        return listener;
    }

    public void Add(string name, Func<ITaskOrchestrator> create) =>
        worker.AddTaskOrchestrations(
            new Named<TaskOrchestration>(name, () => shims.CreateOrchestration(name, create()))
        );

    public void Add(string name, ITaskActivity activity) =>
        worker.AddTaskActivities(
            new Named<TaskActivity>(name, () => shims.CreateActivity(name, new Answering(activity)))
        );

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await hub.Engine.CreateIfNotExistsAsync();
        await worker.StartAsync();
        isStarted = true;
    }

    // Forced, because the gentle way waits in whole seconds. What is cut short comes back from its queue.
    public Task StopAsync(CancellationToken cancellationToken) =>
        isStarted ? worker.StopAsync(isForced: true).WaitAsync(cancellationToken) : Task.CompletedTask;

    public void Dispose() => worker.Dispose();

    /// <summary>
    /// The engine takes running out of memory for the end of the process, and would never answer such an activity.
    /// </summary>
    private sealed class Answering(ITaskActivity activity) : ITaskActivity
    {
        public Type InputType => activity.InputType;

        public Type OutputType => activity.OutputType;

        public async Task<object?> RunAsync(TaskActivityContext context, object? input)
        {
            try
            {
                return await activity.RunAsync(context, input);
            }
            catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
            {
                throw new InvalidOperationException("The host ran out of memory.");
            }
        }
    }

    private sealed class Named<T> : ObjectCreator<T>
    {
        private readonly Func<T> create;

        public Named(string name, Func<T> create) => (Name, Version, this.create) = (name, "", create);

        public override T Create() => create();
    }
}
