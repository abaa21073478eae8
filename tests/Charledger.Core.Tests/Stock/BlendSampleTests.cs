using System.Runtime.InteropServices;
using Charledger.Core.Carbon;
using Charledger.Core.Decisions;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;
using Charledger.Core.Tests.Requirements;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Stock;

public sealed class BlendSampleTests
{
    private const double Co2 = 44.01 / 12.01;

    private static readonly Dictionary<string, (string Code, Action<ProjectSketch> Hide)> WaysToHide = new()
    {
        ["no result"] = ("result-awaited", project => project.Add(Tanks.Row("POOR", "I"))),
        ["a held report"] = ("report-held", project =>
            project.Add(Tanks.Row("POOR", "I")).Report("labs/north/p.csv", Poor() with { Status = ReadStatus.Held })
        ),
        ["a laboratory without accreditation"] = ("lab-not-accredited", project =>
            project.Add(Tanks.Row("POOR", "I")).Report("labs/south/p.csv", Poor())
        ),
        ["a better second report"] = ("reports-disagree", project =>
            project.Tank("POOR", "I", 50).Report("labs/north/p.csv", Poor())
        ),
        ["a faulty row"] = ("sample-row-faulty", project =>
            project.Add(new RejectedRow(RecordKind.Samples, "POOR", "", null) { DeliveryId = "I" })
        ),
        ["a second row"] = ("sample-row-faulty", project =>
            project.Tank("POOR", "I", 20).Add(Tanks.Row("POOR", "elsewhere"))
        ),
    };

    public static TheoryData<string> Ways => [.. WaysToHide.Keys];

    [Fact]
    public void Four_unsampled_lots_of_six_are_credited_through_tank_samples()
    {
        var statement = SixLots().Statement();

        // I1: 30 t at 40 %. I2: 20 t at 43 %. I3: 10 t of L2 at its own 45 %.
        Assert.Equal((12 + 8.6 + 4.5) * Co2, statement.Totals.StoredTco2e, 1e-5);
        Assert.Equal(4, statement.Batches.Count(batch => batch.Status == BatchStatus.Blended));
        Assert.Empty(statement.Codes(Severity.Held));
        Assert.Equal(statement.Totals.NetTco2e, statement.InjectionNets!.Sum(line => line.NetTco2e), 5);
        Assert.Equal(
            statement.Totals.StoredTco2e,
            statement.Sensitivity.Single(line => line.Name == "carbon content").Tco2e,
            1e-5
        );
        Assert.Equal(["L1", "L2"], statement.StockEstimates.Select(estimate => estimate.Id));
    }

    [Fact]
    public void Each_input_of_carbon_covers_only_what_rests_on_its_own_samples()
    {
        var inputs = SixLots()
            .Statement()
            .Uncertainty!.Inputs.Where(input => input.Name.StartsWith("carbon of", StringComparison.Ordinal));

        // Two samples 2 points apart have a σ/√n of 1 point.
        Assert.Equal(
            [("carbon of injection I1", 12, 0.3), ("carbon of injection I2", 8.6, 0), ("carbon of batch L2", 4.5, 0.1)],
            inputs.Select(input =>
                (input.Name, Math.Round(input.Tco2e / Co2, 6), Math.Round(input.SigmaTco2e / Co2, 6))
            )
        );
    }

    [Fact]
    public void An_unsampled_lot_has_its_other_injections_held_and_bears_the_charges_of_its_losses()
    {
        var statement = SixLots()
            .Inject("I4", ("L3", 5))
            .Add(Tanks.Load("spill", "L3", 20) with { EndUse = EndUse.Loss })
            .Add(EmissionRow("E", "2025-01-05", 10) with { BatchId = "L3" })
            .Statement();

        var held = Assert.Single(statement.Findings, finding => finding.Severity == Severity.Held);
        Assert.Equal(("unsampled", "I4"), (held.Code, held.DeliveryId));
        Assert.Contains("batch L3 has no carbon of its own", held.Message, StringComparison.Ordinal);

        // Of its 100 t, 10 are credited and 20 lost.
        Assert.Equal(3, statement.Totals.EmissionsTco2e, 6);
    }

    [Theory]
    [InlineData(41, 16.4, "blend")]
    [InlineData(42.5, 17, "batches")]
    [InlineData(44, 17, "batches")]
    public void Where_all_its_batches_are_measured_the_lower_counts(double tank, double tonnesOfCarbon, string from)
    {
        var statement = TwoLots().Tank("T", "I", tank).Statement();

        var injection = Assert.Single(statement.SampledInjections!);
        Assert.Equal(tonnesOfCarbon * Co2, statement.Totals.StoredTco2e, 1e-5);
        Assert.Equal(42.5, injection.BatchesCarbonPct!.Value, 9);
        Assert.Equal(from, injection.CarbonFrom!.Value.Word());
    }

    [Fact]
    public void A_batch_that_waits_for_its_result_does_not_lift_the_others_to_the_blends_carbon()
    {
        var project = TwoLots().Tank("T", "I", 48).Add(new SampleRow("awaited", "B", Tanks.Injected));

        Assert.Equal(30 * 0.40 * Co2, project.Statement().Totals.StoredTco2e, 1e-5);
    }

    [Fact]
    public void A_row_without_mass_does_not_spare_a_blend_the_comparison()
    {
        var project = TwoLots().Lot("C").Inject("I", ("C", 0)).Tank("T", "I", 48);

        Assert.Equal(17 * Co2, project.Statement().Totals.StoredTco2e, 1e-5);
    }

    [Fact]
    public void A_blend_that_is_at_odds_with_its_batches_or_its_density_gets_a_warning()
    {
        var project = TwoLots()
            .Lot("C")
            .Add(
                Tanks.Load("I", "C", 1) with
                {
                    Unit = AmountUnit.CubicMetre,
                    BulkDensityTM3 = 1.3,
                },
                Tanks.Row("T", "I")
            )
            .Report("labs/north/t.csv", Result("T", (LabKey.CAsReceivedPct, 48), (LabKey.BulkDensityTM3, 1.1)));

        Assert.Contains("blend-above-batches", project.Statement().Codes(Severity.Warning));
        Assert.Contains("blend-density-lower", project.Statement().Codes(Severity.Warning));
        Assert.DoesNotContain("blend-above-batches", SixLots().Statement().Codes(Severity.Warning));
    }

    [Fact]
    public void Tank_samples_enter_no_pool()
    {
        var project = CompleteProjects.Of(CompleteProjects.BioOil);
        var before = project.Statement().Batch(CompleteProjects.LastBatch).Estimate!;

        var after = project.Tank("T", "D5a", 20, "2025-01-20").Statement();

        Assert.Equal((30, 80), (before.N, before.CarbonPct));
        Assert.Equal(80, after.Batch(CompleteProjects.LastBatch).CarbonPct);
        Assert.Equal(30, after.Processes.Single().Measurements.Count);
        Assert.Equal(20, after.Delivery("D5a").CarbonPct!.Value, 9);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_poor_result_that_is_kept_back_holds_the_injection(string way)
    {
        var project = TwoLots().Tank("GOOD", "I", 45).Inject("other", ("A", 10));
        WaysToHide[way].Hide(project);

        var statement = project.Statement();

        Assert.Equal(10 * 0.40 * Co2, statement.Totals.StoredTco2e, 1e-5);
        var finding = Assert.Single(statement.Findings, finding => finding.Code == WaysToHide[way].Code);
        Assert.Equal(("I", Severity.Held), (finding.DeliveryId, finding.Severity));
        Assert.NotEmpty(statement.SampledInjections!.Single().Holds);
    }

    [Fact]
    public void A_report_that_leaves_out_the_carbon_does_not_fall_back_on_the_batches()
    {
        var statement = TwoLots()
            .Add(Tanks.Row("T", "I"))
            .Report("labs/north/t.csv", Result("T", (LabKey.MoisturePct, 25)))
            .Statement();

        Assert.Equal(0, statement.Totals.StoredTco2e);
        Assert.Equal(["injection-unmeasured"], statement.Codes(Severity.Held));
    }

    [Theory]
    [InlineData("isometric-bio-oil", "nowhere", "sample-delivery-unknown")]
    [InlineData("rainbow-bicrs-biochar", "I", "sample-needs-batch")]
    public void A_row_that_binds_nothing_leaves_its_result_unbound(string methodology, string delivery, string code)
    {
        var project = TwoLots().With(settings => settings with { Methodology = methodology }).Tank("T", delivery, 20);

        Assert.Contains(code, project.Statement().Codes(Severity.Held));
        Assert.Equal(["unbound-result"], project.Statement().Codes(Severity.Blocking));
    }

    [Fact]
    public void The_registry_decides_on_a_tank_sample_as_on_any_other()
    {
        var queried = TwoLots()
            .Tank("T", "I", 20)
            .Decide(DecisionKind.QueryBinding, made => made with { SampleId = "T" });
        var setAside = TwoLots().Tank("T", "I", 20).Decide(DecisionKind.SetAside, made => made with { SampleId = "T" });

        Assert.Equal(["binding-unconfirmed"], queried.Statement().Codes(Severity.Blocking));
        Assert.Equal(17 * Co2, setAside.Statement().Totals.StoredTco2e, 1e-5);
        Assert.Null(setAside.Statement().SampledInjections);
    }

    [Fact]
    public void No_order_of_rows_matters_and_a_tank_sample_never_raises_what_measured_batches_store()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 60; trial++)
        {
            var project = RandomBlends(random);
            var without = StoredByPeriod(project);
            for (var sample = 0; sample < 4; sample++)
                project.Tank($"T{sample}", $"I{random.Next(4)}", random.Next(30, 55));
            var (stored, totals) = (StoredByPeriod(project), project.Statement().Totals);

            random.Shuffle(CollectionsMarshal.AsSpan(project.Rows));
            project.Files.Reverse();

            Assert.All(stored.Zip(without), period => Assert.True(period.First <= period.Second + 1e-6));
            Assert.Equal(totals, project.Statement().Totals);
        }

        static List<double> StoredByPeriod(ProjectSketch project) =>
            [.. project.Calculate().Statements().Select(statement => statement.Totals.StoredTco2e)];
    }

    /// <summary>Some rows are cut, spilled, lost or dated in the next period.</summary>
    private static ProjectSketch RandomBlends(Random random)
    {
        var project = BioOil();
        for (var lot = 0; lot < 5; lot++)
        {
            project.Lot($"L{lot}", random.Next(30, 55), random.Next(30, 55));
            foreach (var injection in Enumerable.Range(0, 4).Where(_ => random.Next(3) > 0))
            {
                project.Add(
                    Tanks.Load($"I{injection}", $"L{lot}", random.Next(1, 70)) with
                    {
                        Lost = random.Next(3) * 8,
                        EndUse = random.Next(8) == 0 ? EndUse.Loss : EndUse.Injection,
                        Date = Tanks.Injected.AddMonths(random.Next(6) == 0 ? 4 : 0),
                    }
                );
            }
        }

        return project;
    }

    private static LabSample Poor() => Result("POOR", (LabKey.CAsReceivedPct, 20));

    /// <summary>30 t at 40 % and 10 t at 50 % are 17 t of carbon, or 42.5 %.</summary>
    private static ProjectSketch TwoLots() => BioOil().Lot("A", 40).Lot("B", 50).Inject("I", ("A", 30), ("B", 10));

    private static ProjectSketch SixLots() =>
        BioOil()
            .Lot("L1", 37, 39)
            .Lot("L2", 44, 46)
            .Lot("L3")
            .Lot("L4")
            .Lot("L5")
            .Lot("L6")
            .Inject("I1", ("L1", 10), ("L3", 10), ("L4", 10))
            .Inject("I2", ("L2", 5), ("L5", 5), ("L6", 10))
            .Inject("I3", ("L2", 10))
            .Tank("T1", "I1", 39)
            .Tank("T2", "I1", 41)
            .Tank("T3", "I2", 43);
}
