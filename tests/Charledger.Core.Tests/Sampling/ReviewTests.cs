using Charledger.Core.Decisions;
using Charledger.Core.Sampling;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Sampling;

public class ReviewTests
{
    private static ProjectSketch Unlocked() => Isometric(methodB: true).Established();

    private static ProjectSketch Ignoring(params string[] days) =>
        days.Aggregate(Unlocked(), (project, day) =>
            project.Add(new SamplingRow($"Q{day}", "P", Day(day))).Batch($"U{day}", day)
        );

    [Theory]
    [InlineData("2025-03-04", "Open")]
    [InlineData("2025-03-05", "Missed")]
    public void A_request_is_missed_once_its_batch_has_been_over_for_thirty_days(string day, string status) =>
        Assert.Equal(
            status,
            Ignoring("2025-02-01").Calculate().SamplingAsOf(Day(day)).Processes[0].Requests[0].Status.ToString()
        );

    [Fact]
    public void A_request_is_answered_by_the_first_batch_from_its_day_and_no_other()
    {
        var project = Unlocked()
            .Add(new SamplingRow("early", "P", Day("2025-01-10")), new SamplingRow("late", "P", Day("2025-01-11")))
            .Batch("skipped", "2025-02-01")
            .Batch("sampled", "2025-02-02", 80, 80, 80);

        Assert.Equal(
            [("E9", RequestStatus.Answered), ("skipped", RequestStatus.Missed)],
            project.Statement().Processes[0].Requests.Select(request => (request.BatchId, request.Status))
        );
    }

    [Theory]
    [InlineData("2025-07-31", true)]
    [InlineData("2025-08-01", false)]
    public void Three_missed_requests_in_under_six_months_block(string third, bool blocks)
    {
        var project = Ignoring("2025-02-01", "2025-03-01", third);

        Assert.Equal(StatementStatus.Ready, project.Statement("H1").Status);
        Assert.Equal(blocks ? ["review-open"] : [], project.Statement("H2").Codes(Severity.Blocking));
    }

    [Fact]
    public void Closing_a_review_later_frees_an_earlier_period_but_does_not_excuse_later_events()
    {
        var project = Ignoring("2025-02-01", "2025-03-01", "2025-04-01", "2025-09-02", "2025-10-01", "2025-11-01")
            .Decide(DecisionKind.CloseReview, decision =>
                decision with
                {
                    ProcessId = "p",
                    Trigger = ReviewTrigger.MissedSampling,
                }
            );

        Assert.Empty(project.Statement("H1").Reviews);
        Assert.Equal(Day("2025-11-01"), Assert.Single(project.Statement("H2").Reviews).Opened);
    }

    [Fact]
    public void Four_low_outliers_open_a_review_and_high_ones_only_warn()
    {
        var low = Unlocked().Batch("X", "2025-02-01", 70, 70, 70, 70).Statement();
        var high = Unlocked().Batch("X", "2025-02-01", 90, 90, 90, 90).Statement();

        Assert.Equal(ReviewTrigger.LowOutliers, Assert.Single(low.Reviews).Trigger);
        Assert.Empty(high.Reviews);
        Assert.Contains("too-many-outliers", high.Codes(Severity.Warning));
    }

    [Fact]
    public void Equal_measurements_are_never_outliers()
    {
        var project = Isometric(methodB: true);
        for (var day = 0; day < 40; day++)
            project.Batch(BatchRow($"B{day}", NewYear.AddDays(day)), 80.1, 80.1, 80.1);

        Assert.All(project.Statement().Processes[0].Measurements, point => Assert.Null(point.Outlier));
    }

    [Fact]
    public void A_request_for_a_process_that_has_vanished_blocks() =>
        Assert.Equal(
            ["request-process-unknown"],
            Unlocked().Add(new SamplingRow("Q", "renamed", NewYear)).Statement().Codes(Severity.Blocking)
        );

    [Fact]
    public void Advice_counts_down_to_the_unlock_the_cadence_and_the_pools_end()
    {
        var calculation = Unlocked().Batch("U1", "2025-02-01").Batch("U2", "2025-02-08").Calculate();

        var early = calculation.SamplingAsOf(Day("2025-01-04")).Processes[0].Advice!;
        var later = calculation.SamplingAsOf(Day("2025-03-01")).Processes[0].Advice!;

        Assert.Equal((18, 0), (early.NeededToUnlock, early.MayGoUnsampled));
        Assert.Equal(
            (0, 2, 7, Day("2025-07-10")),
            (later.NeededToUnlock, later.UnsampledInARow, later.MayGoUnsampled, later.PoolLastsUntil)
        );
    }

    [Fact]
    public void A_closing_does_not_excuse_results_that_were_still_at_the_laboratory()
    {
        // The decision is of 1 September, and so is its copy in reviews.csv.
        var project = Unlocked()
            .Batch("X", "2025-02-01", 70, 70, 70, 70)
            .Add(new ReviewRow("P", ReviewTrigger.LowOutliers, Day("2025-09-01"), "a reason"))
            .Decide(DecisionKind.CloseReview, decision =>
                decision with
                {
                    ProcessId = "P",
                    Trigger = ReviewTrigger.LowOutliers,
                    Events = ["X-0", "X-1", "X-2", "x-3"],
                }
            );
        Assert.Empty(project.Statement().Reviews);

        project.Batch("Y", "2025-03-01", 50, 50, 50, 50);

        Assert.Equal(["Y-0", "Y-1", "Y-2", "Y-3"], Assert.Single(project.Statement().Reviews).Events);
    }
}
