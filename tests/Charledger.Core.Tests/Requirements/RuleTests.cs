using Charledger.Core.Carbon;
using Charledger.Core.Checklists;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using static Charledger.Core.Tests.ProjectSketch;
using static Charledger.Core.Tests.Requirements.CompleteProjects;

namespace Charledger.Core.Tests.Requirements;

/// <summary>The limits of single requirements, from both sides.</summary>
public class RuleTests
{
    private const string Kilns = CompleteProjects.Distributed;
    private const string Oil = CompleteProjects.BioOil;
    private const string Plant = CompleteProjects.Bicrs;

    [Theory]
    [InlineData(Biochar, 660, 22, "wood", true)]
    [InlineData(Biochar, 660.1, 20, "wood", false)]
    [InlineData(Oil, 600, 17.9, "wood", false)]
    [InlineData(Oil, 600, 20, "straw", false)]
    [InlineData(Acr, 649, 22, "wood", true)]
    [InlineData(Acr, 650, 20, "wood", false)]
    public void An_estimated_batch_is_made_like_the_measured_ones(
        string methodology,
        double temperature,
        double minutes,
        string feedstock,
        bool isMet
    ) =>
        Assert.Equal(
            isMet,
            IsMet(
                Of(methodology)
                    .ChangeBatch(LastBatch, row =>
                        row with
                        {
                            TempC = temperature,
                            ResidenceMin = minutes,
                            Feedstock = feedstock,
                        }
                    ),
                "same-process"
            )
        );

    [Theory]
    [InlineData("2024-04-01", "R", "wood", 540, true)]
    [InlineData("2024-03-31", "R", "wood", 600, false)]
    [InlineData("2025-01-04", "R", "wood", 600, false)]
    [InlineData("2024-12-01", "another", "wood", 600, false)]
    [InlineData("2024-12-01", "R", "straw", 600, false)]
    [InlineData("2024-12-01", "R", "wood", 539, false)]
    public void A_flue_test_is_recent_and_of_the_reactor_as_it_ran(
        string day,
        string reactor,
        string feedstock,
        double temperature,
        bool isMet
    ) =>
        Assert.Equal(
            isMet,
            IsMet(
                Of(Biochar)
                    .Change<FlueRow>(row =>
                        row.FlueId == "test"
                            ? row with
                            {
                                Date = Day(day),
                                ReactorId = reactor,
                                Feedstock = feedstock,
                                TempC = temperature,
                            }
                            : row
                    ),
                "flue-test"
            )
        );

    [Fact]
    public void A_flue_row_takes_no_figure_from_the_test_of_another_reactor()
    {
        var clean = new FlueRow("other", Day("2024-12-20"), 0)
        {
            FlowKgH = 1,
            Ch4Pct = new(0),
            N2oPct = new(0),
            ReactorId = "R2",
        };

        Assert.Equal(Of(Biochar).Statement().Totals, Of(Biochar).Add(clean).Statement().Totals);
    }

    [Fact]
    public void An_estimated_batch_needs_evidence_of_its_own_moisture_and_a_measured_one_three_samples()
    {
        var statement = Of(Biochar)
            .ChangeBatch(LastBatch, row => row with { Evidence = null })
            .ChangeValues((sample, key, value) => (sample, key) == ("B4-1", LabKey.MoisturePct) ? null : value)
            .Statement();

        Assert.Equal(["B4", LastBatch], statement.Requirement("lab-moisture").Batches);
    }

    [Theory]
    [InlineData(null, 31)]
    [InlineData("B4-0", 31)]
    [InlineData("B6-0", 1)]
    public void A_failing_sample_holds_its_process_until_a_later_panel_passes_and_its_batch_for_good(
        string? secondPanel,
        int held
    )
    {
        var project = Of(Biochar).Report("labs/north/dioxins.csv", Result("B5-0", (LabKey.PcddfNgKg, 20.1)));
        if (secondPanel is not null)
            project.Report("labs/north/panel.csv", Result(secondPanel, Panel));

        Assert.Equal(held, project.Statement().Batches.Count(batch => batch.Status == BatchStatus.Held));
        Assert.DoesNotContain(project.Listed().Statement().Batches, batch => batch.Status == BatchStatus.Held);
    }

    [Fact]
    public void A_doubt_about_a_failing_sample_does_not_release_its_process()
    {
        var failing = Result("B5-0", (LabKey.PbMgKg, 900)) with { Status = ReadStatus.Held };

        var statement = Of(Biochar).Report("labs/north/metals.csv", failing).Statement();

        Assert.All(statement.Batches, batch => Assert.Equal(BatchStatus.Held, batch.Status));
    }

    [Fact]
    public void A_failure_in_a_later_period_does_not_reach_back()
    {
        var later = BatchRow("L", Day("2025-08-01"));
        var project = Of(Biochar).Add(later).Sample("L-0", later, (LabKey.COrgPct, 80), (LabKey.PcbMgKg, 0.3));

        Assert.True(IsMet(project, "pollutants"));
        Assert.Equal(RequirementStatus.Unmet, project.Statement("H2").Requirement("pollutants").Status);
    }

    [Theory]
    [InlineData("EBC certificate.pdf", true)]
    [InlineData("kiln.jpg", false)]
    public void A_certificate_stands_for_a_panel_and_a_photograph_does_not(string name, bool isMet)
    {
        var project = Omissions
            .Of(Kilns, "pollutants")[0](Of(Kilns))
            .ChangeBatch("B0", row => row with { Evidence = name });
        project.Files.Add(FileReading.OfEvidence($"evidence/{name}", Hash));

        Assert.Equal(isMet, IsMet(project, "pollutants"));
    }

    [Theory]
    [InlineData("2026-01-01", true)]
    [InlineData("2026-01-02", false)]
    public void A_panel_speaks_for_twelve_months(string end, bool isMet)
    {
        var project = Of(Acr).Add(BatchRow("L", Day(end).AddDays(-2)));

        Assert.Equal(isMet, IsMet(project, "pollutants", "2026"));
    }

    [Fact]
    public void A_failing_run_earns_nothing_and_its_emissions_stay()
    {
        var whole = Of(Kilns).Statement();
        var wet = Of(Kilns)
            .Change<RunRow>(run => run.RunId == "B3a" ? run with { FeedstockMoistureMaxPct = new(25.1) } : run)
            .Statement();

        Assert.Equal((9, 9), (wet.Batch("B3").CreditedT, wet.Batch("B3").LostT));
        Assert.Equal(whole.Batch("B3").StoredTco2e / 2, wet.Batch("B3").StoredTco2e, 5);
        Assert.Equal(whole.Totals.EmissionsTco2e, wet.Totals.EmissionsTco2e);
        Assert.Equal(wet.Batch("B3").StoredTco2e, wet.Requirement("kiln-runs").Tco2e, 5);
    }

    [Fact]
    public void A_misdated_sample_leaves_the_pool()
    {
        var project = Of(Acr)
            .Change<SampleRow>(row => row.SampleId == "B4-0" ? row with { Date = Day("2025-01-02") } : row);

        Assert.Equal(BatchStatus.Held, project.Statement().Batch("B4").Status);
        Assert.Equal(29, project.Statement().Batch(LastBatch).Estimate!.N);
        Assert.Equal(30, project.Listed().Statement().Batch(LastBatch).Estimate!.N);
    }

    [Theory]
    [InlineData("2025-01-01", true)]
    [InlineData("2024-12-31", false)]
    public void A_sample_is_not_dated_after_its_report(string reported, bool isMet)
    {
        var project = Of(Plant);
        var at = project.Files.FindIndex(file => file.Path == "labs/north/B0-0.csv");
        project.Files[at] = project.Files[at] with { Report = project.Files[at].Report! with { Date = Day(reported) } };

        Assert.Equal(isMet, IsMet(project, "sample-dates"));
    }

    [Theory]
    [InlineData("carbon; hydrogen; moisture; reflectance; residual_fraction; pollutants; oxygen", true)]
    [InlineData(
        "cOrgPct, cAsReceivedPct, H/Corg, moisture_pct, ro_fraction, residualFraction, metals, PAH, PCB, dioxins, o_corg",
        true
    )]
    [InlineData("carbon; moisture; reflectance; residual_fraction; pollutants; oxygen", false)]
    public void A_scope_names_values_in_any_of_their_words(string scope, bool isMet) =>
        Assert.Equal(isMet, IsMet(Of(Plant).Change<LabRow>(lab => lab with { Scope = scope }), "lab-scope"));

    [Fact]
    public void A_poor_result_outside_the_scope_is_not_replaced_by_an_estimate()
    {
        var project = Of(Acr)
            .Change<LabRow>(lab => lab.LabId == "south" ? lab with { Scope = "moisture", ValidTo = null } : lab);
        project
            .Add(new SampleRow("poor", LastBatch, Day("2025-04-02")))
            .Report("labs/south/poor.csv", Result("poor", (LabKey.COrgPct, 40), (LabKey.MoisturePct, 10)));

        Assert.Equal(BatchStatus.Held, project.Statement().Batch(LastBatch).Status);
    }

    [Fact]
    public void A_contaminant_outside_the_scope_still_holds_its_batch_and_completes_no_panel()
    {
        var project = Of(Biochar)
            .Change<LabRow>(lab => lab with { Scope = "carbon; hydrogen; moisture" })
            .ChangeValues((_, key, value) => key == LabKey.PbMgKg ? value with { Value = 301 } : value);

        Assert.Contains("contaminant-over-limit", project.Statement().Codes(Severity.Held));
        Assert.False(
            IsMet(Of(Biochar).Change<LabRow>(lab => lab with { Scope = "carbon; hydrogen; moisture" }), "pollutants")
        );
    }

    [Theory]
    [InlineData("ASTM D5291", true)]
    [InlineData("astm d 5291-21 (C)", true)]
    [InlineData("DIN 51732:2014", true)]
    [InlineData("ASTM D52910", false)]
    [InlineData("ASTM D5373", false)]
    public void Carbon_is_tested_by_the_protocols_method_or_a_listed_one(string printed, bool isMet) =>
        Assert.Equal(
            isMet,
            IsMet(
                Of(Oil)
                    .With(settings => settings with { CarbonMethods = ["DIN-51732", " "] })
                    .ChangeValues((_, _, value) => value with { Method = printed }),
                "test-method"
            )
        );

    [Theory]
    [InlineData("2025-04-04", false, true)]
    [InlineData("2025-04-03", false, false)]
    [InlineData("2025-04-04", true, false)]
    public void A_well_has_a_permit_on_the_day_and_recovers_nothing(string lastDay, bool recovers, bool isMet) =>
        Assert.Equal(
            isMet,
            IsMet(
                Of(Oil).Change<WellRow>(well => well with { ValidTo = Day(lastDay), RecoversHydrocarbons = recovers }),
                "well"
            )
        );

    [Fact]
    public void A_reservoir_suggests_a_larger_buffer_than_a_cavern()
    {
        Assert.DoesNotContain("buffer-under-suggestion", Of(Oil).Statement().Codes(Severity.Warning));
        Assert.Contains(
            "buffer-under-suggestion",
            Of(Oil)
                .Change<WellRow>(well => well with { Storage = WellStorage.Reservoir })
                .Statement()
                .Codes(Severity.Warning)
        );
    }

    [Fact]
    public void Two_missing_monthly_bills_block_the_period()
    {
        ProjectSketch WithBills(params int[] months) =>
            Of(Plant)
                .Add([
                    .. months.Select(month =>
                        Emission($"bill{month}", Category.Operations, 5) with
                        {
                            Date = NewYear.AddMonths(month),
                            Unit = "MWh",
                        }
                    ),
                ]);

        Assert.True(IsMet(WithBills(0, 1, 2, 3, 4, 5), "emissions-complete"));
        Assert.Equal(["monthly-bills"], WithBills(0, 1, 2, 5).Statement().Requirement("emissions-complete").Parts);
    }

    [Fact]
    public void A_period_that_only_delivers_old_stock_needs_only_its_own_transport()
    {
        var project = Of(Plant).ChangeLoad("D3a", load => load with { Date = Day("2025-09-01") });

        Assert.Equal(["product-transport"], project.Statement("H2").Requirement("emissions-complete").Parts);
    }

    [Fact]
    public void Under_ACR_an_unknown_fate_bears_the_leakage_of_bioenergy()
    {
        ProjectSketch With(Fate fate) =>
            Of(Acr)
                .With(settings =>
                    settings with
                    {
                        Acr = new()
                        {
                            Bioenergy = BioenergyUse.Electricity,
                            Parameters = new Dictionary<string, StatedValue>
                            {
                                ["ncv"] = new(18, "a source"),
                                ["baselineElectricEfficiency"] = new(60, "a source"),
                                ["projectElectricEfficiency"] = new(0, "a source"),
                                ["gridFactor"] = new(0.4, "a source"),
                            },
                        },
                    }
                )
                .Change<FeedstockRow>(row => row with { Fate = fate });

        var leakage = With(Fate.Bioenergy)
            .Statement()
            .Charges!.Where(charge => charge.Category == "leakage")
            .Sum(charge => charge.Tco2e);

        Assert.True(leakage > 0);
        Assert.Equal(
            With(Fate.Other).Listed().Statement().Totals.EmissionsTco2e + leakage,
            With(Fate.Other).Statement().Totals.EmissionsTco2e,
            5
        );
        Assert.False(IsMet(With(Fate.Other).Listed(), "feedstock"));
    }

    [Theory]
    [InlineData("2025-05-31", 7)]
    [InlineData("2025-06-01", 0)]
    public void Under_ACR_a_baseline_after_seven_years_is_left_out(string day, double earned)
    {
        var project = Of(Acr).With(settings => settings with { Start = Day("2018-06-01") });
        var before = project.Statement().Totals.BaselineTco2e;
        project.Add(Emission("heat", Category.Avoided, 7) with { Date = Day(day) });

        Assert.Equal(before + earned, project.Statement().Totals.BaselineTco2e, 5);
    }

    [Theory]
    [InlineData(Biochar, "The flue test of reactor R", "2025-12-01")]
    [InlineData(Biochar, "The certificate of weighbridge WB", "2040-12-31")]
    [InlineData(Oil, "The permit of well W", "2040-12-31")]
    [InlineData(Kilns, "Methane test M2 of wood", "2026-01-01")]
    [InlineData(Acr, "The test for pollutants of process P", "2026-01-01")]
    [InlineData(Plant, "The accreditation of laboratory south", "2025-03-31")]
    public void What_runs_out_is_near_from_thirty_days_before(string methodology, string what, string lastDay)
    {
        var expiry = Assert.Single(Of(methodology).Calculate().Expiries(), each => each.What == what);

        Assert.Equal(Day(lastDay), expiry.LastDay);
        Assert.True(expiry.IsNear(Day(lastDay).AddDays(-30)));
        Assert.False(expiry.IsNear(Day(lastDay).AddDays(-31)));
    }

    private static bool IsMet(ProjectSketch project, string requirement, string period = "H1") =>
        project.Statement(period).Requirement(requirement).Status == RequirementStatus.Met;
}
