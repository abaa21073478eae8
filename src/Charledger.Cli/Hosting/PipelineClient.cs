using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.Wiring;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Cli.Hosting;

/// <summary>
/// The pipeline's services on an account, for a command that leaves the orchestrations to a host running elsewhere.
/// </summary>
internal static class PipelineClient
{
    public static ServiceProvider Open(string storage) =>
        new ServiceCollection().AddPipelineClient(new(storage)).BuildServiceProvider();

    public static IServiceCollection AddPipelineClient(this IServiceCollection services, LocalHostOptions options) =>
        services
            .AddLogging()
            .AddMetrics()
            .AddSingleton(options)
            .AddSingleton(options.Pacing)
            .AddSingleton(options.Clock)
            .AddSingleton(StorageAddress.Account(options.Storage))
            .AddSingleton<TaskHub>()
            .AddSingleton<IOrchestrations>(provider => provider.GetRequiredService<TaskHub>())
            .AddPipeline();
}
