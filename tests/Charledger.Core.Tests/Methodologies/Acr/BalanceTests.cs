using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.Methodologies.Acr.AcrSketch;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies.Acr;

public class BalanceTests
{
    private static readonly AcrSettings Unexcluded = new() { Regulated = [] };

    [Theory]
    [InlineData(2000, false)]
    [InlineData(2001, true)]
    public void A_yield_under_five_percent_blocks(double feedstock, bool blocks) =>
        Assert.Equal(
            blocks ? ["mass-balance"] : [],
            Project().Made("B", "2025-02-01", Fate.Soil, feedstock).Statement().Codes(Severity.Blocking)
        );

    [Theory]
    [InlineData(8000, null, false)]
    [InlineData(8001, null, true)]
    [InlineData(7000, 15.0, true)]
    [InlineData(760_000, null, true)]
    public void More_energy_than_the_feedstock_held_blocks(double gj, double? ncv, bool blocks)
    {
        var project = Project(Unexcluded, ncv is { } stated ? [("ncv", stated)] : [])
            .Made("B", "2025-02-01", Fate.Soil, 400)
            .Add(Heat(gj));

        Assert.Equal(blocks ? ["energy-balance"] : [], project.Statement().Codes(Severity.Blocking));
    }

    [Fact]
    public void Energy_counts_in_whatever_table_it_stands_and_only_up_to_the_periods_end()
    {
        var project = Project(Unexcluded)
            .Made("B", "2025-02-01", Fate.Soil, 400)
            .Add(
                Heat(3000),
                new MeterRow("M", Day("2025-03-31"), 0, 1e6, 1e6),
                EmissionRow("A", "2025-09-01", 2000, Category.Avoided) with
                {
                    Unit = "GJ",
                    FactorKg = 56,
                }
            );

        Assert.Empty(project.Statement("H1").Codes(Severity.Blocking));
        Assert.Equal(["energy-balance"], project.Statement("H2").Codes(Severity.Blocking));
    }

    [Theory]
    [InlineData(0.08, false)]
    [InlineData(80, true)]
    public void More_COD_than_twice_the_dry_mass_blocks(double cod, bool blocks)
    {
        var project = Project()
            .Made("B", "2025-02-01", Fate.Lagoon, 400)
            .Add(new LagoonRow("waste", Day("2025-02-01"), 10_000, cod, 20));

        Assert.Equal(blocks ? ["lagoon-balance"] : [], project.Statement().Codes(Severity.Blocking));
    }

    [Theory]
    [InlineData("soil", true)]
    [InlineData("other", false)]
    [InlineData(null, false)]
    public void Displaced_energy_earns_only_where_every_batch_is_shown_not_to_be_bioenergy(string? fate, bool earns)
    {
        var project = Project(Unexcluded)
            .Made("A", "2025-02-01", Fate.Soil, 400)
            .Batch("B", "2025-03-01", 75)
            .Add(Heat(760), EmissionRow("A", "2025-03-31", 7, Category.Avoided));
        if (fate is not null)
        {
            project.Add(
                new FeedstockRow("B", "waste", new Percent(48), Enum.Parse<Fate>(fate, ignoreCase: true)) { DryT = 400 }
            );
        }

        var statement = project.Statement();

        Assert.Equal(earns ? 50 + 7 : 0, statement.Sum("displaced-heat") + statement.Sum("avoided"), 6);
        Assert.Equal(!earns, statement.Codes(Severity.Warning).Contains("displacement-excluded"));
    }

    private static CoproductRow Heat(double gj) =>
        new("H", Day("2025-03-31"), Coproduct.Heat, gj, "natural gas", new Percent(100), 2)
        {
            FuelGjPerUnit = 0.038,
            EfficiencyPct = new Percent(80),
        };
}
