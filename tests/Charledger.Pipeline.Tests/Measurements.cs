using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Charledger.Cli.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics;

namespace Charledger.Pipeline.Tests;

/// <summary>What one host measures on one instrument, each with its tags' values joined by spaces.</summary>
internal sealed class Measurements(string name) : IMetricsListener
{
    public ConcurrentQueue<(double Value, string Tags)> Taken { get; } = [];

    public string Name => name;

    public LocalHostOptions AddTo(LocalHostOptions options) =>
        options with
        {
            Configure =
                options.Configure
                + (
                    builder =>
                        builder
                            .Metrics.EnableMetrics(Telemetry.Name, name, Name, MeterScope.Local)
                            .Services.AddSingleton<IMetricsListener>(this)
                ),
        };

    public MeasurementHandlers GetMeasurementHandlers() =>
        new()
        {
            LongHandler = (_, value, tags, _) => Take(value, tags),
            DoubleHandler = (_, value, tags, _) => Take(value, tags),
        };

    public void Initialize(IObservableInstrumentsSource source) { }

    public bool InstrumentPublished(Instrument instrument, out object? userState)
    {
        userState = null;
        return true;
    }

    public void MeasurementsCompleted(Instrument instrument, object? userState) { }

    private void Take(double value, ReadOnlySpan<KeyValuePair<string, object?>> tags) =>
        Taken.Enqueue((value, string.Join(' ', tags.ToArray().Select(tag => tag.Value))));
}
