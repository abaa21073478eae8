using System.Globalization;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;

namespace Charledger.Core.Tests;

/// <summary>A small project written in code, with the two halves of 2025 and the year 2026 as its periods.</summary>
internal sealed class ProjectSketch(string methodology, int years)
{
    public const string Hash = "aa";

    public static readonly DateOnly NewYear = new(2025, 1, 1);

    public ProjectSettings Settings { get; set; } =
        new(
            "sketch",
            methodology,
            NewYear,
            [
                new("H1", Day("2025-06-30"), years),
                new("H2", Day("2025-12-31"), years),
                new("2026", Day("2026-12-31"), years),
            ],
            BufferPct: 2
        );

    public List<Row> Rows { get; } =
    [
        new LabRow("north", "North", "ISO 17025", Day("2020-01-01"), null),
        new LabRow("south", "South", "ISO 17025", Day("2020-01-01"), Day("2025-03-31")),
    ];

    /// <summary>Reports and decisions.</summary>
    public List<FileReading> Files { get; } = [];

    public static ProjectSketch Bicrs(int years = 100) => new("rainbow-bicrs-biochar", years);

    public static ProjectSketch Distributed() => new("rainbow-distributed-biochar", 100);

    public static ProjectSketch BioOil() => new("isometric-bio-oil", 1000);

    public static ProjectSketch Isometric(int years = 200, bool methodB = false) =>
        new ProjectSketch("isometric-biochar", years).With(settings => settings with { MethodB = methodB });

    public static DateOnly Day(string iso) => DateOnly.Parse(iso, CultureInfo.InvariantCulture);

    public static BatchRow BatchRow(string id, DateOnly start, double dryT = 100) =>
        new(id, "P", start, start.AddDays(2), dryT, AmountUnit.DryTonne) { Feedstock = "wood" };

    public static DeliveryRow DeliveryRow(
        string id,
        string batch,
        string date,
        double dryT,
        EndUse endUse = EndUse.Soil
    ) => new(id, batch, Day(date), dryT, AmountUnit.DryTonne, endUse) { SoilTempC = 15 };

    public static EmissionRow EmissionRow(
        string id,
        string date,
        double tonnes,
        Category category = Category.Operations
    ) => new(id, Day(date), category, tonnes) { Unit = "t", FactorKg = 1000 };

    public static LabSample Result(string? id, params (LabKey Key, double Value)[] values) =>
        new(
            id,
            null,
            ReadStatus.Accepted,
            values.ToDictionary(entry => entry.Key, entry => new LabValue(entry.Value, "printed", "row 2"))
        );

    public ProjectSketch With(Func<ProjectSettings, ProjectSettings> change)
    {
        Settings = change(Settings);
        return this;
    }

    public ProjectSketch Add(params Row[] rows)
    {
        Rows.AddRange(
            rows.Select(
                    (row, index) => row with { Source = new RowSource("records/all.csv", null, Rows.Count + index) }
                )
                .ToList()
        );
        return this;
    }

    public ProjectSketch Report(string path, params LabSample[] samples)
    {
        var status = samples.Length == 0 ? ReadStatus.Refused : samples.Max(sample => sample.Status);
        Files.Add(new FileReading(path, Hash, status, []) { Report = new LabReport(status, samples, []) });
        return this;
    }

    public ProjectSketch Decide(DecisionKind kind, Func<Decision, Decision> details)
    {
        var decision = details(
            new Decision(
                kind,
                "a reason",
                "registry@example.org",
                new DateTimeOffset(2025, 9, 1, 0, Files.Count % 60, 0, TimeSpan.Zero)
            )
        );
        Files.Add(
            new FileReading($"decisions/{Files.Count}.json", Hash, ReadStatus.Accepted, []) { Decision = decision }
        );
        return this;
    }

    /// <summary>A batch with one sample for each carbon value, dated at its start, with an H/Corg of 0.4.</summary>
    public ProjectSketch Batch(BatchRow batch, params double[] carbon)
    {
        Add(batch);
        foreach (var (index, value) in carbon.Index())
        {
            Sample(
                $"{batch.BatchId}-{index}",
                batch,
                (LabKey.COrgPct, value),
                (LabKey.CAsReceivedPct, value),
                (LabKey.HCorg, 0.4)
            );
        }

        return this;
    }

    public ProjectSketch Batch(string id, string start, params double[] carbon) =>
        Batch(BatchRow(id, Day(start)), carbon);

    public ProjectSketch Sample(string id, BatchRow batch, params (LabKey Key, double Value)[] values) =>
        Add(new SampleRow(id, batch.BatchId, batch.Start)).Report($"labs/north/{id}.csv", Result(id, values));

    /// <summary>Ten batches on the first ten days of 2025, each with 79, 80 and 81 %: 30 measurements with μ = 80 and σ = √(20/29).</summary>
    public ProjectSketch Established()
    {
        for (var day = 0; day < 10; day++)
            Batch(BatchRow($"E{day}", NewYear.AddDays(day)), 79, 80, 81);
        return this;
    }

    public static FileReading Table(string path, IEnumerable<Row> rows) =>
        new(path, Hash, ReadStatus.Accepted, [])
        {
            Records = new RecordSet
            {
                Batches = [.. rows.OfType<BatchRow>()],
                Runs = [.. rows.OfType<RunRow>()],
                Instruments = [.. rows.OfType<InstrumentRow>()],
                Wells = [.. rows.OfType<WellRow>()],
                Samples = [.. rows.OfType<SampleRow>()],
                Deliveries = [.. rows.OfType<DeliveryRow>()],
                Emissions = [.. rows.OfType<EmissionRow>()],
                Factors = [.. rows.OfType<FactorRow>()],
                Trips = [.. rows.OfType<TripRow>()],
                Equipment = [.. rows.OfType<EquipmentRow>()],
                Flue = [.. rows.OfType<FlueRow>()],
                Feedstocks = [.. rows.OfType<FeedstockRow>()],
                Methane = [.. rows.OfType<MethaneRow>()],
                Compositions = [.. rows.OfType<CompositionRow>()],
                Lagoons = [.. rows.OfType<LagoonRow>()],
                Meters = [.. rows.OfType<MeterRow>()],
                Coproducts = [.. rows.OfType<CoproductRow>()],
                Labs = [.. rows.OfType<LabRow>()],
                Sampling = [.. rows.OfType<SamplingRow>()],
                Reviews = [.. rows.OfType<ReviewRow>()],
                Temperatures = [.. rows.OfType<TemperatureRow>()],
                Rejected = [.. rows.OfType<RejectedRow>()],
            },
        };

    public ProjectCalculation Calculate() =>
        ProjectCalculation.Of(Settings, [Table("records/all.csv", Rows), .. Files]);

    public Statement Statement(string period = "H1")
    {
        var calculation = Calculate();
        return calculation.StatementOf(calculation.FindPeriod(period)!, detail: true);
    }
}

internal static class StatementParts
{
    public static BatchLine Batch(this Statement statement, string id) =>
        statement.Batches.Single(batch => batch.Id == id);

    public static DeliveryLine Delivery(this Statement statement, string id) =>
        statement.Deliveries!.Single(delivery => delivery.Id == id);

    public static string[] Codes(this Statement statement, Severity severity) =>
        [.. statement.Findings.Where(finding => finding.Severity == severity).Select(finding => finding.Code)];
}
