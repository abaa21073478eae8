using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Cli.Hosting;
using Charledger.Pipeline.Wiring;
using Charledger.Testing.Hosts;
using DurableTask.Core;
using DurableTask.Core.History;

namespace Charledger.Functions.Tests.Released;

/// <summary>Each function's name and trigger, and all that an orchestration in flight relies on.</summary>
internal static class FunctionSnapshot
{
    public static async Task<JsonNode> TakeAsync()
    {
        var functions = new JsonObject();
        foreach (var function in FunctionsApp.Functions.OrderBy(function => function.Name, StringComparer.Ordinal))
            functions[function.Name] = new JsonObject { ["trigger"] = function.Kind };
        foreach (var task in PipelineTasks.Orchestrators.Concat(PipelineTasks.Activities))
        {
            var messages = task.BaseType!.GenericTypeArguments;
            functions[task.Name]!["input"] = JsonSchemas.Of(messages[0], JsonSerializerOptions.Default);
            functions[task.Name]!["output"] = JsonSchemas.Of(messages[1], JsonSerializerOptions.Default);
        }
        foreach (var (name, version, steps) in await StepsOfOneFileAsync())
            functions[name]![$"steps in version {version}"] = steps;
        return functions;
    }

    /// <summary>An instance is replayed from its history, so other steps need another version.</summary>
    private static async Task<List<(string Name, int Version, string Steps)>> StepsOfOneFileAsync()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        await pipeline.UploadAsync("mill", "labs.csv", RegistryDesk.TwoHalves("mill").Files["labs.csv"]);
        await pipeline.SettleAsync("mill");

        var engine = pipeline.Get<TaskHub>().Engine;
        IList<OrchestrationState> instances = [];
        await Eventually.TrueAsync(async () =>
            (instances = await engine.GetOrchestrationStateAsync()).All(instance =>
                instance.OrchestrationStatus == OrchestrationStatus.Completed
            )
        );

        List<(string, int, string)> found = [];
        foreach (var instance in instances.DistinctBy(instance => instance.Name))
        {
            var id = instance.OrchestrationInstance;
            var history = JsonNode
                .Parse(await engine.GetOrchestrationHistoryAsync(id.InstanceId, id.ExecutionId))!
                .AsArray();
            var steps = history.Select(step =>
                (EventType)(int)step!["EventType"]! switch
                {
                    EventType.TaskScheduled => (string?)step["Name"],
                    EventType.TimerCreated => "timer",
                    _ => null,
                }
            );
            found.Add(
                (
                    instance.Name,
                    (int?)JsonNode.Parse(instance.Input)!["Version"] ?? 1,
                    string.Join(", ", steps.OfType<string>())
                )
            );
        }
        return found;
    }
}
