using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Charledger.Cli.Hosting;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;

namespace Charledger.Pipeline.Tests;

public sealed class TelemetryTests
{
    [Fact]
    public async Task A_collector_gets_metrics_traces_and_logs_that_name_the_file_and_hold_no_secret()
    {
        var received = new ConcurrentDictionary<string, string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var collector = builder.Build();
        collector.Run(async context =>
        {
            // Protocol buffers keep their strings as they are, which is all that this test looks for.
            using var reader = new StreamReader(context.Request.Body, Encoding.Latin1);
            var body = await reader.ReadToEndAsync();
            received.AddOrUpdate(context.Request.Path!, body, (_, earlier) => earlier + body);
        });
        await collector.StartAsync();
        await using var pipeline = await TestPipeline.StartAsync(options =>
            options with
            {
                Configure = host =>
                    host.Configuration.AddInMemoryCollection([
                        new(LocalTelemetry.EndpointSetting, collector.Urls.Single()),
                        new("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
                        new("OTEL_METRIC_EXPORT_INTERVAL", "500"),
                    ]),
            }
        );

        await pipeline.PushAsync(Cases.Project("rainbow-one-batch"));

        await ArrivesAsync("metrics", Telemetry.Files, "accepted", Telemetry.StatementDelay);
        await ArrivesAsync("traces", "intake", "join", "rainbow-one-batch", "records/deliveries.csv");
        await ArrivesAsync("logs", "was read", "rainbow-one-batch", "records/deliveries.csv");
        var key = pipeline
            .Options.Storage.Split(';')
            .Single(part => part.StartsWith("AccountKey=", StringComparison.Ordinal))["AccountKey=".Length..];
        Assert.All(received.Values, signal => Assert.DoesNotContain(key, signal));

        Task ArrivesAsync(string signal, params string[] texts) =>
            Eventually.TrueAsync(
                () => Task.FromResult(texts.All(received.GetValueOrDefault($"/v1/{signal}", "").Contains)),
                signal
            );
    }
}
