using Charledger.Cli.Commands;
using Charledger.Pipeline;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Accounts;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Cli.Hosting;

/// <summary>The pipeline's services on an account, for a command that leaves the orchestrations to a host running elsewhere.</summary>
internal static class PipelineClient
{
    public static ServiceProvider Open(string storage) => new ServiceCollection().AddPipelineClient(new(storage)).BuildServiceProvider();

    public static IServiceCollection AddPipelineClient(this IServiceCollection services, LocalHostOptions options) => services
        .AddLogging()
        .AddMetrics()
        .AddSingleton(options)
        .AddSingleton(options.Pacing)
        .AddSingleton(options.Clock)
        .AddSingleton(Account(options.Storage))
        .AddSingleton<TaskHub>()
        .AddSingleton<IOrchestrations>(provider => provider.GetRequiredService<TaskHub>())
        .AddPipeline();

    // The SDK's own message may quote the string, and with it the key.
    private static StorageAccount Account(string storage)
    {
        try
        {
            return new StorageAccount(storage);
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or InvalidOperationException)
        {
            throw new CommandException("That is not the connection string of a storage account. It looks like DefaultEndpointsProtocol=https;AccountName=…;AccountKey=….");
        }
    }
}
