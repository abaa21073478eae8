using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Stock;

public class StockTests
{
    private static ProjectSketch Moist(ProjectSketch project) =>
        project.Batch(
            BatchRow("B", Day("2025-02-01"), dryT: 1000) with
            {
                MoisturePct = new Percent(20),
                BulkDensityTM3 = 0.25,
            },
            80,
            80,
            80
        );

    [Theory]
    [InlineData("DryTonne", 10, 10)]
    [InlineData("Tonne", 10, 8)]
    [InlineData("Kilogram", 10_000, 8)]
    [InlineData("Pound", 10_000, 3.62873896)]
    [InlineData("ShortTon", 10, 7.25747792)]
    [InlineData("CubicMetre", 10, 2)]
    [InlineData("Litre", 10_000, 2)]
    [InlineData("CubicYard", 10, 1.529109716)]
    public void Each_unit_becomes_dry_tonnes_with_moisture_taken_out_once(string unit, double amount, double dryT)
    {
        var delivery = Moist(Bicrs())
            .Add(DeliveryRow("D", "B", "2025-03-01", amount) with { Unit = Enum.Parse<AmountUnit>(unit) })
            .Statement()
            .Delivery("D");

        Assert.Equal(dryT, delivery.CreditedT, 8);
        Assert.Equal(dryT * 0.8 * 0.784 * 44 / 12, delivery.StoredTco2e, 7);
    }

    [Fact]
    public void A_drier_load_counts_under_Isometric_but_not_under_Rainbow()
    {
        var load = DeliveryRow("D", "B", "2025-03-01", 10) with
        {
            Unit = AmountUnit.Tonne,
            MoisturePct = new Percent(5),
        };

        Assert.Equal(9.5, Moist(Isometric()).Add(load).Statement().Delivery("D").CreditedT, 9);
        Assert.Equal(8, Moist(Bicrs()).Add(load).Statement().Delivery("D").CreditedT, 9);
    }

    [Fact]
    public void Bio_oil_keeps_its_water_and_cannot_be_given_dry()
    {
        var injection = DeliveryRow("wet", "O", "2025-03-01", 10, EndUse.Injection);
        var statement = BioOil()
            .Batch(BatchRow("O", Day("2025-02-01")) with { Unit = AmountUnit.Tonne, MoisturePct = new Percent(25) }, 40)
            .Add(injection with { Unit = AmountUnit.Tonne }, injection with { DeliveryId = "dry" })
            .Statement();

        Assert.Equal(10 * 0.4 * 44.01 / 12.01, statement.Totals.StoredTco2e, 1e-6);
        Assert.Equal(["dry-bio-oil"], statement.Codes(Severity.Held));
    }

    [Fact]
    public void A_load_is_cut_to_what_is_left_and_its_spill_is_then_taken_off_in_full()
    {
        var statement = Bicrs()
            .Batch("B", "2025-02-01", 80)
            .Add(DeliveryRow("2", "B", "2025-03-01", 40) with { Lost = 4 }, DeliveryRow("1", "B", "2025-03-01", 90))
            .Statement();

        Assert.Equal(
            (10, 4, 6),
            (statement.Delivery("2").DrawnT, statement.Delivery("2").LostT, statement.Delivery("2").CreditedT)
        );
        Assert.Contains(
            "takes 40 dry t from batch B, but only 10 are left",
            Assert.Single(statement.Findings, finding => finding.Code == "over-delivered").Message
        );
    }

    [Fact]
    public void Held_loads_and_sales_draw_on_stock_too()
    {
        var statement = Bicrs()
            .Batch("B", "2025-02-01", 80)
            .Add(
                DeliveryRow("cold", "B", "2025-03-01", 30) with
                {
                    SoilTempC = null,
                },
                DeliveryRow("faulty", "B", "2025-03-02", 30) with
                {
                    Fault = "Its latitude is unreadable.",
                },
                DeliveryRow("fuel", "B", "2025-03-03", 30, EndUse.Other),
                DeliveryRow("last", "B", "2025-03-04", 30)
            )
            .Statement();

        var batch = statement.Batch("B");
        Assert.Equal((10, 60, 30, 0), (batch.CreditedT, batch.HeldT, batch.OtherT, batch.StockT));
        Assert.Equal(
            69,
            Assert.Single(statement.Findings, finding => finding.Code == "temperature-missing").ReleasesTco2e
        );
    }

    [Fact]
    public void A_ticket_serves_one_delivery_in_all_its_batches()
    {
        var statement = Bicrs()
            .Batch("A", "2025-02-01", 80)
            .Batch("B", "2025-02-01", 80)
            .Add(
                DeliveryRow("again", "A", "2025-03-02", 7) with
                {
                    Ticket = "t1",
                },
                DeliveryRow("blend", "A", "2025-03-01", 5) with
                {
                    Ticket = "T1",
                },
                DeliveryRow("blend", "B", "2025-03-01", 5) with
                {
                    Ticket = "T1",
                }
            )
            .Statement();

        Assert.Equal([5, 5], statement.Batches.Select(batch => batch.CreditedT));
        Assert.Equal(["ticket-repeated"], statement.Codes(Severity.Held));
    }

    [Theory]
    [InlineData("2026-02-03", 10)]
    [InlineData("2026-02-04", 0)]
    public void Isometric_biochar_must_be_delivered_within_twelve_months(string date, double credited) =>
        Assert.Equal(
            credited,
            Isometric()
                .Batch("B", "2025-02-01", 80, 80, 80)
                .Add(DeliveryRow("D", "B", date, 10))
                .Statement("2026")
                .Batch("B")
                .CreditedT
        );

    [Theory]
    [InlineData(9.0, 14.0, 14.0)]
    [InlineData(19.0, 14.0, 19.0)]
    [InlineData(null, 14.0, 14.0)]
    [InlineData(9.0, null, null)]
    public void The_warmer_of_the_map_and_the_typed_temperature_counts_and_a_point_off_the_map_is_held(
        double? typed,
        double? mapped,
        double? counted
    )
    {
        var statement = Bicrs()
            .Batch("B", "2025-02-01", 80)
            .Add(
                DeliveryRow("D", "B", "2025-03-01", 10) with
                {
                    SoilTempC = typed,
                    Latitude = 50,
                    Longitude = 8,
                },
                new TemperatureRow(50, 8, mapped, "map")
            )
            .Statement();

        Assert.Equal(counted, statement.Delivery("D").SoilTempC);
        Assert.DoesNotContain(statement.Claims, claim => claim.Code == "typed-temperature");
    }

    [Fact]
    public void Many_differing_deliveries_are_shown_as_one_term_that_still_multiplies_out()
    {
        var project = Isometric().Batch("B", "2025-02-01", 80, 80, 80);
        project.Add([
            .. Enumerable
                .Range(0, 20)
                .Select(index =>
                    DeliveryRow($"D{index}", "B", "2025-03-01", 1 + index % 3) with
                    {
                        SoilTempC = 8 + index,
                    }
                ),
        ]);

        var batch = project.Statement().Batch("B");

        var term = Assert.Single(batch.Terms);
        Assert.Equal(batch.StoredTco2e, term.MassT * term.CarbonPct / 100 * term.DurableFraction * 44.01 / 12.01, 5);
    }
}
