using System.Diagnostics;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Reports.Workbook;
using Charledger.Testing;

namespace Charledger.Benchmarks;

/// <summary>Our own calculation beside a spreadsheet's, and what the workbook costs to write.</summary>
internal static class WorkbookBenchmarks
{
    private const int Rounds = 5;
    private const int Deliveries = 10_000;

    /// <summary>Each side is a new process that reads its files and writes the period's totals.</summary>
    public static Benchmark AgainstLibreOffice { get; } =
        new(
            "spreadsheet",
            "calc on 10,000 deliveries, beside LibreOffice recalculating our workbook for them.",
            async scale =>
            {
                using var project = LargeProject.AtScale(
                    scale * Deliveries / LargeProject.DeliveriesPerBatch / LargeProject.FullBatches
                );
                var calculation = Calculate(project);
                var folder = Directory.CreateTempSubdirectory("charledger-spreadsheet-");
                try
                {
                    await File.WriteAllBytesAsync(
                        Path.Combine(folder.FullName, "book.xlsx"),
                        LibreOffice.WithoutResults(StatementWorkbook.Of(calculation, calculation.Statements().First()))
                    );

                    // The first start makes LibreOffice's profile, which a verifier would already have.
                    await RecalculateAsync(folder.FullName);
                    var seconds = await Benchmark.MedianSecondsAsync(
                        Rounds,
                        () => RecalculateAsync(folder.FullName),
                        () => CalcBenchmarks.CalcAsync(project),
                        () => Task.FromResult(Calculate(project).Statements().First())
                    );
                    return
                    [
                        new("LibreOffice", seconds[0], "calc", seconds[1], "s") { AtLeast = 10 },
                        new(
                            "calc",
                            seconds[1],
                            "the same reading and calculation in a process that is already running",
                            seconds[2],
                            "s"
                        ),
                    ];
                }
                finally
                {
                    folder.Delete(recursive: true);
                }
            }
        );

    public static Benchmark Writing { get; } =
        new(
            "workbook",
            "Writing the workbook for a million deliveries, beside reading the project and working out its statement.",
            scale =>
            {
                using var project = LargeProject.AtScale(scale);
                var clock = Stopwatch.StartNew();
                var calculation = Calculate(project);
                var statement = calculation.Statements().First();
                var (calculated, peak) = (clock.Elapsed, PeakGigabytes());
                StatementWorkbook.Of(calculation, statement);
                return Task.FromResult<IReadOnlyList<Comparison>>([
                    new(
                        "the workbook",
                        (clock.Elapsed - calculated).TotalSeconds,
                        "the statement",
                        calculated.TotalSeconds,
                        "s"
                    ),
                    new("peak memory after it", PeakGigabytes(), "before it", peak, "GB"),
                ]);
            }
        );

    private static ProjectCalculation Calculate(LargeProject project)
    {
        var folder = ProjectFolder.Read(project.Folder);
        return ProjectCalculation.Of(folder.Settings!, folder.Readings);
    }

    private static async Task RecalculateAsync(string folder)
    {
        var summary = Path.Combine(folder, "book-Summary.csv");
        File.Delete(summary);
        await LibreOffice.ExportSheetsAsync(folder, ["book.xlsx"], firstOnly: true);
        if (
            !File.ReadLines(summary)
                .Any(line => line.StartsWith("Agrees with the statement,,yes", StringComparison.Ordinal))
        )
        {
            throw new InvalidOperationException(
                "LibreOffice did not arrive at the statement's totals, so its time means nothing."
            );
        }
    }

    private static double PeakGigabytes()
    {
        using var process = Process.GetCurrentProcess();
        return Math.Max(process.PeakWorkingSet64, process.WorkingSet64) / 1e9;
    }
}
