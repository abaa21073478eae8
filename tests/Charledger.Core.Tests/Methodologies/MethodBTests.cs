using Charledger.Core.Carbon;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies;

public class MethodBTests
{
    private static readonly double Sigma = Math.Sqrt(20.0 / 29);

    private static ProjectSketch Unlocked() => Isometric(methodB: true).Established();

    private static Statement Delivering(ProjectSketch project, string batch = "X", string date = "2025-12-01") =>
        project.Add(DeliveryRow("D", batch, date, 10)).Statement("H2");

    private static string? HoldOn(ProjectSketch project, string batch = "X") =>
        project
            .Add(DeliveryRow("D", batch, "2025-12-01", 10))
            .Statement("H2")
            .Findings.SingleOrDefault(finding => finding.Severity == Severity.Held && finding.BatchId == batch)
            ?.Code;

    [Fact]
    public void An_estimate_is_the_pools_mean_less_its_standard_error()
    {
        var batch = Delivering(Unlocked().Batch("X", "2025-07-01")).Batch("X");

        Assert.Equal((BatchStatus.Estimated, 30, 80), (batch.Status, batch.Estimate!.N, batch.Estimate.Mean));
        Assert.Equal((Day("2025-01-01"), Day("2025-06-30")), (batch.Estimate.From, batch.Estimate.To));
        Assert.Equal(80 - Sigma / Math.Sqrt(30), batch.CarbonPct!.Value, 9);
    }

    [Theory]
    [InlineData("2025-01-10", "method-b-locked")]
    [InlineData("2025-01-11", null)]
    [InlineData("2025-07-10", null)]
    [InlineData("2025-07-11", "method-b-pool")]
    public void It_needs_thirty_earlier_measurements_and_three_in_the_last_six_months(string start, string? hold) =>
        Assert.Equal(hold, HoldOn(Unlocked().Batch("X", start)));

    [Fact]
    public void Another_process_starts_from_nothing() =>
        Assert.Equal(
            "method-b-locked",
            HoldOn(Unlocked().Batch(BatchRow("X", Day("2025-02-01")) with { ProcessId = "Q" }))
        );

    [Theory]
    [InlineData("U09", null)]
    [InlineData("U10", "method-b-cadence")]
    [InlineData("U11", "method-b-cadence")]
    public void The_tenth_unsampled_batch_in_a_row_is_held(string batch, string? hold)
    {
        var project = Unlocked();
        for (var index = 1; index <= 11; index++)
            project.Batch($"U{index:00}", "2025-02-01");

        Assert.Equal(hold, HoldOn(project, batch));
    }

    [Fact]
    public void The_pool_is_winsorized_once_and_the_raw_value_is_shown()
    {
        double[] raw = [.. Enumerable.Repeat<double[]>([79, 80, 81], 10).SelectMany(values => values), 80, 80, 99];
        var upper = raw.Average() + 3 * MathNet.Numerics.Statistics.Statistics.StandardDeviation(raw);

        var estimate = Delivering(Unlocked().Batch("high", "2025-01-20", 80, 80, 99).Batch("X", "2025-02-01"))
            .Batch("X")
            .Estimate!;

        var clamp = Assert.Single(estimate.Winsorized);
        Assert.Equal(("high-2", 99), (clamp.SampleId, clamp.RawPct));
        Assert.Equal(upper, clamp.ClampedPct, 9);
        Assert.Equal((raw.Sum() - 99 + upper) / 33, estimate.Mean, 8);
    }

    [Theory]
    [InlineData(70, 70)]
    [InlineData(90, 79.848380)]
    public void A_batchs_own_sample_can_lower_its_estimate_but_not_raise_it(double own, double counted) =>
        Assert.Equal(counted, Delivering(Unlocked().Batch("X", "2025-02-01", own)).Batch("X").CarbonPct!.Value, 6);

    [Fact]
    public void A_measured_batch_is_clamped_against_the_other_batches_before_each_delivery()
    {
        var project = Unlocked()
            .Batch("X", "2025-02-01", 80, 80, 95)
            .Add(DeliveryRow("early", "X", "2025-07-01", 10), DeliveryRow("late", "X", "2025-12-01", 10));

        var statement = project.Statement("H2");

        Assert.Equal((160 + 80 + 3 * Sigma) / 3, statement.Delivery("early").CarbonPct!.Value, 9);
        Assert.Equal(85, statement.Delivery("late").CarbonPct!.Value, 9);
        Assert.Equal(95, Assert.Single(statement.Batch("X").Clamps).RawPct);
    }

    [Fact]
    public void Bio_oil_unlocks_on_thirty_batches_and_not_on_thirty_measurements() =>
        Assert.Contains(
            "30 measured batches",
            Delivering(
                    BioOil().With(settings => settings with { MethodB = true }).Established().Batch("X", "2025-02-01")
                )
                .Batch("X")
                .Holds[0]
        );
}
