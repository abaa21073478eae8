using Azure.Monitor.OpenTelemetry.Exporter;
using Charledger.Pipeline;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;

namespace Charledger.Functions;

/// <summary>
/// Sends the worker's traces, metrics and logs to Application Insights. The host sends its own, as <c>host.json</c>
/// says.
/// </summary>
internal static class FunctionsTelemetry
{
    public const string ConnectionSetting = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    public static IServiceCollection AddApplicationInsights(this IServiceCollection services, IConfiguration settings)
    {
        if (settings[ConnectionSetting] is not { Length: > 0 } connection)
            return services;

        services
            .AddOpenTelemetry()
            .UseFunctionsWorkerDefaults()
            .WithTracing(traces => traces.AddSource(Telemetry.Name))
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name))
            .UseAzureMonitorExporter(exporter =>
            {
                exporter.ConnectionString = connection;
                exporter.Credential = FunctionsServices.Identity(settings);

                // An alert reads the log, so a message must not be dropped along with a trace that was not sampled.
                exporter.EnableTraceBasedLogsSampler = false;
            });
        return services;
    }
}
