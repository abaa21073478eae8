using System.CommandLine;
using Charledger.Benchmarks;

Benchmark[] benchmarks =
[
];

var scale = new Option<double>("--scale") { Description = "The share of the full size to run at.", DefaultValueFactory = _ => 1, Recursive = true };
var root = new RootCommand("Measures each figure beside its baseline, in one run. Build with -c Release.") { scale };
foreach (var benchmark in benchmarks)
{
    var command = new Command(benchmark.Name, benchmark.Description);
    command.SetAction(async (call, _) =>
    {
        var comparisons = await benchmark.Run(call.GetValue(scale));
        foreach (var comparison in comparisons)
            Console.WriteLine(comparison);
        return comparisons.All(comparison => comparison.IsMet) ? 0 : 1;
    });
    root.Add(command);
}

return await root.Parse(args).InvokeAsync();
