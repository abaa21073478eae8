using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.Methodologies.Acr.AcrSketch;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies.Acr;

public class LandfillTests
{
    // φ (1 − f) GWP (1 − OX) 16/12 F DOCf MCF = 0.9 × 0.8 × 21 × 0.9 × 16/12 × 0.5 × 0.5 × 1 = 4.536 t CO2e for each t of DOC that decays.
    // 240 t hold 144 × 0.49 + 84 × 0.50 = 112.56 t of DOC, all with k = 0.03, so 1 − e^(−k) = 0.0295545 and e^(−k) = 0.9704455.
    // Their first year is 4.536 × 112.56 × 0.0295545 = 15.08969, their second 14.64372, their third 14.21093.
    private const double FirstYear = 15.08969;
    private const double SecondYear = 14.64372;
    private const double ThirdYear = 14.21093;

    [Fact]
    public void Composition_splits_the_protocols_example_into_144_84_and_12_tonnes()
    {
        var charges = Site().Made("B", "2025-02-01", Fate.Landfill, 240).Statement().Charges!;

        Assert.Equal([144, 84, 12], new[] { "straw year 1", "wood year 1", "non-biogenic" }.Select(Tonnes));

        double Tonnes(string part) =>
            Math.Round(
                charges
                    .Single(charge => charge.Id == $"B waste {part}")
                    .Factors.Take(2)
                    .Aggregate(1.0, (mass, factor) => mass * factor.Value),
                9
            );
    }

    [Fact]
    public void Three_years_of_waste_decay_together()
    {
        var project = Site()
            .Yearly()
            .Made("B", "2025-02-01", Fate.Landfill, 240)
            .Add(new CompositionRow("F", "waste", Day("2026-06-01")) { FoodPct = new Percent(100) })
            .Made("C", "2026-07-01", Fate.Landfill, 100)
            .Made("D", "2027-03-01", Fate.Landfill, 50);

        // Food has DOC 0.38 and k = 0.185, so 1 − e^(−k) = 0.1688957. 100 t give 4.536 × 38 × 0.1688957 = 29.11222, and a year later × 0.8311043 = 24.19529.
        // 2025: 15.08969. 2026: 14.64372 + 29.11222 = 43.75594. 2027: 14.21093 + 24.19529 + 29.11222 / 2 = 52.96233.
        AssertBaselines(project, 15.08969, 43.75594, 52.96233);
    }

    [Fact]
    public void Periods_within_a_year_share_it_by_days() =>
        AssertBaselines(
            Site().Made("B", "2025-02-01", Fate.Landfill, 240),
            FirstYear * 181 / 365,
            FirstYear * 184 / 365,
            SecondYear
        );

    [Fact]
    public void Decay_is_earned_once_the_biochar_is_credited_and_never_by_a_loss()
    {
        var project = Site()
            .Yearly()
            .Made("B", "2025-02-01", Fate.Landfill, 240, kept: true)
            .Add(DeliveryRow("D1", "B", "2026-03-01", 60), DeliveryRow("D2", "B", "2026-04-01", 40, EndUse.Loss));

        AssertBaselines(project, 0, 0.6 * (FirstYear + SecondYear), 0.6 * ThirdYear);
    }

    [Fact]
    public void Methane_recovered_may_change_from_year_to_year()
    {
        var project = Site().Yearly().Made("B", "2025-02-01", Fate.Landfill, 240);
        var parameters = project.Settings.Acr!.Parameters!.ToDictionary();
        parameters["landfillRecovered"] = new(0.2, "the permit")
        {
            From = new Dictionary<DateOnly, double> { [Day("2027-01-01")] = 0.6 },
        };

        AssertBaselines(
            project.With(settings => settings with { Acr = settings.Acr! with { Parameters = parameters } }),
            FirstYear,
            SecondYear,
            ThirdYear * 0.4 / 0.8
        );
    }

    [Fact]
    public void Without_its_site_or_its_composition_the_baseline_is_left_out()
    {
        var unsorted = Project().Made("B", "2025-02-01", Fate.Landfill, 240);
        var withoutComposition = unsorted.Statement();
        var withoutSite = unsorted
            .Add(new CompositionRow("W", "waste", NewYear) { WoodPct = new Percent(100) })
            .Statement();

        Assert.All([withoutComposition, withoutSite], statement =>
            Assert.Equal((StatementStatus.Ready, 0), (statement.Status, statement.Totals.BaselineTco2e))
        );
        Assert.Contains("composition-unknown", withoutComposition.Codes(Severity.Warning));
        Assert.Contains(
            "climate, landfill, parameters.landfillRecovered",
            withoutSite.Finding("parameter-missing").Message,
            StringComparison.Ordinal
        );
    }

    private static ProjectSketch Site() =>
        Project(
                new() { Climate = Climate.TemperateWet, Landfill = LandfillKind.Managed },
                ("landfillRecovered", 0.2),
                ("nonBiogenicCo2", 0),
                ("nonBiogenicCh4", 0),
                ("nonBiogenicN2o", 0)
            )
            .Sorted("2025-01-15");

    private static void AssertBaselines(ProjectSketch project, params double[] byPeriod) =>
        Assert.Equal(
            byPeriod,
            project.Calculate().Statements().Select(statement => statement.Totals.BaselineTco2e),
            (expected, found) => Math.Abs(expected - found) < 2e-5
        );
}
