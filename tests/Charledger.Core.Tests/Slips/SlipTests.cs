using Charledger.Core.Quantities;
using Charledger.Core.Slips;
using CsCheck;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Slips;

public class SlipTests
{
    private static readonly DeliveryRow Load = DeliveryRow("D", "B", "2025-03-01", 10);

    [Fact]
    public void A_load_whose_batch_is_corrected_in_a_second_file_is_no_blend()
    {
        var project = TwoBatches().Add(Load);
        project.Files.Add(Copy(Load with { BatchId = "C" }));

        var statement = project.Statement();

        Assert.Equal(0, statement.Totals.StoredTco2e);
        Assert.Contains("records/deliveries (1).csv", Only(statement, "conflicting-rows").Message);
    }

    [Fact]
    public void A_blend_counts_once_where_one_file_has_all_its_rows()
    {
        var project = TwoBatches().Add(Load);
        project.Files.Add(Copy(Load, Load with { BatchId = "C" }));

        Assert.Equal(20, project.Statement().Deliveries!.Sum(line => line.CreditedT));
    }

    [Theory]
    [InlineData("", "", 10, true)]
    [InlineData("T1", "", 10, true)]
    [InlineData("T1", "T2", 10, false)]
    [InlineData("", "", 10.5, false)]
    public void A_load_sent_again_under_a_new_id_is_a_warning_and_a_claim(
        string first,
        string second,
        double amount,
        bool repeats
    )
    {
        var statement = TwoBatches()
            .Add(Load with { Ticket = first }, Load with { DeliveryId = "E", Ticket = second, Amount = amount })
            .Statement();

        Assert.Equal(repeats, statement.Codes(Severity.Warning).Contains("load-repeated"));
        Assert.Equal(
            repeats ? statement.Delivery("E").StoredTco2e : 0,
            statement.Claims.Where(claim => claim.Code == "repeated-load").Sum(claim => claim.Tco2e),
            5
        );
    }

    [Fact]
    public void A_charge_that_no_period_takes_is_named_in_every_period()
    {
        var statement = Bicrs().Add(EmissionRow("E", "2052-03-01", 25), EmissionRow("F", "2026-03-01", 5)).Statement();

        Assert.Matches(
            "E, of 25 t CO2e, is dated 2052-03-01[^F]*$",
            Only(statement, "charge-after-last-period").Message
        );
    }

    [Theory]
    [InlineData("L", 0, "factor-zero")]
    [InlineData("L", 0.0268, "factor-unusual")]
    [InlineData("litres", 268, "factor-unusual")]
    [InlineData("kWh", 400, "factor-unusual")]
    [InlineData("t·km", 0.001, "factor-unusual")]
    [InlineData("L", 2.68, null)]
    [InlineData("kWh", 0.05, null)]
    [InlineData("pallet", 9000, null)]
    public void A_factor_far_from_the_usual_for_its_unit_is_named(string unit, double factor, string? code)
    {
        var own = Bicrs().Add(EmissionRow("E", "2025-03-01", 5) with { Unit = unit, FactorKg = factor });
        var named = Bicrs()
            .Add(
                new EmissionRow("E", NewYear, Category.Operations, 5) { FactorId = "F" },
                new FactorRow("F", unit, factor, "a source")
            );

        Assert.Equal(code is null ? [] : [code], own.Statement().Codes(Severity.Warning));
        Assert.Equal(code is null ? [] : [code], named.Statement().Codes(Severity.Warning));
    }

    [Fact]
    public void A_trace_gas_has_no_usual_factor() =>
        Assert.Empty(
            Bicrs()
                .Add(EmissionRow("E", "2025-03-01", 5) with { Unit = "L", FactorKg = 0.0001, Gas = Gas.CH4 })
                .Statement()
                .Findings
        );

    [Theory]
    [InlineData("2.9 3.1 30 2.8 3", "delivery D2 is 30 t, where those around it are about 2.95")]
    [InlineData("30 2.9 3.1", "delivery D0 is 30 t")]
    [InlineData("0.02 20 0.02 0.02 21 0.02", null)]
    [InlineData("20 21 19 0.4", null)]
    public void A_load_ten_times_its_neighbours_is_named(string amounts, string? named)
    {
        var project = TwoBatches()
            .Add([
                .. Figures(amounts)
                    .Select(
                        (amount, day) =>
                            Load with
                            {
                                DeliveryId = $"D{day}",
                                Date = Load.Date.AddDays(day),
                                Amount = amount,
                            }
                    ),
            ]);

        AssertNamed(project, "amount-unusual", named);
    }

    [Theory]
    [InlineData("900 1100 100 1000", "E2 has a quantity of 100,")]
    [InlineData("900 1100 400 1000", null)]
    public void A_charge_a_tenth_of_its_neighbours_is_named(string quantities, string? named)
    {
        var project = Bicrs()
            .Add([
                .. Figures(quantities)
                    .Select((quantity, month) => EmissionRow($"E{month}", $"2025-0{month + 1}-15", quantity)),
            ]);

        AssertNamed(project, "quantity-unusual", named);
    }

    [Fact]
    public void An_amount_beyond_any_plant_is_held()
    {
        var statement = Bicrs()
            .Batch(BatchRow("B", NewYear, 9e11), 80)
            .Add(
                Load with
                {
                    Amount = 9e11,
                },
                Load with
                {
                    DeliveryId = "C",
                },
                EmissionRow("A", "2025-03-01", 9e11, Category.Avoided)
            )
            .Statement();

        Assert.Equal((0, 0), (statement.Totals.Credits, statement.Totals.AvoidanceCredits));
        Assert.Equal(["amount-impossible", "amount-impossible", "amount-impossible"], statement.Codes(Severity.Held));
    }

    [Fact]
    public void Kilograms_that_are_all_typed_as_tonnes_are_named() =>
        AssertNamed(
            Bicrs().Batch(BatchRow("B", NewYear, 15_000), 80).Add(Load with { Amount = 12_000 }),
            "amount-unusual",
            "delivery D is 12000 t"
        );

    [Theory]
    [InlineData(
        "01-31 02-28 04-30 05-31",
        "E1 of 2025-02-28 is one of a monthly series, and none follows it until 2025-04-30"
    )]
    [InlineData("01-05 02-05 03-05", "none follows it although batches were made until 2025-06-03")]
    [InlineData("01-31 03-01 03-31 05-02 06-01", null)]
    [InlineData("01-15 04-15 06-20", null)]
    public void A_gap_in_a_monthly_series_is_named(string days, string? named)
    {
        var project = Bicrs()
            .Batch("B", "2025-06-01", 80)
            .Add([.. days.Split(' ').Select((day, index) => EmissionRow($"E{index}", $"2025-{day}", 5))]);

        AssertNamed(project, "month-missing", named);
    }

    [Fact]
    public void A_month_with_no_flue_hours_is_named()
    {
        var months = Enumerable.Range(1, 6).Where(month => month != 4);
        var project = Bicrs()
            .Add([
                .. months.Select(month => new FlueRow($"F{month}", new(2025, month, 28), 600)
                {
                    FlowKgH = 900,
                    Ch4Pct = new Percent(0.1),
                }),
            ]);

        AssertNamed(project, "month-missing", "F3 of 2025-03-28");
    }

    [Fact]
    public void Another_fuels_bills_do_not_hide_a_gap()
    {
        var diesel = Enumerable
            .Range(1, 6)
            .Where(month => month != 4)
            .Select(month => EmissionRow($"D{month}", $"2025-0{month}-10", 5));
        var petrol = Enumerable
            .Range(1, 6)
            .Select(month => EmissionRow($"P{month}", $"2025-0{month}-10", 5) with { FactorKg = 900 });

        AssertNamed(Bicrs().Add([.. diesel, .. petrol]), "month-missing", "D3 of 2025-03-10");
    }

    [Theory]
    [InlineData(9.2, 48.1, "delivery X is at latitude 9.2, longitude 48.1")]
    [InlineData(-78, 40, "where nothing is farmed")]
    [InlineData(-1.3, 36.8, null)]
    public void Swapped_coordinates_are_named(double latitude, double longitude, string? named)
    {
        var project = TwoBatches()
            .Add(
                Load with
                {
                    Latitude = 48.5,
                    Longitude = 9.1,
                },
                Load with
                {
                    DeliveryId = "E",
                    Latitude = 47.9,
                    Longitude = 8.8,
                },
                Load with
                {
                    DeliveryId = "X",
                    Latitude = latitude,
                    Longitude = longitude,
                }
            );

        AssertNamed(project, "coordinates-swapped", named);
    }

    [Fact]
    public void A_slipped_digit_in_a_steady_series_is_the_one_figure_that_stands_out() =>
        Gen.Select(Gen.Double[95, 105].Array[3, 30], Gen.Int[0, 1000], Gen.Bool.Select(isHigh => isHigh ? 10 : 0.1))
            .Sample(
                (series, place, slip) =>
                {
                    Assert.Empty(Neighbours.StandingOut(series));
                    series[place % series.Length] *= slip;
                    Assert.Equal(place % series.Length, Assert.Single(Neighbours.StandingOut(series)).Index);
                },
                seed: "000000000001",
                iter: 300,
                threads: 1
            );

    private static ProjectSketch TwoBatches() => Bicrs().Batch("B", "2025-02-01", 80).Batch("C", "2025-02-02", 80);

    private static Core.Joining.FileReading Copy(params DeliveryRow[] rows) =>
        Table(
            "records/deliveries (1).csv",
            rows.Select((row, index) => row with { Source = new("records/deliveries (1).csv", null, index + 2) })
        );

    private static IEnumerable<double> Figures(string list) =>
        list.Split(' ').Select(figure => double.Parse(figure, System.Globalization.CultureInfo.InvariantCulture));

    private static Finding Only(Statement statement, string code) =>
        Assert.Single(statement.Findings, finding => finding.Code == code);

    /// <param name="named">Null where nothing should be named.</param>
    private static void AssertNamed(ProjectSketch project, string code, string? named)
    {
        if (named is null)
        {
            Assert.DoesNotContain(code, project.Statement().Codes(Severity.Warning));
            return;
        }

        var message = Only(project.Statement(), code).Message;
        Assert.Contains(named, message);
        Assert.DoesNotContain("The same goes for", message);
    }
}
