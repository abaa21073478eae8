using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Functions;

/// <summary>
/// Hands a function's work to the pipeline, which may then start orchestrations through that function's client.
/// </summary>
internal sealed class Invocations(IServiceProvider services, DurableOrchestrations orchestrations)
{
    public T Get<T>(DurableTaskClient client)
        where T : notnull
    {
        orchestrations.Client = client;
        return services.GetRequiredService<T>();
    }

    public Task<object?> ActivityAsync<TActivity>(object input, string instanceId, DurableTaskClient client)
        where TActivity : ITaskActivity =>
        Get<TActivity>(client).RunAsync(new ActivityContext(typeof(TActivity).Name, instanceId), input);

    private sealed class ActivityContext(TaskName name, string instanceId) : TaskActivityContext
    {
        public override TaskName Name => name;

        public override string InstanceId => instanceId;
    }
}
