using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests;

/// <summary>Untidy projects under every methodology: over-deliveries, repeated tickets, outliers, gaps in sampling.</summary>
internal static class RandomProjects
{
    private static readonly EndUse[] EndUses =
    [
        EndUse.Soil,
        EndUse.Soil,
        EndUse.Injection,
        EndUse.Injection,
        EndUse.Concrete,
        EndUse.Loss,
        EndUse.Other,
    ];
    private static readonly AmountUnit[] Units =
    [
        AmountUnit.Tonne,
        AmountUnit.Tonne,
        AmountUnit.DryTonne,
        AmountUnit.CubicMetre,
    ];

    /// <summary>Checks a property on the same projects in every run. A failure names the project's seed.</summary>
    public static void Each(Action<ProjectSketch, Random> property) => Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var random = new Random(seed);
            property(Make(KnownMethodologies.All[seed % KnownMethodologies.All.Count], random), random);
        });

    public static EmissionRow Emission(string id, ProjectSketch project, Random random)
    {
        var row = new EmissionRow(
            id,
            NewYear.AddDays(random.Next(-60, 800)),
            (Category)random.Next((int)Category.Avoided),
            random.Next(5000)
        )
        {
            Unit = "L",
            FactorKg = 2.7,
            UncertaintyPct = new Percent(random.Next(20)),
            Shared = random.Next(2) == 0,
        };
        return random.Next(4) switch
        {
            0 => row with { BatchId = Pick([.. project.Rows.OfType<BatchRow>()], random).BatchId },
            1 => row with { DeliveryId = Pick([.. project.Rows.OfType<DeliveryRow>()], random).DeliveryId },
            2 => row with
            {
                Category = Category.Establishment,
                Spread = Pick([Spread.Years, Spread.Tonnes], random),
                SpreadOver = random.Next(1, 21),
            },
            _ => row,
        };
    }

    private static ProjectSketch Make(Methodology methodology, Random random)
    {
        var project = new ProjectSketch(methodology.Id, methodology.Durabilities[0]).With(settings =>
            settings with
            {
                MethodB = true,
            }
        );
        project.Add([
            .. Enumerable.Range(0, 3).Select(test => new MethaneRow($"M{test}", "wood", NewYear, random.Next(2, 8))),
        ]);
        for (var index = 0; index < 50; index++)
        {
            var batch = BatchRow($"B{index}", NewYear.AddDays(index * 6 + random.Next(10)), random.Next(10, 40)) with
            {
                Unit = Pick(Units, random),
                MoisturePct = new Percent(random.Next(5, 30)),
                BulkDensityTM3 = 0.3,
            };
            var samples = index < 32 ? 3 : Pick([0, 0, 0, 1, 3], random);
            project.Batch(
                batch,
                [
                    .. Enumerable
                        .Range(0, samples)
                        .Select(_ => random.Next(25) == 0 ? random.Next(50, 99) : 76 + random.Next(600) / 100.0),
                ]
            );
            project.Add(
                new FeedstockRow(batch.BatchId, "wood", new Percent(48), Fate.Soil)
                {
                    YieldPct = new Percent(25),
                    ReplacementKgPerT = random.Next(10),
                }
            );
            project.Add([
                .. Enumerable.Range(0, random.Next(1, 5)).Select(load => Delivery($"D{index}-{load}", batch, random)),
            ]);
        }

        return project.Add([.. Enumerable.Range(0, 20).Select(row => Emission($"E{row}", project, random))]);
    }

    private static DeliveryRow Delivery(string id, BatchRow batch, Random random) =>
        new(
            id,
            batch.BatchId,
            batch.Start.AddDays(random.Next(-1, 8) * 30),
            random.Next(1, 25),
            Pick(Units, random),
            Pick(EndUses, random)
        )
        {
            SoilTempC = random.Next(2, 30),
            Lost = random.Next(8) == 0 ? random.Next(4) : 0,
            MoisturePct = random.Next(4) == 0 ? new Percent(random.Next(30)) : null,
            Ticket = $"T{random.Next(1000)}",
            UncertaintyPct = new Percent(1),
        };

    private static T Pick<T>(T[] choices, Random random) => choices[random.Next(choices.Length)];
}
