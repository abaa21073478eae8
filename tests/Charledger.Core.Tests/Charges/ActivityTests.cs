using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using CsCheck;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Charges;

/// <summary>Library factors, conversions, trips and equipment.</summary>
public sealed class ActivityTests
{
    private const string Diesel = "diesel-litre-2025";
    private const string Artic = "artic-large-tkm-2025";
    private const double DieselT = 0.00328564;
    private const double ArticT = 0.00009502;

    private static readonly EmissionRow Bill = new("E1", Day("2025-02-01"), Category.Operations, 100)
    {
        FactorId = Diesel,
    };

    private static readonly TripRow Haul = new("T1", Day("2025-03-01"), Cargo.Product)
    {
        Km = 100,
        FactorId = Artic,
        DeliveryId = "D1",
    };

    private static readonly DeliveryRow Load = DeliveryRow("D1", "B1", "2025-03-01", 20) with
    {
        Unit = AmountUnit.Tonne,
        MoisturePct = new(20),
    };

    [Theory]
    [InlineData("", 100)]
    [InlineData("litres", 100)]
    [InlineData("US gal", 378.5411784)]
    [InlineData("m3", 100_000)]
    public void A_quantity_is_converted_to_the_unit_of_a_library_factor(string unit, double litres)
    {
        var statement = With(Bill with { Unit = unit });

        Assert.Equal(litres * DieselT, ChargeIn(statement).Tco2e, 9);
        Assert.Contains("2.66155 in row 1_101_1012_8_1", ChargeIn(statement).Citation, StringComparison.Ordinal);
        Assert.DoesNotContain(statement.Claims, claim => claim.Code == "own-factor");
        Assert.DoesNotContain("unit-unclear", statement.Codes(Severity.Warning));
    }

    [Fact]
    public void A_bare_gallon_is_the_one_that_earns_least_and_is_warned_of()
    {
        var emitted = With(Bill with { Unit = "gal" });
        var avoided = With(Bill with { Unit = "gal", Category = Category.Avoided });

        Assert.Contains(new Factor("L for each gal", 4.54609), ChargeIn(emitted).Factors);
        Assert.Contains("unit-unclear", emitted.Codes(Severity.Warning));
        Assert.Contains(new Factor("L for each gal", 3.785411784), ChargeIn(avoided).Factors);
    }

    [Fact]
    public void A_projects_own_factor_wins_and_is_a_claim()
    {
        var statement = With(Bill, new FactorRow(Diesel, "L", 2, "The supplier"));

        Assert.Equal(0.2, ChargeIn(statement).Tco2e, 9);
        Assert.Equal(0.2, Assert.Single(statement.Claims, claim => claim.Code == "own-factor").Tco2e, 9);
    }

    [Fact]
    public void The_library_never_stands_in_for_a_faulty_or_conflicting_row()
    {
        var own = new FactorRow(Diesel, "L", 4, "The supplier");

        AssertBlocks("is faulty", Bill, new RejectedRow(RecordKind.Factors, Diesel, default, null));
        AssertBlocks("is faulty", Bill, own, own with { FactorKg = 5 });
    }

    [Theory]
    [InlineData("diesel-litre-2024", "L", "Did you mean diesel-litre-2025")]
    [InlineData("deisel-litre-2025", "L", "Did you mean diesel-litre-2025")]
    [InlineData("grid-kenya", "kWh", "Did you mean grid-kenya-2024?")]
    [InlineData(Diesel, "kg", "do not convert")]
    [InlineData("steel-tonne-2025", "tons", "write t or short_ton")]
    public void A_factor_that_does_not_fit_blocks_and_says_what_would(string id, string unit, string advice) =>
        AssertBlocks(advice, Bill with { FactorId = id, Unit = unit });

    [Fact]
    public void A_trip_carries_the_fresh_mass_of_every_row_of_its_delivery_there_and_back()
    {
        var dry = Load with { BatchId = "B2", Amount = 4, Unit = AmountUnit.DryTonne };
        var loose = Load with { BatchId = "B3", Amount = 10, Unit = AmountUnit.CubicMetre, BulkDensityTM3 = 0.3 };

        Assert.Equal(2 * 100 * (20 + 5 + 3) * ArticT, ChargeIn(With(Haul, Load, dry, loose)).Tco2e, 9);
    }

    [Fact]
    public void A_trip_that_went_onward_is_charged_one_way_and_is_a_claim()
    {
        var statement = With(Haul with { Onward = true, Tonnes = 10 }, Load);

        Assert.Equal(1000 * ArticT, ChargeIn(statement).Tco2e, 9);
        Assert.Contains(statement.Claims, claim => claim.Code == "onward-trip");
    }

    [Fact]
    public void The_unit_of_its_factor_says_how_a_trip_is_charged()
    {
        var both = Haul with { Fuel = 60, Unit = "L" };

        Assert.Equal(60 * DieselT, ChargeIn(With(both with { FactorId = Diesel }, Load)).Tco2e, 9);
        Assert.Equal(200 * 0.00014323, ChargeIn(With(both with { FactorId = "motorbike-km-2025" }, Load)).Tco2e, 9);
        Assert.Equal(0.4, ChargeIn(With(Haul with { FactorId = default, FactorKg = 0.1 }, Load)).Tco2e, 9);
    }

    [Fact]
    public void A_trip_that_cannot_be_worked_out_blocks()
    {
        AssertBlocks("tonnes is empty", Haul with { DeliveryId = default });
        AssertBlocks("gives no fuel", Haul with { FactorId = Diesel }, Load);
        AssertBlocks("km is empty", Haul with { Km = null, Fuel = 5, Unit = "L" }, Load);
        AssertBlocks("does not exist", Haul);
        AssertBlocks("fresh mass", Haul, Load with { Unit = AmountUnit.DryTonne, MoisturePct = null });
    }

    [Fact]
    public void A_trip_that_charges_nothing_is_warned_of() =>
        Assert.Contains("trip-zero", With(Haul with { Tonnes = 0 }, Load).Codes(Severity.Warning));

    [Theory]
    [InlineData(5, 1826)]
    [InlineData(50, 7305)]
    public void Equipment_is_spread_over_its_lifetime_but_no_more_than_twenty_years(double years, int days)
    {
        var kilns = new EquipmentRow("K", NewYear, "steel", 80, "kg", years)
        {
            FactorId = "steel-tonne-2025",
            Count = 25,
        };

        var charge = ChargeIn(With(kilns));

        Assert.Equal(("establishment", 7.648187), (charge.Category, Math.Round(charge.TotalTco2e, 6)));
        Assert.Equal(181.0 / days, charge.Share, 9);
    }

    [Fact]
    public void No_trip_raises_the_credits() =>
        Gen.Select(Gen.Double[0, 2000], Gen.Bool, Gen.Bool, Gen.Bool)
            .Sample(
                (km, onward, named, isometric) =>
                {
                    ProjectSketch Project() =>
                        (isometric ? Isometric() : Bicrs()).Batch("B1", "2025-01-10", 80, 80, 80).Add(Load);
                    var trip = Haul with
                    {
                        Km = km,
                        Onward = onward,
                        Tonnes = named ? null : 3,
                        DeliveryId = named ? "D1" : "",
                    };

                    var lost = Project().Statement().Totals.NetTco2e - Project().Add(trip).Statement().Totals.NetTco2e;

                    Assert.Equal(km * (onward ? 1 : 2) * (named ? 20 : 3) * ArticT, lost, 1e-4);
                },
                seed: "000000000001",
                iter: 20,
                threads: 1
            );

    private static Statement With(params Row[] rows) =>
        Bicrs()
            .Batch("B1", "2025-01-10", 80, 80, 80)
            .Batch("B2", "2025-01-11", 80, 80, 80)
            .Batch("B3", "2025-01-12", 80, 80, 80)
            .Add(rows)
            .Statement();

    private static ChargeLine ChargeIn(Statement statement) => Assert.Single(statement.Charges!);

    private static void AssertBlocks(string words, params Row[] rows) =>
        Assert.Contains(With(rows).Findings, finding =>
            finding.Severity == Severity.Blocking && finding.Message.Contains(words, StringComparison.Ordinal)
        );
}
