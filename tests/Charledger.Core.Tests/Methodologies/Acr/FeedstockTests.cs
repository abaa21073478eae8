using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.Methodologies.Acr.AcrSketch;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies.Acr;

public class FeedstockTests
{
    private static readonly (string, double)[] Plastics =
    [
        ("nonBiogenicCo2", 2.5),
        ("nonBiogenicCh4", 0.001),
        ("nonBiogenicN2o", 0.0001),
    ];

    [Fact]
    public void Aerobic_decay_takes_the_dry_defaults_and_is_a_claim()
    {
        var statement = Project().Made("B", "2025-02-01", Fate.Soil, 300).Statement();

        // CH4: 300 × 0.010 × 21 = 63. N2O: 300 × 0.0006 × 310 = 55.8.
        Assert.Equal(118.8, statement.Totals.BaselineTco2e, 6);
        var claim = Assert.Single(statement.Claims, claim => claim.Code == "baseline");
        Assert.Equal((118.8, 1), (claim.Tco2e, claim.Rows));
        Assert.Contains("aerobicCh4 0.01: Table 8", statement.Charges![0].Citation, StringComparison.Ordinal);
    }

    [Fact]
    public void A_feedstocks_own_value_outranks_the_projects_which_outranks_the_default()
    {
        var own = new Dictionary<string, BaselineSettings>
        {
            ["Waste"] = new() { Parameters = Stated(("aerobicCh4", 0.002)) },
        };

        var statement = Project(new() { Feedstocks = own }, ("aerobicCh4", 0.02), ("aerobicN2o", 0.001))
            .Made("B", "2025-02-01", Fate.Soil, 300)
            .Statement();

        // CH4: 300 × 0.002 × 21 = 12.6. N2O: 300 × 0.001 × 310 = 93.
        Assert.Equal(105.6, statement.Totals.BaselineTco2e, 6);
        Assert.Contains("aerobicCh4 0.002: the project plan", statement.Charges![0].Citation, StringComparison.Ordinal);
    }

    [Fact]
    public void Open_burning_counts_methane_and_nitrous_oxide()
    {
        var statement = Project(null, ("burningCh4", 0.0027), ("burningN2o", 0.00007))
            .Made("B", "2025-02-01", Fate.Burned, 400)
            .Statement();

        // CH4: 400 × 0.0027 × 21 = 22.68. N2O: 400 × 0.00007 × 310 = 8.68.
        Assert.Equal(31.36, statement.Totals.BaselineTco2e, 6);
    }

    [Fact]
    public void A_baseline_term_without_its_parameter_is_left_out_with_one_warning()
    {
        var statement = Project(null, ("burningCh4", 0.0027))
            .Made("B", "2025-02-01", Fate.Burned, 400)
            .Made("C", "2025-03-01", Fate.Burned, 400)
            .Statement();

        Assert.Equal((StatementStatus.Ready, 2 * 22.68), (statement.Status, statement.Totals.BaselineTco2e));
        Assert.Contains(
            "parameters.burningN2o",
            statement.Finding("parameter-missing").Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    // 300 t × 18 GJ/t × (111.11 − 40) kWh/GJ = 383,994 kWh, × 0.4 kg = 153.5976 t.
    [InlineData("electricity", "projectElectricEfficiency", 40, 153.5976)]
    // 300 t × 18 GJ/t × (0.85 − 0.6) = 1,350 GJ, × 94.6 kg = 127.71 t.
    [InlineData("heat", "projectHeatEfficiency", 0.6, 127.71)]
    [InlineData("heat", "projectHeatEfficiency", 0.9, 0)]
    public void Bioenergy_has_a_baseline_and_leaks_by_the_efficiency_lost(
        string use,
        string key,
        double efficiency,
        double leakage
    )
    {
        var site = new AcrSettings { Bioenergy = Enum.Parse<BioenergyUse>(use, ignoreCase: true) };
        var project = Project(
            site,
            ("bioenergyCh4", 0.0005),
            ("bioenergyN2o", 0.00006),
            ("ncv", 18),
            ("gridFactor", 0.4),
            ("heatFactor", 94.6),
            (key, efficiency)
        );

        var statement = project.Made("B", "2025-02-01", Fate.Bioenergy, 300).Statement();

        // CH4: 300 × 0.0005 × 21 = 3.15. N2O: 300 × 0.00006 × 310 = 5.58.
        Assert.Equal((StatementStatus.Ready, 8.73), (statement.Status, statement.Totals.BaselineTco2e));
        Assert.Equal(leakage, statement.Sum("leakage"), 6);
    }

    [Fact]
    public void Bioenergy_without_what_its_leakage_needs_blocks()
    {
        var statement = Project().Made("B", "2025-02-01", Fate.Bioenergy, 300).Statement();

        var blocking = Assert.Single(statement.Findings, finding => finding.Severity == Severity.Blocking);
        Assert.Contains("bioenergy (electricity or heat), parameters.ncv", blocking.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_non_biogenic_part_is_charged_and_earns_no_baseline()
    {
        var statement = Project(null, Plastics)
            .Sorted("2025-01-15")
            .Made("B", "2025-02-01", Fate.Soil, 240)
            .Statement();

        // 5 % of 240 t is 12 t, at 2.5 + 0.001 × 21 + 0.0001 × 310 = 2.552 t each. The other 228 t earn 0.396 t each.
        Assert.Equal(30.624, statement.Sum("non-biogenic"), 6);
        Assert.Equal(90.288, statement.Totals.BaselineTco2e, 6);
        Assert.Equal(StatementStatus.Ready, statement.Status);
    }

    [Fact]
    public void Nothing_lets_a_known_non_biogenic_part_go_uncharged()
    {
        Assert.Equal(
            ["parameter-missing"],
            Blocking(Project().Sorted("2025-01-15").Made("B", "2025-02-01", Fate.Other, 240))
        );
        Assert.Equal(
            ["composition-missing"],
            Blocking(Project(null, Plastics).Sorted("2025-03-15").Made("B", "2025-02-01", Fate.Other, 240))
        );
        Assert.Equal(["feedstock-unknown"], Blocking(Project(null, Plastics).Sorted("2025-01-15")));
        Assert.Equal(
            ["feedstock-mass-missing"],
            Blocking(
                Project(null, Plastics)
                    .Sorted("2025-01-15")
                    .Made("B", "2025-02-01", Fate.Other, 240)
                    .Batch(BatchRow("C", Day("2025-03-01")) with { Feedstock = "waste" }, 75)
            )
        );

        static string[] Blocking(ProjectSketch project) => project.Statement().Codes(Severity.Blocking);
    }

    [Theory]
    [InlineData(33, false)]
    [InlineData(34, true)]
    public void A_tenth_of_another_feedstock_is_a_material_change(double barkT, bool changed)
    {
        var project = Project().Made("B", "2025-02-01", Fate.Other, 300).Made("C", "2025-03-01", Fate.Other, 300);

        var statement = project
            .Add(new FeedstockRow("C", "bark", new Percent(48), Fate.Other) { DryT = barkT })
            .Statement();

        Assert.Equal(changed, statement.Codes(Severity.Warning).Contains("material-change"));
    }

    [Theory]
    // Stored 130.625 and a baseline of 118.8, less a tenth. With 20 t emitted: removals 99.56 of 206.48 in all.
    [InlineData(20, 206, 99, 5, 3)]
    // Emissions outweigh what is stored, so all of (249.425 − 150) × 0.9 = 89.48 is avoided emissions.
    [InlineData(150, 89, 0, 2, 2)]
    public void Removals_bear_the_emissions_and_the_baseline_gets_the_rest(
        double emitted,
        long credits,
        long removals,
        long buffer,
        long baselineBuffer
    )
    {
        var project = Project()
            .With(settings => settings with { DiscountPct = 10 })
            .Made("B", "2025-02-01", Fate.Soil, 300);

        var totals = project.Add(EmissionRow("E", "2025-02-01", emitted)).Statement().Totals;

        Assert.Equal(
            (credits, removals, credits - removals),
            (totals.Credits, totals.RemovalCredits, totals.BaselineCredits)
        );
        Assert.Equal((buffer, baselineBuffer), (totals.BufferCredits, totals.BaselineBufferCredits));
    }

    [Theory]
    [InlineData("landfillRecovered", 20, "must be from 0 to 1")]
    [InlineData("aerobicCh4", 10, "must be from 0 to 0.1")]
    [InlineData("aerobicMethane", 0.01, "is unknown")]
    public void A_parameter_in_the_wrong_unit_or_unknown_is_refused_by_name(string key, double value, string fault) =>
        Assert.Contains(
            $"acr.parameters.{key} {fault}",
            Assert.Single(SettingsRules.Faults(Project(null, (key, value)).Settings)),
            StringComparison.Ordinal
        );
}
