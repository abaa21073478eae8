using Charledger.Pipeline;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;

namespace Charledger.Cli.Hosting;

/// <summary>
/// Sends traces, metrics and logs to an OpenTelemetry collector, where the standard setting names one.
/// </summary>
internal static class LocalTelemetry
{
    public const string EndpointSetting = "OTEL_EXPORTER_OTLP_ENDPOINT";

    public static void AddTelemetryExport(this WebApplicationBuilder builder)
    {
        if (builder.Configuration[EndpointSetting] is { Length: > 0 })
        {
            builder
                .Services.AddOpenTelemetry()
                .WithTracing(traces => traces.AddSource(Telemetry.Name))
                .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name))
                .UseOtlpExporter();
        }
    }
}
