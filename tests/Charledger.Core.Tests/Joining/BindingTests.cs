using Charledger.Core.Carbon;
using Charledger.Core.Sources;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Joining;

public class BindingTests
{
    private static ProjectSketch OneBatch() =>
        Bicrs().Batch("B", "2025-02-01", 80).Add(DeliveryRow("D", "B", "2025-03-01", 10));

    [Fact]
    public void The_same_row_twice_counts_once_whatever_the_case_of_its_ids()
    {
        var statement = OneBatch().Add(DeliveryRow(" d ", "b", "2025-03-01", 10)).Statement();

        Assert.Equal(10, statement.Batch("B").CreditedT);
        Assert.Empty(statement.Codes(Severity.Held));
    }

    [Fact]
    public void Two_different_deliveries_with_one_key_are_both_left_out_and_named()
    {
        var statement = OneBatch().Add(DeliveryRow("D", "B", "2025-03-01", 11)).Statement();

        Assert.Equal((StatementStatus.Ready, 0), (statement.Status, statement.Totals.StoredTco2e));
        var conflict = Assert.Single(statement.Findings, finding => finding.Code == "conflicting-rows");
        Assert.Contains("row 4", conflict.Message);
        Assert.Contains("row 5", conflict.Message);
    }

    [Fact]
    public void Conflicting_emissions_block()
    {
        var statement = OneBatch()
            .Add(EmissionRow("E", "2025-02-01", 1), EmissionRow("E", "2025-02-01", 2))
            .Statement();

        Assert.Equal(["conflicting-rows"], statement.Codes(Severity.Blocking));
    }

    [Fact]
    public void An_unreadable_row_puts_the_good_row_with_its_key_in_doubt()
    {
        var statement = OneBatch().Add(new RejectedRow(RecordKind.Deliveries, "D", "B", null)).Statement();

        Assert.Equal(0, statement.Totals.StoredTco2e);
    }

    [Fact]
    public void A_batch_with_conflicting_rows_is_held_and_still_bears_its_emissions()
    {
        var statement = OneBatch()
            .Add(BatchRow("B", Day("2025-02-01"), dryT: 90), EmissionRow("E", "2025-02-01", 3) with { BatchId = "B" })
            .Statement();

        Assert.Equal(
            (StatementStatus.Ready, BatchStatus.Held, 3),
            (statement.Status, statement.Batch("B").Status, statement.Totals.EmissionsTco2e)
        );
    }

    [Fact]
    public void A_faulty_batch_still_gives_its_measurements_to_the_pool()
    {
        var project = Isometric(methodB: true)
            .Established()
            .Batch("X", "2025-02-01")
            .Add(DeliveryRow("D", "X", "2025-03-01", 10));

        project.Add(BatchRow("E0", NewYear, dryT: 1));

        Assert.Equal(30, project.Statement().Batch("X").Estimate!.N);
    }

    [Fact]
    public void Measurements_whose_process_is_in_doubt_block_where_they_would_be_pooled()
    {
        var statement = Isometric(methodB: true)
            .Established()
            .Add(BatchRow("E0", NewYear) with { ProcessId = "Q" })
            .Statement();

        Assert.Equal(["process-unknown"], statement.Codes(Severity.Blocking));
    }

    [Theory]
    [InlineData(76, "Measured", 76)]
    [InlineData(84.2, "Measured", 80)]
    [InlineData(75.9, "Held", null)]
    public void Of_two_reports_the_less_favourable_counts_unless_they_differ_by_over_five_percent(
        double second,
        string status,
        object? carbon
    )
    {
        var batch = OneBatch()
            .Report("labs/north/again.csv", Result("B-0", (LabKey.COrgPct, second)))
            .Statement()
            .Batch("B");

        Assert.Equal((status, (int?)carbon), (batch.Status.ToString(), batch.CarbonPct));
    }

    [Fact]
    public void A_held_report_holds_its_batch_beside_an_accepted_one()
    {
        var statement = OneBatch()
            .Report("labs/north/again.csv", Result("B-0", (LabKey.COrgPct, 80)) with { Status = ReadStatus.Held })
            .Statement();

        Assert.Equal(["report-held"], statement.Codes(Severity.Held));
    }

    [Fact]
    public void A_sample_that_was_sent_and_has_no_result_holds_its_batch()
    {
        var statement = OneBatch().Add(new SampleRow("late", "B", Day("2025-02-02"))).Statement();

        Assert.Equal(["result-awaited"], statement.Codes(Severity.Held));
        Assert.Equal(0, statement.Totals.StoredTco2e);
    }

    [Theory]
    [InlineData("007")]
    [InlineData(null)]
    public void A_result_that_is_bound_to_no_batch_blocks(string? sampleId)
    {
        var statement = OneBatch().Report("labs/north/other.csv", Result(sampleId, (LabKey.COrgPct, 50))).Statement();

        Assert.Equal(["unbound-result"], statement.Codes(Severity.Blocking));
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData("2025-03-31", true)]
    [InlineData("2025-04-01", false)]
    public void Accreditation_goes_by_the_reports_date_or_else_the_samples(string? reportDate, bool counts)
    {
        var project = Bicrs()
            .Batch("B", "2025-02-01")
            .Add(new SampleRow("S", "B", Day("2025-02-01")), DeliveryRow("D", "B", "2025-03-01", 10))
            .Report("labs/south/r.csv", Result("S", (LabKey.COrgPct, 80), (LabKey.HCorg, 0.4)));
        project.Files[0] = project.Files[0] with
        {
            Report = project.Files[0].Report! with { Date = reportDate is null ? null : Day(reportDate) },
        };

        Assert.Equal(counts ? [] : ["lab-not-accredited"], project.Statement().Codes(Severity.Held));
    }
}
