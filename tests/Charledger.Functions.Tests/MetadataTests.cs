using System.Reflection;
using Charledger.Cli.Hosting;
using Charledger.Pipeline.Wiring;
using Charledger.Storage.Accounts;
using Microsoft.Azure.WebJobs;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Functions.Tests;

public sealed class MetadataTests
{
    [Fact]
    public void Each_orchestrator_activity_and_timer_job_has_its_function()
    {
        Assert.Equal(Names(PipelineTasks.Orchestrators), Declared("orchestrationTrigger"));
        Assert.Equal(Names(PipelineTasks.Activities), Declared("activityTrigger"));
        Assert.Equal(Names(PipelineTasks.TimerJobs), Declared("timerTrigger"));
    }

    [Fact]
    public void Each_trigger_of_the_local_host_is_declared_with_the_same_path_queue_or_schedule()
    {
        var local = new[] { typeof(BlobTriggers), typeof(TimerTriggers) }
            .SelectMany(type => type.GetMethods())
            .Where(method => method.IsDefined(typeof(FunctionNameAttribute)))
            .Select(method =>
                (
                    method.GetCustomAttribute<FunctionNameAttribute>()!.Name,
                    On: method.GetParameters()[0].GetCustomAttributes().Select(Source).Single()
                )
            );

        var declared = FunctionsApp
            .Functions.Where(function => function.Kind is "blobTrigger" or "queueTrigger" or "timerTrigger")
            .Select(function =>
                (
                    function.Name,
                    On: function.Trigger.Text("path")
                        ?? function.Trigger.Text("queueName")
                        ?? function.Trigger.Text("schedule")!
                )
            );

        Assert.Equal(local.Order(), declared.Order());
    }

    [Fact]
    public void The_one_blob_trigger_listens_to_Event_Grid() =>
        Assert.Equal("EventGrid", Assert.Single(FunctionsApp.Of("blobTrigger")).Trigger.Text("source"));

    [Fact]
    public void Every_function_but_an_orchestrator_is_given_a_client_to_start_orchestrations_with() =>
        Assert.All(FunctionsApp.Functions.Where(function => function.Kind != "orchestrationTrigger"), function =>
            Assert.Contains(function.Bindings, binding => binding.Text("type") == "durableClient")
        );

    [Theory]
    [InlineData("AzureWebJobsStorage", "UseDevelopmentStorage=true")]
    [InlineData("AzureWebJobsStorage:accountName", "example")]
    public void The_services_of_every_function_resolve(string key, string value)
    {
        using var services = FunctionsApp
            .Services((key, value))
            .BuildServiceProvider(new ServiceProviderOptions { ValidateOnBuild = true, ValidateScopes = true });

        Assert.All(PipelineTasks.Activities.Concat(PipelineTasks.TimerJobs), task =>
            Assert.NotNull(services.GetService(task))
        );
        Assert.All(FunctionsApp.Functions, function =>
            Assert.NotNull(ActivatorUtilities.CreateInstance(services, function.Method.DeclaringType!))
        );
    }

    [Fact]
    public void An_app_with_no_storage_says_which_setting_it_lacks()
    {
        using var services = FunctionsApp.Services().BuildServiceProvider();

        Assert.Contains(
            "AzureWebJobsStorage__accountName",
            Assert.Throws<InvalidOperationException>(services.GetRequiredService<StorageAccount>).Message
        );
    }

    private static string Source(Attribute trigger) =>
        trigger switch
        {
            BlobTriggerAttribute blob => blob.BlobPath,
            QueueTriggerAttribute queue => queue.QueueName,
            _ => ((TimerTriggerAttribute)trigger).ScheduleExpression,
        };

    private static IEnumerable<string> Names(IEnumerable<Type> types) => types.Select(type => type.Name).Order();

    private static IEnumerable<string> Declared(string kind) =>
        FunctionsApp.Of(kind).Select(function => function.Name).Order();
}
