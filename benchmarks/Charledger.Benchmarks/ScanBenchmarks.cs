using System.Text.Json.Nodes;
using Charledger.Cli.Commands;
using Charledger.Core.Labs;

namespace Charledger.Benchmarks;

internal static class ScanBenchmarks
{
    private const string Measured = "tests/Fixtures/scans/measured";

    public static Benchmark Accuracy { get; } =
        new(
            "scans",
            "The share of labelled values that are proposed exactly from scans. Run it in the working copy's root.",
            _ => Task.FromResult<IReadOnlyList<Comparison>>([Measure()])
        );

    private static Comparison Measure()
    {
        var (exact, wanted) = (0, 0);
        foreach (
            var (name, labels) in JsonNode.Parse(File.ReadAllText(Path.Combine(Measured, "expected.json")))!.AsObject()
        )
        {
            var report = ScanReading.Of(
                name,
                File.ReadAllBytes(Path.Combine(Measured, name)),
                null,
                explains: false,
                _ => { }
            );
            var values =
                from sample in labels!["samples"]!.AsObject()
                from value in sample.Value!.AsObject()
                select (
                    Sample: sample.Key,
                    value.Key,
                    Wanted: (double)value.Value!,
                    Proposed: ValueIn(report, sample.Key, value.Key)
                );
            foreach (var value in values)
            {
                wanted++;
                if (Math.Abs(value.Proposed - value.Wanted) <= Math.Max(0.001, value.Wanted / 2000))
                    exact++;
                else
                    Console.Error.WriteLine($"{name}: {value}");
            }
        }

        return new("proposed exactly", exact, "labelled", wanted, "values") { AtLeast = 0.97 };
    }

    private static double ValueIn(LabReport report, string sampleId, string key) =>
        report
            .Samples.Where(sample => sample.SampleId == sampleId)
            .SelectMany(sample => sample.Values)
            .FirstOrDefault(entry => LabQuantity.Of(entry.Key).Name == key)
            .Value?.Value
        ?? double.NaN;
}
