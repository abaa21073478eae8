using System.Globalization;
using Charledger.Core.Sources;
using Charledger.Intake.Isolation;
using Charledger.Intake.LabReports;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace Charledger.Benchmarks;

internal static class ReportBenchmarks
{
    private const string Examples = "tests/Fixtures/lab-reports/examples";
    private const int Pages = 200;

    /// <summary>The runtime optimises code once it has run for a while, as it has in a host that reads reports all day.</summary>
    private const int WarmUpRounds = 600;

    public static Benchmark AgainstPdfPig { get; } =
        new(
            "pdf",
            "Reading reports, beside PdfPig's bare word extraction. Run it in the working copy's root.",
            async scale =>
            {
                var examples = Directory.GetFiles(Examples, "*.pdf").Select(File.ReadAllBytes).ToList();
                var pages = Math.Max(1, (int)(Pages * scale));
                var many = OneSampleAPage(pages);
                if (
                    LabReportReader.Read("many.pdf", many, null) is not { Status: ReadStatus.Accepted } report
                    || report.Samples.Count != pages
                )
                {
                    throw new InvalidOperationException(
                        "The long report was not read whole, so its time would mean nothing."
                    );
                }

                await CompareAsync("", examples, WarmUpRounds);
                return
                [
                    await CompareAsync($"reading {examples.Count} example reports", examples, 101),
                    await CompareAsync($"reading a report of {pages} samples", [many], 7),
                ];
            }
        );

    public static Benchmark InAChild { get; } =
        new(
            "child",
            "Reading reports in the warm child process, beside reading them in place. Run it in the working copy's root.",
            async _ =>
            {
                var examples = Directory.GetFiles(Examples, "*.pdf").Select(File.ReadAllBytes).ToList();
                Func<Task>[] works =
                [
                    () => Each(examples, bytes => IsolatedReader.Read("report.pdf", bytes, null)),
                    () => Each(examples, bytes => LabReportReader.Read("report.pdf", bytes, null)),
                ];
                await Benchmark.MedianSecondsAsync(WarmUpRounds / 3, works);
                var seconds = await Benchmark.MedianSecondsAsync(51, works);
                return
                [
                    new(
                        $"reading {examples.Count} example reports in the child",
                        seconds[0],
                        "in place",
                        seconds[1],
                        "s"
                    ),
                ];
            }
        );

    private static async Task<Comparison> CompareAsync(string work, List<byte[]> files, int rounds)
    {
        var seconds = await Benchmark.MedianSecondsAsync(
            rounds,
            () => Each(files, bytes => LabReportReader.Read("report.pdf", bytes, null)),
            () => Each(files, ExtractWords)
        );
        return new(work, seconds[0], "PdfPig's words", seconds[1], "s") { AtMost = 1.5 };
    }

    private static Task Each(List<byte[]> files, Action<byte[]> read)
    {
        files.ForEach(read);
        return Task.CompletedTask;
    }

    private static void ExtractWords(byte[] bytes)
    {
        using var document = PdfDocument.Open(bytes);
        GC.KeepAlive(document.GetPages().SelectMany(page => page.GetWords()).ToList());
    }

    private static byte[] OneSampleAPage(int pages)
    {
        string[] metals =
        [
            "Lead",
            "Cadmium",
            "Copper",
            "Nickel",
            "Mercury",
            "Zinc",
            "Chromium",
            "Arsenic",
            "Boron",
            "Manganese",
            "Silver",
            "Cobalt",
        ];
        using var builder = new PdfDocumentBuilder();
        var font = builder.AddStandard14Font(Standard14Font.Helvetica);
        var random = new Random(1);
        for (var sample = 1; sample <= pages; sample++)
        {
            string[][] lines =
            [
                ["Client sample ID:", $"B-{sample}"],
                ["Parameter", "Method", "LOQ", "Result", "Unit"],
                ["Moisture", "ISO 18134-2", "0.1", Figure(10, 30), "% as received"],
                ["Ash (550 C)", "ISO 18122", "0.1", Figure(5, 15), "% dry"],
                ["Organic carbon", "EN 15936", "0.2", Figure(70, 80), "% dry"],
                ["Hydrogen", "ISO 16948", "0.1", Figure(1, 3), "% dry"],
                .. metals.Select(metal => new[] { metal, "EN ISO 17294-2", "0.5", Figure(1, 90), "mg/kg dry" }),
                ["The results relate only to the sample as delivered. This report may be reproduced only in full."],
            ];
            var page = builder.AddPage(595, 842);
            foreach (var (row, cells) in lines.Index())
            {
                foreach (var (column, text) in cells.Index())
                    page.AddText(text, 9, new PdfPoint(40 + 105 * column, 780 - 18 * row), font);
            }
        }

        return builder.Build();

        string Figure(double least, double most) =>
            (least + random.NextDouble() * (most - least)).ToString("0.0", CultureInfo.InvariantCulture);
    }
}
