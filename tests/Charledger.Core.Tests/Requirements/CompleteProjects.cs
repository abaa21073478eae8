using Charledger.Core.Checklists;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Requirements;

/// <summary>Enforced projects that meet every requirement of their methodology, in the first half of 2025.</summary>
internal static class CompleteProjects
{
    public const string Distributed = "rainbow-distributed-biochar";
    public const string Bicrs = "rainbow-bicrs-biochar";
    public const string Biochar = "isometric-biochar";
    public const string BioOil = "isometric-bio-oil";
    public const string Acr = "acr-ibi-biochar";

    /// <summary>Under Isometric and ACR this batch has no sample, and is estimated.</summary>
    public const string LastBatch = "B30";

    public static readonly (LabKey Key, double Value)[] Panel =
    [
        .. LabQuantity.All.Where(quantity => quantity.IsContaminant).Select(quantity => (quantity.Key, 0.1)),
        (LabKey.OCorg, 0.05),
    ];

    private static readonly Percent Stated = new(2);

    /// <param name="random">Varies the amounts, uses and charges. Some loads then bear more than they store.</param>
    public static ProjectSketch Of(string methodology, Random? random = null)
    {
        var project = new ProjectSketch(methodology, KnownMethodologies.Find(methodology)!.Durabilities[0]).With(
            settings =>
                settings with
                {
                    Requirements = RequirementMode.Enforced,
                    MethodB = methodology is Biochar or BioOil,
                }
        );
        project.Files.Add(FileReading.OfEvidence("evidence/proof.pdf", Hash));
        AddCertificatesAndTests(project);
        for (var index = 0; index <= 30; index++)
            AddBatch(project, index, random);
        return project.Add(
            Emission("power", Category.Operations, 9),
            Emission("wood", Category.Transport, 4) with
            {
                Carries = Cargo.Feedstock,
            },
            Emission("char", Category.Transport, 3) with
            {
                Carries = Cargo.Product,
            },
            Emission("plant", Category.Establishment, 6),
            Emission("scrap", Category.EndOfLife, 2)
        );
    }

    public static EmissionRow Emission(string id, Category category, double tonnes) =>
        EmissionRow(id, "2025-03-01", tonnes, category) with
        {
            UncertaintyPct = Stated,
        };

    public static ProjectSketch Change<TRow>(this ProjectSketch project, Func<TRow, TRow?> change)
        where TRow : Row
    {
        var changed = project.Rows.Select(row => row is TRow ofKind ? change(ofKind) : row).OfType<Row>().ToList();
        project.Rows.Clear();
        project.Rows.AddRange(changed);
        return project;
    }

    public static ProjectSketch ChangeBatch(this ProjectSketch project, string id, Func<BatchRow, BatchRow> change) =>
        project.Change<BatchRow>(row => row.BatchId == id ? change(row) : row);

    public static ProjectSketch ChangeLoad(
        this ProjectSketch project,
        string id,
        Func<DeliveryRow, DeliveryRow> change
    ) => project.Change<DeliveryRow>(row => row.DeliveryId == id ? change(row) : row);

    /// <param name="change">Takes a sample's id, and gives null for a value that its report should lack.</param>
    public static ProjectSketch ChangeValues(
        this ProjectSketch project,
        Func<string, LabKey, LabValue, LabValue?> change
    )
    {
        foreach (var (index, file) in project.Files.Index().Where(each => each.Item.Report is not null).ToList())
        {
            project.Files[index] = file with
            {
                Report = file.Report! with { Samples = [.. file.Report.Samples.Select(Changed)] },
            };
        }

        return project;

        LabSample Changed(LabSample sample) =>
            sample with
            {
                Values = sample
                    .Values.Select(entry => (entry.Key, Value: change(sample.SampleId!, entry.Key, entry.Value)))
                    .Where(entry => entry.Value is not null)
                    .ToDictionary(entry => entry.Key, entry => entry.Value!),
            };
    }

    public static ProjectSketch Listed(this ProjectSketch project) =>
        project.With(settings => settings with { Requirements = null });

    public static ProjectSketch WithPeriod(
        this ProjectSketch project,
        string id,
        Func<PeriodSettings, PeriodSettings> change
    ) =>
        project.With(settings =>
            settings with
            {
                Periods = [.. settings.Periods.Select(period => period.Id == id ? change(period) : period)],
            }
        );

    public static RequirementLine Requirement(this Statement statement, string id) =>
        statement.Requirements.Single(line => line.Id == id);

    private static void AddCertificatesAndTests(ProjectSketch project)
    {
        var (from, to) = (Day("2024-01-01"), Day("2040-12-31"));
        project.Add(
            new InstrumentRow("WB", "weighbridge", from, to),
            new WellRow("W", "a permit", from, to, WellStorage.SaltCavern),
            new FlueRow("test", Day("2024-12-01"), Hours: 1)
            {
                FlowKgH = 500,
                Ch4Pct = new(0.02),
                N2oPct = new(0.001),
                ReactorId = "R",
                Feedstock = "wood",
                TempC = 600,
                UncertaintyPct = Stated,
            }
        );
        if (project.Settings.Methodology == Distributed)
            project.Add([.. Enumerable.Range(0, 3).Select(test => new MethaneRow($"M{test}", "wood", NewYear, 4))]);
    }

    private static void AddBatch(ProjectSketch project, int index, Random? random)
    {
        var methodology = project.Settings.Methodology;
        var batch = BatchRow($"B{index}", NewYear.AddDays(index * 3), 20) with
        {
            Unit = random?.Next(3) == 0 && methodology != BioOil ? AmountUnit.DryTonne : AmountUnit.Tonne,
            MoisturePct = new(5),
            BulkDensityTM3 = 0.9,
            TempC = 600,
            ResidenceMin = 20,
            ReactorId = "R",
            Evidence = "proof.pdf",
        };
        project.Add(
            batch,
            new FeedstockRow(batch.BatchId, "wood", new(48), Fate.Soil)
            {
                DryT = 60,
                RetainedPct = new(1),
                Origin = "a mill",
                Evidence = "proof.pdf",
            },
            new FlueRow($"F{index}", batch.End, 40) { BatchId = batch.BatchId, UncertaintyPct = Stated },
            Run(batch, "a"),
            Run(batch, "b"),
            Load($"D{index}a", batch, random, methodology == BioOil),
            Load($"D{index}b", batch, random, methodology == BioOil)
        );
        if (random?.Next(4) == 0)
        {
            project.Add(
                Emission($"T{index}", Category.Transport, random.Next(1, 60)) with
                {
                    DeliveryId = $"D{index}a",
                }
            );
        }

        if (batch.BatchId != LastBatch || methodology is Distributed or Bicrs)
            AddSamples(project, batch, random);
    }

    private static void AddSamples(ProjectSketch project, BatchRow batch, Random? random)
    {
        for (var index = 0; index < (project.Settings.Methodology == Biochar ? 3 : 1); index++)
        {
            var carbon = random?.Next(76, 84) ?? 80;
            (LabKey, double)[] values =
            [
                (LabKey.COrgPct, carbon),
                (LabKey.CAsReceivedPct, carbon),
                (LabKey.HCorg, 0.3),
                (LabKey.MoisturePct, 10),
                (LabKey.RoFraction, 0.9),
                (LabKey.RoCount, 500),
                (LabKey.ResidualFraction, 0.9),
            ];
            project.Sample(
                $"{batch.BatchId}-{index}",
                batch,
                batch.BatchId == "B0" && index == 0 ? [.. values, .. Panel] : values
            );
        }
    }

    private static RunRow Run(BatchRow batch, string name) =>
        new($"{batch.BatchId}{name}", batch.BatchId, batch.Start, batch.Amount / 2, batch.Unit)
        {
            Subsample = true,
            Woody = true,
            FeedstockMoisturePct = new(20),
            FeedstockMoistureMaxPct = new(25),
        };

    private static DeliveryRow Load(string id, BatchRow batch, Random? random, bool isOil)
    {
        var use = random?.Next(8) switch
        {
            0 => EndUse.Loss,
            1 => EndUse.Other,
            2 => EndUse.Concrete,
            _ => isOil ? EndUse.Injection : EndUse.Soil,
        };
        return new(
            id,
            batch.BatchId,
            batch.End.AddDays(1 + (random?.Next(200) ?? 0)),
            random?.Next(1, 12) ?? 10,
            batch.Unit,
            use
        )
        {
            SoilTempC = 15,
            Latitude = 45,
            Longitude = 7,
            Ticket = id,
            Recipient = "a farm",
            ScaleId = "WB",
            WellId = "W",
            UncertaintyPct = Stated,
            Evidence = "proof.pdf",
        };
    }
}
