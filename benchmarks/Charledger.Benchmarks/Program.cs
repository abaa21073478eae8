using System.CommandLine;
using Charledger.Benchmarks;

Benchmark[] benchmarks =
[
    CalcBenchmarks.AgainstCsv,
    CalcBenchmarks.Growth,
    MappingBenchmarks.AgainstPlainRows,
    PortalBenchmarks.Pages,
    ReportBenchmarks.AgainstPdfPig,
    ReportBenchmarks.InAChild,
    ScanBenchmarks.Accuracy,
    WorkbookBenchmarks.AgainstLibreOffice,
    WorkbookBenchmarks.Writing,
    PackageBenchmarks.WritingAndVerifying,
    PipelineBenchmarks.Burst,
    PipelineBenchmarks.OneMore,
    PipelineBenchmarks.Latency,
    PipelineBenchmarks.SideBySide,
    PipelineBenchmarks.Requests,
    EvidenceBenchmarks.Join,
];

var scale = new Option<double>("--scale")
{
    Description = "The share of the full size to run at.",
    DefaultValueFactory = _ => 1,
    Recursive = true,
};
var root = new RootCommand("Measures each figure beside its baseline, in one run. Build with -c Release.")
{
    scale,
    CalcBenchmarks.BareCsvPass,
};
foreach (var benchmark in benchmarks)
{
    var command = new Command(benchmark.Name, benchmark.Description);
    command.SetAction(
        async (call, _) =>
        {
            var comparisons = await benchmark.Run(call.GetValue(scale));
            foreach (var comparison in comparisons)
                Console.WriteLine(comparison);
            return comparisons.All(comparison => comparison.IsMet) ? 0 : 1;
        }
    );
    root.Add(command);
}

var folder = new Argument<string>("DIR");
var generate = new Command("generate", "Writes the large project to a new folder, to try or to profile.") { folder };
generate.SetAction(call => LargeProject.Write(call.GetRequiredValue(folder), call.GetValue(scale)));
root.Add(generate);

return await root.Parse(args).InvokeAsync();
