using Charledger.Core.Charges;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.Methodologies.Acr.AcrSketch;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies.Acr;

public class EnergyTests
{
    private static readonly AcrSettings Unexcluded = new()
    {
        AnnexOne = false,
        SellsCertificates = false,
        Regulated = [],
    };
    private static readonly DateOnly March = Day("2025-03-31");
    private static readonly CoproductRow Oil = new(
        "O",
        March,
        Coproduct.BioOil,
        10_000,
        "diesel",
        new Percent(80),
        2.68
    )
    {
        GjPerUnit = 0.018,
        FuelGjPerUnit = 0.036,
        Ch4Kg = 0.001,
        N2oKg = 0.0001,
    };

    [Fact]
    public void Each_kind_of_energy_displaces_its_fuel()
    {
        var statement = Plant(Unexcluded).Statement();

        // Eq. 19: 50,000 kWh × 0.6 kg.
        Assert.Equal(30, statement.Sum("displaced-electricity"), 6);

        // Eq. 20: 10,000 L × 0.018 GJ × 80 % / 0.036 GJ = 4,000 L of diesel, at 2.68 + 0.001 × 21 + 0.0001 × 310 = 2.732 kg.
        Assert.Equal(10.928, statement.Sum("displaced-oil"), 6);

        // Eq. 21: 38,000 m³ × 0.01 GJ / 0.038 GJ = 10,000 m³ of gas, at 2 kg.
        Assert.Equal(20, statement.Sum("displaced-gas"), 6);

        // Eq. 22: 760 GJ × 50 % / (0.038 GJ × 80 %) = 12,500 m³ of gas at 2 kg, and 760 × 50 % / (25 × 76 %) = 20 t of coal at 2,400 kg.
        Assert.Equal(25 + 48, statement.Sum("displaced-heat"), 6);
        Assert.Equal(30 + 10.928 + 20 + 73 + 7, statement.Totals.BaselineTco2e, 6);
    }

    [Fact]
    public void Each_exclusion_takes_out_its_own_kinds_and_any_row_of_unknown_kind()
    {
        Assert.Equal("gas heat oil", Earning(Plant(Unexcluded with { AnnexOne = true })));
        Assert.Equal("gas heat oil", Earning(Plant(Unexcluded with { SellsCertificates = true })));
        Assert.Equal("gas heat oil", Earning(Plant(Unexcluded with { Regulated = [Energy.Electricity] })));
        Assert.Equal("electricity gas heat", Earning(Plant(Unexcluded with { Regulated = [Energy.Oil] })));
        Assert.Equal("electricity oil", Earning(Plant(Unexcluded with { Regulated = [Energy.Gas, Energy.Heat] })));
        Assert.Equal("", Earning(Plant(Unexcluded).Made("B", "2026-02-01", Fate.Bioenergy, 1)));
    }

    [Fact]
    public void An_exclusion_that_is_not_ruled_out_leaves_only_plain_avoided_rows()
    {
        Assert.Equal("avoided", Earning(Plant(new())));
        Assert.Equal("avoided gas heat oil", Earning(Plant(new() { Regulated = [] })));
    }

    [Theory]
    [InlineData(true, 1000, 0)]
    [InlineData(true, 999, 0.6)]
    [InlineData(false, 1000, 0.6)]
    public void Grid_electricity_is_waived_in_a_year_that_makes_all_it_uses_and_earns_nothing_for_exports(
        bool annexOne,
        double exported,
        double charged
    )
    {
        var project = Project(Unexcluded with { AnnexOne = annexOne }, ("gridFactor", 0.6))
            .Yearly()
            .Add(
                new MeterRow("winter", March, 1000, 0, 0),
                new MeterRow("summer", Day("2025-09-30"), 0, 5000, exported),
                new MeterRow("next", Day("2026-03-31"), 500, 0, 0)
            );

        var statement = project.Statement("2025");

        Assert.Equal(
            (charged, 0.3),
            (statement.Totals.EmissionsTco2e, project.Statement("2026").Totals.EmissionsTco2e)
        );
        Assert.Equal(
            0.6 - charged,
            statement.Claims.Where(claim => claim.Code == "self-supplied").Sum(claim => claim.Tco2e),
            6
        );
    }

    [Fact]
    public void Grid_electricity_that_cannot_be_charged_blocks()
    {
        var reading = new MeterRow("M", March, 1000, 0, 0);

        Assert.Equal(["parameter-missing"], Project().Add(reading).Statement().Codes(Severity.Blocking));
        Assert.Equal(["table-unused"], Bicrs().Add(reading).Statement().Codes(Severity.Blocking));
    }

    [Fact]
    public void A_coproduct_in_doubt_is_left_out()
    {
        CoproductRow[][] doubtful =
        [
            [Oil, Oil with { Fuel = "petrol", OffsetPct = new Percent(21) }],
            [Oil, Oil with { Fuel = "petrol", OffsetPct = new Percent(20), Quantity = 90_000 }],
            [Oil with { GjPerUnit = null }],
            [Oil with { Kind = Coproduct.Heat }],
            [Oil with { Co2Kg = 2680 }],
            [Oil with { Date = Day("2024-12-31") }],
        ];

        Assert.All(doubtful.Select(rows => Project(Unexcluded).Add(rows).Statement()), statement =>
            Assert.Equal(
                (0, Severity.Warning),
                (statement.Totals.BaselineTco2e, statement.Finding("coproduct-unusable").Severity)
            )
        );
    }

    private static ProjectSketch Plant(AcrSettings settings) =>
        Project(settings, ("gridFactor", 0.6))
            .Add(
                new MeterRow("M", March, 0, 80_000, 50_000),
                Oil,
                new CoproductRow("G", March, Coproduct.Syngas, 38_000, "natural gas", new Percent(100), 2)
                {
                    GjPerUnit = 0.01,
                    FuelGjPerUnit = 0.038,
                },
                new CoproductRow("H", March, Coproduct.Heat, 760, "natural gas", new Percent(50), 2)
                {
                    FuelGjPerUnit = 0.038,
                    EfficiencyPct = new Percent(80),
                },
                new CoproductRow("H", March, Coproduct.Heat, 760, "coal", new Percent(50), 2400)
                {
                    FuelGjPerUnit = 25,
                    EfficiencyPct = new Percent(76),
                },
                EmissionRow("A", "2025-03-31", 7, Category.Avoided)
            );

    private static string Earning(ProjectSketch project) =>
        string.Join(
            ' ',
            project
                .Statement()
                .ChargeGroups.Where(group => group is { Account: Account.Baseline, Tco2e: > 0 })
                .Select(group => group.Category.Replace("displaced-", "", StringComparison.Ordinal))
        );
}
