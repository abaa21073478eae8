using System.Diagnostics;
using System.Globalization;

namespace Charledger.Benchmarks;

/// <param name="Run">Takes the share of the full size to run at.</param>
internal sealed record Benchmark(string Name, string Description, Func<double, Task<IReadOnlyList<Comparison>>> Run)
{
    /// <summary>The median seconds of each piece of work. They take turns, so that a busy moment slows them alike.</summary>
    public static async Task<double[]> MedianSecondsAsync(int rounds, params Func<Task>[] works)
    {
        var seconds = works.Select(_ => new List<double>()).ToArray();
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (index, work) in works.Index())
            {
                GC.Collect();
                var start = Stopwatch.GetTimestamp();
                await work();
                seconds[index].Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return [.. seconds.Select(times => times.Order().ElementAt(rounds / 2))];
    }
}

/// <summary>A figure beside its baseline, and the bounds that their ratio should keep.</summary>
internal sealed record Comparison(string Work, double Figure, string Baseline, double BaselineFigure, string Unit)
{
    public double? AtMost { get; init; }

    public double? AtLeast { get; init; }

    public double Ratio => Figure / BaselineFigure;

    public bool IsMet => !(Ratio > AtMost || Ratio < AtLeast);

    public override string ToString()
    {
        var target = (AtMost ?? AtLeast) is { } bound
            ? string.Create(
                CultureInfo.InvariantCulture,
                $" (target: at {(AtMost is null ? "least" : "most")} {bound}, {(IsMet ? "met" : "missed")})"
            )
            : "";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{Work}: {Figure:0.###} {Unit}; {Baseline}: {BaselineFigure:0.###} {Unit}; ratio {Ratio:0.00}{target}"
        );
    }
}
