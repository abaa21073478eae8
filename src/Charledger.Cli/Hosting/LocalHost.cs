using System.Net;
using Charledger.Pipeline.SoilMaps;
using Charledger.Storage.Accounts;
using Charledger.Web;
using Charledger.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Charledger.Cli.Hosting;

/// <summary>
/// Runs the pipeline in this process, on the libraries that the Azure Functions host is built from: the WebJobs SDK for
/// triggers, and the Durable Task Framework for orchestrations.
/// </summary>
internal sealed class LocalHost : IAsyncDisposable
{
    private readonly WebApplication app;

    private LocalHost(WebApplication app) => this.app = app;

    public IServiceProvider Services => app.Services;

    public Uri Address => new(app.Urls.First());

    public static async Task<LocalHost> StartAsync(LocalHostOptions options, CancellationToken cancel)
    {
        var host = new LocalHost(Build(options));
        try
        {
            await host.Get<StorageAccount>().PrepareAsync(cancel);
            await host.app.StartAsync(cancel);
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    public T Get<T>()
        where T : notnull => Services.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    // An empty builder, so that no appsettings.json or ASPNETCORE_URLS lying about can move the host off loopback.
    private static WebApplication Build(LocalHostOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new()
            {
                ApplicationName = typeof(LocalHost).Assembly.GetName().Name,
                EnvironmentName = Environments.Production,
            }
        );
        if (options.ReadsEnvironment)
            builder.Configuration.AddEnvironmentVariables();
        if (options.SoilMap is { } raster)
            builder.Configuration.AddInMemoryCollection([new(SoilMapSource.FileSetting, raster.FullName)]);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, options.Port));
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        builder.Services.AddPipelineClient(options);
        builder.Services.AddHostedService(TaskHubListener.OfPipeline);
        builder.AddTriggers(options);
        options.Configure?.Invoke(builder);
        builder.Services.AddPortal(PortalSettings.From(builder.Configuration, isLocalHost: true));
        builder.Services.AddSingleton<IStartupFilter, PortalMount>();
        builder.AddTelemetryExport();
        return builder.Build();
    }

    /// <summary>
    /// Hands every request to the portal as the Functions app does, ahead of the middleware that a web application adds
    /// by itself.
    /// </summary>
    private sealed class PortalMount(Portal portal) : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
            app => app.Run(portal.HandleAsync);
    }
}
