using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Mappings;

namespace Charledger.Benchmarks;

/// <summary>Times a weighbridge's export under a mapping, beside the same loads in our own layout.</summary>
internal static class MappingBenchmarks
{
    private const int Rounds = 5;
    private const double MostRatio = 1.5;
    private const string Loads = "records/deliveries.csv";
    private const string MappingPath = "mappings/weighbridge.json";

    private static readonly string[] Header =
    [
        "BOL #",
        "Lot",
        "Date Out",
        "Net Wt (t)",
        "Customer",
        "Product",
        "Soil",
        "Ticket",
        "Error",
    ];

    private static readonly string[] Customers = ["Acre Farm", "Bramble Orchard", "Cedar Vineyard", "Dale Compost"];

    public static Benchmark AgainstPlainRows { get; } =
        new(
            "mapped",
            "A million loads under a mapping, beside the same loads in Charledger's own layout.",
            async scale =>
            {
                using var plain = LargeProject.AtScale(scale);
                using var mapped = LargeProject.AtScale(scale);
                RewriteAsWeighbridge(mapped.Folder);
                var (readPlain, readMapped) = (ReaderOf(plain.Folder), ReaderOf(mapped.Folder));
                var reading = await Benchmark.MedianSecondsAsync(
                    Rounds,
                    () => Task.Run(readMapped),
                    () => Task.Run(readPlain)
                );
                if (readMapped() != readPlain())
                {
                    throw new InvalidOperationException(
                        "The two files gave different tonnes, so their times mean nothing."
                    );
                }

                var whole = await Benchmark.MedianSecondsAsync(
                    Rounds,
                    () => CalcBenchmarks.CalcAsync(mapped),
                    () => CalcBenchmarks.CalcAsync(plain)
                );
                return
                [
                    new("reading mapped loads", reading[0], "reading plain ones", reading[1], "s")
                    {
                        AtMost = MostRatio,
                    },
                    new("calc on mapped loads", whole[0], "calc on plain ones", whole[1], "s") { AtMost = MostRatio },
                ];
            }
        );

    /// <summary>Reads the file of loads, and gives their tonnes.</summary>
    private static Func<double> ReaderOf(string folder)
    {
        var bytes = File.ReadAllBytes(Path.Combine(folder, Loads));
        var mapping = new FileInfo(Path.Combine(folder, MappingPath));
        var rules = mapping.Exists
            ? ReadingRules.Of(null, [ReadingRules.None.Read(MappingPath, File.ReadAllBytes(mapping.FullName))])
            : ReadingRules.None;
        return () => rules.Read(Loads, bytes).Records!.Deliveries.Sum(load => load.Amount);
    }

    private static void RewriteAsWeighbridge(string folder)
    {
        var rows =
            from line in File.ReadLines(Path.Combine(folder, Loads)).Skip(1).Index()
            let cells = line.Item.Split(',')
            let product = line.Index % 3 == 0 ? "Biochar - big bag" : "Biochar bulk"
            select string.Join(',', [.. cells[..4], Customers[line.Index % Customers.Length], product, .. cells[6..]]);
        File.WriteAllLines(Path.Combine(folder, Loads), [string.Join(',', Header), .. rows]);
        Directory.CreateDirectory(Path.Combine(folder, ProjectLayout.MappingsFolder));
        File.WriteAllBytes(Path.Combine(folder, MappingPath), MappingFile.Write(new(Header, [Rule()])));
    }

    /// <summary>The steps that a weighbridge's mapping usually has.</summary>
    private static RecordRule Rule() =>
        new(
            RecordKind.Deliveries,
            new Dictionary<string, Step>
            {
                ["delivery_id"] = Step.Of(StepKind.Take, "BOL #"),
                ["batch_id"] = Step.Of(StepKind.Split, "Lot"),
                ["date"] = Step.Of(StepKind.Take, "Date Out"),
                ["amount"] = Step.Of(StepKind.Take, "Net Wt (t)"),
                ["unit"] = Step.Constant("t"),
                ["end_use"] = Step.Of(StepKind.Translate, "Customer") with
                {
                    Values = Customers.ToDictionary(name => name, _ => "soil"),
                },
                ["soil_temp_c"] = Step.Of(StepKind.Take, "Soil"),
                ["ticket"] = Step.Of(StepKind.Take, "Ticket"),
                ["uncertainty_pct"] = Step.Of(StepKind.Take, "Error") with { Unit = "%" },
            }
        )
        {
            Filters = [new("Product", ["Biochar*"], ["Wood vinegar"])],
        };
}
