using System.CommandLine;
using System.Diagnostics;
using CsvHelper;

namespace Charledger.Benchmarks;

/// <summary>Times <c>calc</c> as users meet it: a new process, from its start until its JSON is written.</summary>
internal static class CalcBenchmarks
{
    private const int Rounds = 5;
    private const string BarePassName = "bare-csv-pass";
    private const double MostGigabytes = 1.5;

    public static Benchmark AgainstCsv { get; } =
        new(
            "calc",
            "calc on 20,000 batches and a million deliveries, beside a bare CsvHelper pass over the same files.",
            async scale =>
            {
                using var project = LargeProject.AtScale(scale);
                using var tiny = LargeProject.AtScale(0);
                var peak = 0L;
                var seconds = await Benchmark.MedianSecondsAsync(
                    Rounds,
                    async () => peak = Math.Max(peak, await CalcAsync(project)),
                    () => RunAsync(typeof(CalcBenchmarks), BarePassName, project.Folder),
                    () => RunAsync(typeof(CalcBenchmarks), BarePassName, project.Folder, "--keep"),
                    () => CalcAsync(tiny)
                );
                return
                [
                    new("calc", seconds[0], "a process that reads every field with CsvHelper", seconds[1], "s")
                    {
                        AtMost = 3,
                    },
                    new("calc's peak memory", peak / 1e9, "the most allowed", MostGigabytes, "GB") { AtMost = 1 },
                    // Two costs that any calculation has, whatever its own code does.
                    new("that pass, keeping its rows in memory", seconds[2], "the bare pass", seconds[1], "s"),
                    new("calc on 12 batches, which is its start", seconds[3], "the bare pass", seconds[1], "s"),
                ];
            }
        );

    public static Benchmark Growth { get; } =
        new("calc-growth", "calc on the large project, beside calc on a tenth of it.", async scale =>
        {
            using var large = LargeProject.AtScale(scale);
            using var tenth = LargeProject.AtScale(scale / 10);
            var seconds = await Benchmark.MedianSecondsAsync(Rounds, () => CalcAsync(large), () => CalcAsync(tenth));
            return [new("calc", seconds[0], "calc on a tenth", seconds[1], "s") { AtMost = 12 }];
        });

    /// <summary>The baseline, as a command so that it too pays for starting a process.</summary>
    public static Command BareCsvPass { get; } = CreateBareCsvPass();

    private static Command CreateBareCsvPass()
    {
        var folder = new Argument<string>("DIR");
        var keep = new Option<bool>("--keep");
        var command = new Command(BarePassName) { folder, keep };
        command.Hidden = true;
        command.SetAction(call =>
        {
            var rows = Directory
                .EnumerateFiles(call.GetRequiredValue(folder), "*.csv", SearchOption.AllDirectories)
                .SelectMany(RowsIn);
            Console.WriteLine(
                (call.GetValue(keep) ? [.. rows.Select(row => row.ToArray())] : rows).Sum(row => (long)row[0].Length)
            );
        });
        return command;
    }

    /// <summary>Gives each row's fields in one array, which the next row overwrites.</summary>
    private static IEnumerable<string[]> RowsIn(string file)
    {
        using var reader = CsvReader.Create(File.OpenRead(file));
        var row = new string[reader.Headers.Count];
        while (reader.Read())
        {
            for (var field = 0; field < row.Length; field++)
                row[field] = reader.GetString(field);
            yield return row;
        }
    }

    public static Task<long> CalcAsync(LargeProject project) =>
        RunAsync(typeof(Cli.Program), "calc", project.Folder, "--period", LargeProject.Period, "--format", "json");

    /// <summary>Runs the program that a type is in, and gives its peak working set in bytes.</summary>
    private static async Task<long> RunAsync(Type inProgram, params string[] args)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [inProgram.Assembly.Location, .. args]) { RedirectStandardOutput = true }
        )!;
        var finished = Task.WhenAll(
            process.StandardOutput.BaseStream.CopyToAsync(Stream.Null),
            process.WaitForExitAsync()
        );
        var peak = 0L;
        while (await Task.WhenAny(finished, Task.Delay(20)) != finished)
            peak = Math.Max(peak, PeakOf(process));
        return process.ExitCode == 0
            ? peak
            : throw new InvalidOperationException(
                $"{args[0]} ended with {process.ExitCode}, so its time means nothing."
            );
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It ended just now.
            return 0;
        }
    }
}
