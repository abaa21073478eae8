using Azure.Identity;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.Wiring;
using Charledger.Storage.Accounts;
using Charledger.Web;
using Charledger.Web.Access;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Functions;

internal static class FunctionsServices
{
    /// <summary>
    /// The setting that the runtime's own triggers read, so that they and the pipeline cannot be on different accounts.
    /// </summary>
    public const string StorageSetting = "AzureWebJobsStorage";

    /// <summary>
    /// The most that the Functions host passes on. The worker's own default is 30 MB, which is less than a report may
    /// be.
    /// </summary>
    private const long LargestRequest = 100L << 20;

    public static IServiceCollection AddFunctionsApp(this IServiceCollection services, IConfiguration settings) =>
        services
            .AddSingleton(_ => Account(settings))
            .AddSingleton<DurableOrchestrations>()
            .AddSingleton<IOrchestrations>(provider => provider.GetRequiredService<DurableOrchestrations>())
            .AddSingleton<Invocations>()
            .AddPipeline()
            .AddPortal(PortalSettings.From(settings, isLocalHost: false))
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = LargestRequest);

    /// <summary>The app's one managed identity, which the storage settings name.</summary>
    public static ManagedIdentityCredential Identity(IConfiguration settings) =>
        new(
            settings[$"{StorageSetting}:clientId"] is { Length: > 0 } client
                ? ManagedIdentityId.FromUserAssignedClientId(client)
                : ManagedIdentityId.SystemAssigned
        );

    private static StorageAccount Account(IConfiguration settings)
    {
        var storage = settings.GetSection(StorageSetting);
        return storage.Value is { Length: > 0 } connectionString
            ? new(connectionString)
            : new(Service(storage, "blob"), Service(storage, "table"), Identity(settings));
    }

    private static Uri Service(IConfigurationSection storage, string service)
    {
        if (storage[$"{service}ServiceUri"] is { Length: > 0 } uri)
            return new Uri(uri);
        if (storage["accountName"] is { Length: > 0 } name)
            return StorageAccount.PublicUri(name, service);
        throw new InvalidOperationException(
            $"Set {StorageSetting} to a connection string, or set {StorageSetting}__accountName or "
                + $"{StorageSetting}__{service}ServiceUri."
        );
    }
}
