using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Registry;
using Charledger.Intake.Tables;

namespace Charledger.Benchmarks;

/// <summary>An invented Isometric project under Method B, of any size. The same seed gives the same bytes.</summary>
internal sealed class LargeProject : IDisposable
{
    public const string Period = "2025";
    public const int FullBatches = 20_000;
    public const int DeliveriesPerBatch = 50;

    private const int BatchesPerProcess = 500;
    private const int ProductionDays = 300;

    /// <summary>Three samples of each of these give more than the 30 measurements that unlock Method B.</summary>
    private const int FirstBatchesSampled = 12;
    private const int SamplingInterval = 8;

    private static readonly DateOnly Start = new(2025, 1, 1);

    private readonly Random random;
    private readonly List<Batch> batches;

    /// <summary>Writes the project to a temporary folder, which disposing deletes.</summary>
    public LargeProject(int batchCount, int seed = 1)
        : this(Directory.CreateTempSubdirectory("charledger-large-").FullName, batchCount, seed) { }

    private LargeProject(string folder, int batchCount, int seed)
    {
        (Folder, random) = (folder, new(seed));
        batches = [.. Enumerable.Range(0, batchCount).Select(BatchAt)];
        WriteRegistryFiles();
        WriteProduction();
        WriteSamples();
        WriteDeliveries();
        WriteCharges();
    }

    public string Folder { get; }

    public static LargeProject AtScale(double scale) => new(BatchesAt(scale));

    /// <summary>Writes the project to a folder that stays.</summary>
    public static void Write(string folder, double scale) =>
        _ = Path.Exists(folder)
            ? throw new IOException($"{folder} exists already.")
            : new LargeProject(folder, BatchesAt(scale), seed: 1);

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static int BatchesAt(double scale) => Math.Max((int)(FullBatches * scale), FirstBatchesSampled);

    private static Batch BatchAt(int index)
    {
        var (process, place) = Math.DivRem(index, BatchesPerProcess);
        var start = Start.AddDays(place * ProductionDays / BatchesPerProcess);
        return new(
            $"P{process + 1:000}-{place + 1:0000}",
            $"P{process + 1:000}",
            start,
            place < FirstBatchesSampled || place % SamplingInterval == 0
        );
    }

    private void WriteRegistryFiles()
    {
        Write(
            ProjectLayout.SettingsFile,
            SettingsFile.Write(
                new ProjectSettings("large", "isometric-biochar", Start, [new(Period, new(2025, 12, 31), 200)], 2)
                {
                    MethodB = true,
                }
            )
        );
        Write(
            ProjectLayout.PathOf(RecordKind.Labs),
            RegistryTables.Write([
                new LabRow("northfield", "Invented laboratory", "ISO/IEC 17025", new(2020, 1, 1), null),
            ])
        );
    }

    private void WriteProduction()
    {
        Write(
            "records/batches.csv",
            "batch_id,process_id,feedstock,start,end,amount,unit,moisture_pct",
            batches.Select(batch =>
                new object?[]
                {
                    batch.Id,
                    batch.Process,
                    "wood chips",
                    batch.Start,
                    batch.Start,
                    Between(105, 120, 2),
                    "t",
                    Between(10, 25, 1),
                }
            )
        );
        Write(
            "records/feedstocks.csv",
            "batch_id,feedstock,carbon_pct,fate,yield_pct",
            batches.Select(batch =>
                new object?[] { batch.Id, "wood chips", Between(45, 50, 1), "burned", Between(25, 32, 1) }
            )
        );
    }

    private void WriteSamples()
    {
        var samples = batches
            .Where(batch => batch.IsSampled)
            .SelectMany(batch => Enumerable.Range(1, 3).Select(number => (Id: $"{batch.Id}-{number}", Batch: batch)))
            .ToList();
        Write(
            "records/samples.csv",
            "sample_id,batch_id,date",
            samples.Select(sample => new object?[] { sample.Id, sample.Batch.Id, sample.Batch.Start })
        );
        foreach (var process in samples.GroupBy(sample => sample.Batch.Process))
        {
            Write(
                $"labs/northfield/{process.Key}.csv",
                "sample_id,c_org_pct,h_corg",
                process.Select(sample => new object?[] { sample.Id, Between(77, 83, 1), Between(0.28, 0.36, 3) })
            );
        }
    }

    // In order of date, as a weighbridge exports them, so that one batch's loads lie far apart.
    private void WriteDeliveries() =>
        Write(
            "records/deliveries.csv",
            "delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c,ticket,uncertainty_pct",
            batches
                .SelectMany(batch =>
                    Enumerable
                        .Range(0, DeliveriesPerBatch)
                        .Select(_ => (Batch: batch, Date: batch.Start.AddDays(random.Next(1, 60))))
                )
                .OrderBy(load => load.Date)
                .Select(
                    (load, index) =>
                        new object?[]
                        {
                            $"D{index + 1:0000000}",
                            load.Batch.Id,
                            load.Date,
                            Between(1.5, 2.1, 2),
                            "t",
                            "soil",
                            Between(8, 20, 1),
                            $"T{index + 1:0000000}",
                            1,
                        }
                )
        );

    private void WriteCharges()
    {
        Write(
            "records/emissions.csv",
            "emission_id,date,category,quantity,unit,factor_kg,batch_id,uncertainty_pct",
            batches.Select(batch =>
                new object?[]
                {
                    $"E-{batch.Id}",
                    batch.Start,
                    "operations",
                    Between(2000, 4000, 0),
                    "kWh",
                    0.38,
                    batch.Id,
                    5,
                }
            )
        );
        Write(
            "records/flue.csv",
            "flue_id,date,hours,flow_kg_h,ch4_pct,batch_id,uncertainty_pct",
            batches.Select(batch =>
                new object?[]
                {
                    $"F-{batch.Id}",
                    batch.Start,
                    12,
                    Between(350, 450, 0),
                    Between(0.02, 0.04, 3),
                    batch.Id,
                    10,
                }
            )
        );
    }

    private double Between(double least, double most, int decimals) =>
        Math.Round(least + (random.NextDouble() * (most - least)), decimals);

    private void Write(string path, string header, IEnumerable<object?[]> rows) =>
        Write(path, CsvText.Write(header.Split(','), rows));

    private void Write(string path, byte[] bytes)
    {
        var file = new FileInfo(Path.Combine(Folder, path));
        file.Directory!.Create();
        File.WriteAllBytes(file.FullName, bytes);
    }

    private sealed record Batch(string Id, string Process, DateOnly Start, bool IsSampled);
}
