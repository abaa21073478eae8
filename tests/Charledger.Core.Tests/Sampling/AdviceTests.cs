using Charledger.Core.Carbon;
using Charledger.Core.Sampling;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Sampling;

public class AdviceTests
{
    private static ProjectSketch Unlocked() => Isometric(methodB: true).Established();

    /// <summary>U1, U2 and so on, on the first days of February.</summary>
    private static ProjectSketch WithUnsampled(int batches) =>
        Enumerable
            .Range(1, batches)
            .Aggregate(Unlocked(), (project, day) => project.Batch($"U{day}", $"2025-02-{day:00}"));

    private static ProjectSketch AtTheLab(ProjectSketch project, string batch, int samples = 3) =>
        project.Add([
            .. Enumerable.Range(0, samples).Select(each => new SampleRow($"{batch}-s{each}", batch, Day("2025-02-20"))),
        ]);

    private static SamplingRow Request(string id, string day) => new(id, "P", Day(day));

    private static SamplingAdvice AdviceOf(ProjectSketch project, string day = "2025-02-25") =>
        project.Calculate().SamplingAsOf(Day(day)).Processes[0].Advice!;

    [Fact]
    public void A_batch_at_the_laboratory_gives_way_to_the_one_that_still_needs_sampling()
    {
        var project = WithUnsampled(3).Add(Request("Q1", "2025-02-01"), Request("Q2", "2025-02-03"));

        var advice = AdviceOf(AtTheLab(project, "U1"));

        Assert.Equal("U3", advice.SampleNext);
        Assert.Equal(
            "Sample batch U3: request Q2 asks for its results before 2025-03-07. "
                + "7 more batches may go unsampled, if started by 2025-07-10, when the pool runs out. "
                + "Results are awaited or held for batch U1, already sampled.",
            advice.Message
        );
    }

    [Theory]
    [InlineData(2, "U10", 0)]
    [InlineData(3, null, 8)]
    public void Only_a_full_set_at_the_laboratory_ends_a_run(int samples, string? next, int mayGoUnsampled)
    {
        var advice = AdviceOf(AtTheLab(WithUnsampled(11), "U10", samples));

        Assert.Equal((next, mayGoUnsampled), (advice.SampleNext, advice.MayGoUnsampled));
    }

    [Fact]
    public void A_request_that_no_batch_answers_yet_wants_the_very_next()
    {
        var advice = AdviceOf(Unlocked().Add(Request("Q", "2025-02-10")));

        Assert.Equal((0, "the next to start"), (advice.MayGoUnsampled, advice.WhatToSample()));
        Assert.Equal(
            "Sample the next batch: request Q asks for the first that starts on or after 2025-02-10.",
            advice.Message
        );
    }

    [Theory]
    [InlineData("2025-07-10", 9)]
    [InlineData("2025-07-11", 0)]
    public void None_may_go_unsampled_once_the_pool_has_run_out(string day, int mayGoUnsampled)
    {
        var advice = AdviceOf(Unlocked(), day);

        Assert.Equal(mayGoUnsampled, advice.MayGoUnsampled);
        Assert.Equal(mayGoUnsampled > 0, advice.Message.Contains("may go unsampled", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("2025-01-05", 0)]
    [InlineData("2025-02-20", 9)]
    [InlineData("2025-07-11", 0)]
    public void The_batch_that_it_names_is_one_that_Method_B_holds(string start, int unsampledBefore)
    {
        var project = WithUnsampled(unsampledBefore).Batch("X", start).Add(DeliveryRow("D", "X", "2025-08-01", 1));

        var statement = project.Statement("H2");

        Assert.Equal(BatchStatus.Held, statement.Batch("X").Status);
        Assert.Equal("X", statement.Processes[0].Advice!.SampleNext);
    }

    [Fact]
    public void Of_a_long_run_it_names_the_batch_that_releases_those_after_it() =>
        Assert.StartsWith("Sample batch U10, which Method B cannot estimate.", AdviceOf(WithUnsampled(12)).Message);
}
