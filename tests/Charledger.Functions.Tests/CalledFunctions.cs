using Charledger.Cli.Hosting;
using Charledger.Pipeline.Wiring;
using Charledger.Testing.Hosts;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Charledger.Functions.Tests;

/// <summary>
/// Calls the app's functions by their declared names, from the Durable Task engine on Azurite. It stands where the Functions
/// host and its bindings would; all below the functions is the app's own.
/// </summary>
internal sealed class CalledFunctions : IAsyncDisposable
{
    private readonly TaskHub hub;
    private readonly TaskHubListener listener;
    private readonly DurableTaskClient client;

    private CalledFunctions(string storage, (string, string)[] settings)
    {
        Services = FunctionsApp
            .Services([(FunctionsServices.StorageSetting, storage), .. settings])
            .AddSingleton(TestPipeline.Brisk)
            .BuildServiceProvider();
        hub = new TaskHub(new(storage), NullLoggerFactory.Instance);
        client = new HubClient(hub);
        listener = new TaskHubListener(hub, NullLoggerFactory.Instance);
        foreach (var function in FunctionsApp.Of("orchestrationTrigger"))
            listener.Add(function.Name, () => new Durable(this, function));
        foreach (var function in FunctionsApp.Of("activityTrigger"))
            listener.Add(function.Name, new Durable(this, function));
    }

    public ServiceProvider Services { get; }

    public static async Task<CalledFunctions> StartAsync(params (string Key, string Value)[] settings)
    {
        var app = new CalledFunctions(await SharedAzurite.NewAccountAsync(), settings);
        await app.listener.StartAsync(default);
        return app;
    }

    /// <summary>Each parameter takes the first of the values that fits it.</summary>
    public async Task<object?> CallAsync(string name, params object?[] values)
    {
        var method = FunctionsApp.Functions.Single(function => function.Name == name).Method;
        object?[] offered = [.. values, client, CancellationToken.None];
        var target = method.IsStatic ? null : ActivatorUtilities.CreateInstance(Services, method.DeclaringType!);
        var call = (Task)
            method.Invoke(
                target,
                [
                    .. method
                        .GetParameters()
                        .Select(parameter => offered.FirstOrDefault(parameter.ParameterType.IsInstanceOfType)),
                ]
            )!;
        await call;
        return method.ReturnType.GetProperty(nameof(Task<>.Result))?.GetValue(call);
    }

    public async ValueTask DisposeAsync()
    {
        await listener.StopAsync(default);
        listener.Dispose();
        hub.Dispose();
        await client.DisposeAsync();
        await Services.DisposeAsync();
    }

    private sealed class Durable(CalledFunctions app, DeclaredFunction function) : ITaskOrchestrator, ITaskActivity
    {
        public Type InputType =>
            function.Kind == "activityTrigger"
                ? function.Method.GetParameters()[0].ParameterType
                : (
                    (ITaskOrchestrator)
                        Activator.CreateInstance(
                            PipelineTasks.Orchestrators.Single(type => type.Name == function.Name)
                        )!
                ).InputType;

        public Type OutputType => typeof(object);

        public Task<object?> RunAsync(TaskOrchestrationContext context, object? input) =>
            app.CallAsync(function.Name, context);

        public Task<object?> RunAsync(TaskActivityContext context, object? input) =>
            app.CallAsync(function.Name, input, context.InstanceId);
    }

    /// <summary>Carries the two calls that the app makes to the engine, and lets the engine's refusal of a running id through.</summary>
    private sealed class HubClient(TaskHub hub) : DurableTaskClient("test")
    {
        public override async Task<string> ScheduleNewOrchestrationInstanceAsync(
            TaskName orchestratorName,
            object? input = null,
            StartOrchestrationOptions? options = null,
            CancellationToken cancellation = default
        )
        {
            await hub.CreateAsync(orchestratorName, options!.InstanceId!, input!);
            return options.InstanceId!;
        }

        public override async Task<PurgeResult> PurgeAllInstancesAsync(
            PurgeInstancesFilter filter,
            PurgeInstanceOptions? options = null,
            CancellationToken cancellation = default
        )
        {
            await hub.PurgeAsync(filter.CreatedTo!.Value, cancellation);
            return new(0);
        }

        public override ValueTask DisposeAsync() => ValueTask.CompletedTask;

        public override Task RaiseEventAsync(
            string instanceId,
            string eventName,
            object? eventPayload = null,
            CancellationToken cancellation = default
        ) => throw new NotSupportedException();

        public override Task<OrchestrationMetadata> WaitForInstanceStartAsync(
            string instanceId,
            bool getInputsAndOutputs = false,
            CancellationToken cancellation = default
        ) => throw new NotSupportedException();

        public override Task<OrchestrationMetadata> WaitForInstanceCompletionAsync(
            string instanceId,
            bool getInputsAndOutputs = false,
            CancellationToken cancellation = default
        ) => throw new NotSupportedException();

        public override Task SuspendInstanceAsync(
            string instanceId,
            string? reason = null,
            CancellationToken cancellation = default
        ) => throw new NotSupportedException();

        public override Task ResumeInstanceAsync(
            string instanceId,
            string? reason = null,
            CancellationToken cancellation = default
        ) => throw new NotSupportedException();

        public override Task<OrchestrationMetadata?> GetInstancesAsync(
            string instanceId,
            bool getInputsAndOutputs = false,
            CancellationToken cancellation = default
        ) => throw new NotSupportedException();

        public override AsyncPageable<OrchestrationMetadata> GetAllInstancesAsync(OrchestrationQuery? filter = null) =>
            throw new NotSupportedException();
    }
}
