using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Charges;

public class ChargeTests
{
    /// <summary>Of 100 t: 20 credited, 10 lost and 30 sold as fuel in H1; 25 credited in H2; 15 left.</summary>
    private static ProjectSketch Delivering(ProjectSketch project) =>
        project
            .Batch("B", "2025-02-01", 80, 80, 80)
            .Add(
                DeliveryRow("D1", "B", "2025-03-01", 20),
                DeliveryRow("spill", "B", "2025-03-02", 10, EndUse.Loss),
                DeliveryRow("fuel", "B", "2025-03-03", 30, EndUse.Other) with
                {
                    Lost = 1,
                },
                DeliveryRow("D2", "B", "2025-08-01", 25),
                new MethaneRow("M1", "wood", NewYear, 0),
                new MethaneRow("M2", "wood", NewYear, 0),
                new MethaneRow("M3", "wood", NewYear, 0)
            );

    private static double[] Emissions(ProjectSketch project) =>
        [.. project.Calculate().Statements().Select(statement => statement.Totals.EmissionsTco2e)];

    [Fact]
    public void A_batchs_charge_follows_its_credited_and_lost_mass_and_the_rest_is_deferred()
    {
        var project = Delivering(Distributed()).Add(EmissionRow("E", "2025-02-01", 100) with { BatchId = "B" });

        Assert.Equal([30, 25, 0], Emissions(project));
        Assert.Equal([40, 15, 15], project.Calculate().Statements().Select(statement => statement.DeferredTco2e));
        Assert.Contains(
            "15 dry t, with 15 t CO2e",
            project.Statement("2026").Findings.Single(finding => finding.Code == "stock-undelivered").Message
        );
    }

    [Fact]
    public void A_deliverys_charge_waits_for_it_only_where_the_methodology_says_so()
    {
        Row[] charges =
        [
            EmissionRow("E1", "2025-02-01", 1) with
            {
                DeliveryId = "D2",
            },
            EmissionRow("E2", "2025-02-01", 10) with
            {
                DeliveryId = "fuel",
            },
        ];

        Assert.Equal([0, 1, 0], Emissions(Delivering(Distributed()).Add(charges)));
        Assert.Equal([11, 0, 0], Emissions(Delivering(Bicrs()).Add(charges)));
    }

    [Fact]
    public void A_spread_over_years_runs_by_the_day_from_its_date() =>
        Assert.Equal(
            [212, 184, 335],
            Emissions(
                Bicrs()
                    .Add(
                        EmissionRow("E", "2024-12-01", 731, Category.Establishment) with
                        {
                            Spread = Spread.Years,
                            SpreadOver = 2,
                        }
                    )
            )
        );

    [Fact]
    public void A_spread_over_tonnes_stops_when_all_is_borne() =>
        Assert.Equal(
            [75, 25, 0],
            Emissions(
                Delivering(Bicrs())
                    .Add(
                        EmissionRow("E", "2040-01-01", 100, Category.EndOfLife) with
                        {
                            Spread = Spread.Tonnes,
                            SpreadOver = 40,
                        }
                    )
            )
        );

    [Fact]
    public void End_of_life_is_paid_for_at_the_start() =>
        Assert.Equal([5, 0, 0], Emissions(Bicrs().Add(EmissionRow("E", "2040-01-01", 5, Category.EndOfLife))));

    [Fact]
    public void A_row_takes_its_factor_and_gas_from_the_factor_that_it_names()
    {
        var row = new EmissionRow("E", NewYear, Category.Operations, 500) { FactorId = "gas" };

        Assert.Equal(
            500 * 2 / 1000.0 * 29.8,
            Emissions(Bicrs().Add(row, new FactorRow("GAS", "m3", 2, "a table") { Gas = Gas.FossilCH4 }))[0],
            6
        );
    }

    [Fact]
    public void Rows_that_cannot_be_charged_block_and_are_left_out()
    {
        var row = EmissionRow("E", "2025-02-01", 1);
        (Row Row, string Code)[] faults =
        [
            (row with { BatchId = "nobody" }, "unknown-batch"),
            (row with { DeliveryId = "nobody" }, "unknown-delivery"),
            (row with { FactorId = "nobody" }, "factor-unusable"),
            (row with { FactorId = "diesel", FactorKg = null }, "factor-unusable"),
            (row with { FactorId = "diesel", Unit = "L", FactorKg = 1 }, "factor-unusable"),
            (row with { Spread = Spread.Years, SpreadOver = 5 }, "spread-not-allowed"),
            (
                row with
                {
                    Category = Category.Establishment,
                    Spread = Spread.Years,
                    SpreadOver = 21,
                },
                "spread-not-allowed"
            ),
            (row with { Category = Category.Establishment, Spread = Spread.Tonnes }, "spread-not-allowed"),
            (
                row with
                {
                    Category = Category.Establishment,
                    Spread = Spread.Tonnes,
                    SpreadOver = 5,
                    BatchId = "B",
                },
                "spread-not-allowed"
            ),
            (new FlueRow("F", NewYear, 10), "flue-test-missing"),
            (new FlueRow("F", NewYear, 10) { FlowKgH = 100 }, "flue-incomplete"),
            (new FeedstockRow("B", "wood", new Percent(50), Fate.Soil), "feedstock-mass-missing"),
            (new FeedstockRow("nobody", "wood", new Percent(50), Fate.Soil) { DryT = 1 }, "unknown-batch"),
        ];

        Assert.All(faults, fault =>
        {
            var statement = Delivering(Bicrs()).Add(fault.Row, new FactorRow("diesel", "L", 3, "a table")).Statement();
            Assert.Equal([fault.Code], statement.Codes(Severity.Blocking));
            Assert.Equal((StatementStatus.Blocked, 0), (statement.Status, statement.Totals.EmissionsTco2e));
        });
    }

    [Fact]
    public void Hours_alone_take_the_highest_of_the_latest_tests_for_twelve_months()
    {
        var test = new FlueRow("low", Day("2025-01-10"), 0) { FlowKgH = 100, Ch4Pct = new Percent(1) };
        var project = Isometric()
            .Add(
                test with
                {
                    FlueId = "old",
                    Date = NewYear,
                    Ch4Pct = new Percent(9),
                },
                test with
                {
                    FlueId = "high",
                    N2oPct = new Percent(1),
                },
                test,
                new FlueRow("run", Day("2026-01-10"), 10)
            );

        Assert.Equal([0, 0, 100 * 10 * (27 + 273) / 100.0 / 1000], Emissions(project));
        Assert.Equal(
            ["flue-test-missing"],
            project.Add(new FlueRow("late", Day("2026-01-11"), 10)).Statement().Codes(Severity.Blocking)
        );
    }

    [Fact]
    public void Shared_rows_go_by_energy_content_but_leakage_never_does()
    {
        var statement = Isometric()
            .With(settings =>
                settings with
                {
                    Periods = [settings.Periods[0] with { EnergyMj = new EnergyContent(3, 1) }],
                }
            )
            .Add(
                EmissionRow("E", "2025-02-01", 100) with
                {
                    Shared = true,
                },
                EmissionRow("L", "2025-02-01", 8, Category.Leakage) with
                {
                    Shared = true,
                }
            )
            .Statement();

        Assert.Equal(83, statement.Totals.EmissionsTco2e);
        Assert.Equal(25, Assert.Single(statement.Claims, claim => claim.Code == "shared").Tco2e);
    }

    [Fact]
    public void Avoided_rows_earn_nothing_under_Isometric()
    {
        var statement = Isometric().Add(EmissionRow("A", "2025-02-01", 100, Category.Avoided)).Statement();

        Assert.Equal((0, 0), (statement.Totals.NetTco2e, statement.Totals.AvoidanceCredits));
        Assert.Contains("avoided-unused", statement.Codes(Severity.Warning));
    }
}
