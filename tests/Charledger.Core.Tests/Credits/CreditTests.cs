using Charledger.Core.Credits;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Credits;

public class CreditTests
{
    private static ProjectSketch Uncertain() =>
        Isometric()
            .Batch("B", "2025-02-01", 78, 80, 82)
            .Add(
                DeliveryRow("D1", "B", "2025-03-01", 50) with
                {
                    UncertaintyPct = new Percent(2),
                },
                DeliveryRow("D2", "B", "2025-03-01", 50) with
                {
                    UncertaintyPct = new Percent(1),
                },
                EmissionRow("large", "2025-02-01", 40) with
                {
                    UncertaintyPct = new Percent(10),
                },
                EmissionRow("unstated", "2025-02-01", 3),
                EmissionRow("tiny", "2025-02-01", 0.1)
            );

    [Theory]
    [InlineData(99.9999996, 100, 7)]
    [InlineData(99.999999, 99, 7)]
    [InlineData(1.5, 1, 1)]
    [InlineData(-3, 0, 0)]
    public void Credits_round_down_and_the_buffer_rounds_up_after_six_decimals(double net, long credits, long buffer)
    {
        var balance = new CreditBalance(new Tco2e(net), default, default, Buffer: new Percent(7));

        Assert.Equal((credits, buffer), (balance.Credits, balance.BufferCredits));
    }

    [Fact]
    public void A_deficit_is_carried_undiscounted_until_it_is_paid_off()
    {
        var project = Bicrs()
            .Batch("B", "2025-02-01", 80)
            .Add(
                EmissionRow("E", "2025-02-01", 100),
                DeliveryRow("D1", "B", "2025-08-01", 30),
                DeliveryRow("D2", "B", "2026-02-01", 30)
            );

        // Each delivery stores 30 × 0.8 × 0.784 × 44/12 = 68.992 t, or 66.92224 t after 3 %.
        Assert.Equal(
            [(100, 0), (33.07776, 0), (0, 33)],
            project
                .Calculate()
                .Statements()
                .Select(statement => (statement.Totals.DeficitOutTco2e, statement.Totals.Credits))
        );
    }

    [Fact]
    public void The_deduction_adds_the_scales_errors_before_it_squares_them()
    {
        var totals = Uncertain().Statement().Totals;

        var (scale, carbon) = (totals.StoredTco2e * 0.015, totals.StoredTco2e * 2 / Math.Sqrt(3) / 80);
        Assert.Equal(Math.Sqrt(scale * scale + carbon * carbon + 4 * 4), totals.DeductionTco2e, 5);
    }

    [Theory]
    [InlineData("one", 0)]
    [InlineData("two", 0)]
    [InlineData("many-inputs", 100)]
    public void Monte_Carlo_repeats_itself_and_agrees_with_variance_within_sampling_error(string id, int moreRows)
    {
        var project = Uncertain()
            .With(settings => settings with { Id = id, Uncertainty = UncertaintyMethod.MonteCarlo })
            .Add([
                .. Enumerable
                    .Range(0, moreRows)
                    .Select(row => EmissionRow($"E{row}", "2025-02-01", 2) with { UncertaintyPct = new Percent(50) }),
            ]);

        var statement = project.Statement();

        // The 16th percentile of a normal lies 0.9945 σ under its mean, and is found to within √(0.16 × 0.84 / n) / φ(0.9945) σ.
        var sigma = statement.Uncertainty!.SigmaTco2e;
        var samplingError = Math.Sqrt(0.16 * 0.84 / statement.Uncertainty.Draws!.Value) / 0.2433 * sigma;
        Assert.Equal(0.9945 * sigma, statement.Totals.DeductionTco2e, 4 * samplingError);
        Assert.NotEqual(sigma, statement.Totals.DeductionTco2e, 6);
        Assert.Equal(statement.Totals, project.Statement().Totals);
    }

    [Fact]
    public void Inputs_are_ranked_and_a_material_one_must_state_its_uncertainty()
    {
        var statement = Uncertain().Add(EmissionRow("haul", "2025-02-01", 0.1, Category.Transport)).Statement();

        Assert.Equal(
            [
                ("delivered mass", false),
                ("carbon of batch B", false),
                ("operations emissions", false),
                ("transport emissions", true),
            ],
            statement
                .Uncertainty!.Inputs.Where(input => input.Name is not ("durable fraction" or "H/Corg" or "temperature"))
                .Select(input => (input.Name, input.Minor))
        );
        Assert.Contains(
            ": operations emissions. ",
            Assert.Single(statement.Findings, finding => finding.Code == "uncertainty-unstated").Message
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Splitting_an_emission_row_leaves_the_deduction_as_it_is(bool monteCarlo)
    {
        Assert.Equal(200, Deduction(rows: 1), tolerance: 4);
        Assert.Equal(Deduction(rows: 1), Deduction(rows: 100), 5);

        double Deduction(int rows) =>
            Isometric()
                .With(settings =>
                    settings with
                    {
                        Uncertainty = monteCarlo ? UncertaintyMethod.MonteCarlo : UncertaintyMethod.Variance,
                    }
                )
                .Add([
                    .. Enumerable
                        .Range(0, rows)
                        .Select(row =>
                            EmissionRow($"E{row}", "2025-02-01", 1000.0 / rows) with
                            {
                                UncertaintyPct = new Percent(20),
                            }
                        ),
                ])
                .Statement()
                .Totals.DeductionTco2e;
    }

    [Fact]
    public void Categories_and_the_flue_err_apart_from_each_other()
    {
        var project = Isometric()
            .Add(
                EmissionRow("fuel", "2025-02-01", 30) with
                {
                    UncertaintyPct = new Percent(10),
                },
                EmissionRow("haul", "2025-02-01", 40, Category.Transport) with
                {
                    UncertaintyPct = new Percent(10),
                },
                new FlueRow("flue", NewYear, 1000)
                {
                    FlowKgH = 1000,
                    Ch4Pct = new Percent(120 / 270.0),
                    UncertaintyPct = new Percent(10),
                }
            );

        Assert.Equal(Math.Sqrt(3 * 3 + 4 * 4 + 12 * 12), project.Statement().Totals.DeductionTco2e, 5);
    }
}
