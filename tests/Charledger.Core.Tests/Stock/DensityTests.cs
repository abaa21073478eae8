using Charledger.Core.Quantities;
using CsCheck;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Stock;

public class DensityTests
{
    [Theory]
    [InlineData(null, 0.33, null, 26.4, false)]
    [InlineData(0.6, 0.33, null, 26.4, true)]
    [InlineData(0.25, 0.33, null, 20, true)]
    [InlineData(0.34, 0.33, null, 26.4, false)]
    [InlineData(null, null, 0.2, 20, false)]
    [InlineData(0.6, null, 0.2, 20, true)]
    [InlineData(null, 0.33, 0.3, 26.4, false)]
    [InlineData(null, 0.33, 0.2, 20, false)]
    [InlineData(0.6, null, null, 48, false)]
    public void The_laboratorys_density_stands_in_for_a_missing_one_and_caps_a_typed_one(
        double? typed,
        double? fresh,
        double? dry,
        double dryT,
        bool warns
    )
    {
        var statement = HundredCubicMetres(typed, fresh, dry).Statement();

        Assert.Equal(dryT, statement.Delivery("D").CreditedT, 9);
        Assert.Equal(dryT * 2, statement.Batch("B").ProducedT!.Value, 9);
        Assert.Equal(warns, statement.Codes(Severity.Warning).Contains("density-differs"));
    }

    [Fact]
    public void A_dry_density_in_one_report_does_not_disagree_with_a_fresh_one_in_another()
    {
        var dry = new Dictionary<LabKey, LabValue>
        {
            [LabKey.BulkDensityTM3] = new(0.2, "200", "row 2") { IsDry = true },
        };
        var project = HundredCubicMetres(null, 0.33, null)
            .Report("labs/north/second.csv", Result("S") with { Values = dry });

        Assert.Equal(20, project.Statement().Delivery("D").CreditedT, 9);
    }

    [Fact]
    public void No_typed_density_yields_more_than_the_laboratorys() =>
        Gen.Select(Gen.Double[0.05, 1], Gen.Double[0.05, 1], Gen.Double[0.05, 1].Nullable())
            .Sample(
                (typed, fresh, dry) => Credited(typed, fresh, dry) <= Credited(null, fresh, dry),
                seed: "000000000001",
                iter: 100,
                threads: 1
            );

    [Theory]
    [InlineData(null, 0)]
    [InlineData(1.2, 12)]
    public void Bio_oil_by_volume_counts_only_with_a_density(double? density, double tonnes)
    {
        var injection = new DeliveryRow("D", "B", Day("2025-03-01"), 10, AmountUnit.CubicMetre, EndUse.Injection)
        {
            BulkDensityTM3 = density,
        };
        var batch = BatchRow("B", Day("2025-02-01")) with { Unit = AmountUnit.Tonne };

        var load = BioOil().Batch(batch, 40, 40, 40).Add(injection).Statement().Delivery("D");

        Assert.Equal(tonnes, load.CreditedT, 9);
        Assert.Equal(density is null, load.Hold?.Contains("density", StringComparison.Ordinal) == true);
    }

    private static double Credited(double? typed, double? fresh, double? dry) =>
        HundredCubicMetres(typed, fresh, dry).Statement().Delivery("D").CreditedT;

    /// <summary>Half of a batch at 20 % moisture.</summary>
    private static ProjectSketch HundredCubicMetres(double? typed, double? fresh, double? dry)
    {
        var batch = BatchRow("B", NewYear, 200) with { Unit = AmountUnit.CubicMetre, BulkDensityTM3 = typed };
        (LabKey Key, double? Value)[] values =
        [
            (LabKey.COrgPct, 80),
            (LabKey.HCorg, 0.4),
            (LabKey.MoisturePct, 20),
            (LabKey.BulkDensityTM3, fresh),
            (LabKey.DryBulkDensityTM3, dry),
        ];
        return Bicrs()
            .Add(batch, DeliveryRow("D", "B", "2025-03-01", 100) with { Unit = AmountUnit.CubicMetre })
            .Sample(
                "S",
                batch,
                [.. values.Where(each => each.Value is not null).Select(each => (each.Key, each.Value!.Value))]
            );
    }
}
