using Charledger.Core.Carbon;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Joining;

public class DecisionTests
{
    private const string Path = "labs/north/report.pdf";

    private static readonly LabSample Doubtful = Result("S", (LabKey.COrgPct, 80), (LabKey.HCorg, 0.4)) with
    {
        Status = ReadStatus.Held,
    };

    private static ProjectSketch Awaiting() =>
        Bicrs()
            .Batch("B", "2025-02-01")
            .Add(new SampleRow("S", "B", Day("2025-02-01")), DeliveryRow("D", "B", "2025-03-01", 10));

    private static Decision OnReport(Decision decision) => decision with { Path = Path, Sha256 = Hash };

    private static Func<Decision, Decision> Entering(params (LabKey Key, double Value)[] values) =>
        decision => OnReport(decision) with { SampleId = "S", Values = values.ToDictionary() };

    [Fact]
    public void Accepting_a_held_report_releases_its_batch()
    {
        var statement = Awaiting().Report(Path, Doubtful).Decide(DecisionKind.Accept, OnReport).Statement();

        Assert.Equal(80, statement.Batch("B").CarbonPct);
        Assert.True(Assert.Single(statement.Decisions).Applied);
    }

    [Fact]
    public void A_decision_lapses_with_the_version_that_it_was_made_on()
    {
        var statement = Awaiting()
            .Report(Path, Doubtful)
            .Decide(DecisionKind.Accept, decision => OnReport(decision) with { Sha256 = "bb" })
            .Statement();

        Assert.Equal(BatchStatus.Held, statement.Batch("B").Status);
        Assert.Contains("decision-lapsed", statement.Codes(Severity.Warning));
    }

    [Fact]
    public void An_impossible_value_cannot_be_accepted_as_read()
    {
        var impossible = Result("S", (LabKey.COrgPct, 788), (LabKey.HCorg, 0.4)) with { Status = ReadStatus.Held };

        Assert.Equal(
            0,
            Awaiting().Report(Path, impossible).Decide(DecisionKind.Accept, OnReport).Statement().Totals.StoredTco2e
        );
    }

    [Fact]
    public void A_correction_replaces_a_value_and_says_what_stood_there()
    {
        var batch = Awaiting()
            .Report(Path, Doubtful)
            .Decide(DecisionKind.Correct, Entering((LabKey.COrgPct, 70)))
            .Statement()
            .Batch("B");

        Assert.Equal((70, 0.4), (batch.CarbonPct, batch.HCorg));
        Assert.Contains("in place of \"printed\" (row 2)", batch.Samples[0].Values[LabKey.COrgPct].Source);
    }

    [Fact]
    public void A_ratio_that_was_derived_from_a_corrected_value_must_be_entered_too()
    {
        var values = Doubtful.Values.ToDictionary();
        values[LabKey.HCorg] = values[LabKey.HCorg] with { DerivedFrom = "hydrogen and organic carbon" };
        var project = Awaiting()
            .Report(Path, Doubtful with { Values = values })
            .Decide(DecisionKind.Correct, Entering((LabKey.COrgPct, 70)));

        Assert.Contains("H/Corg of sample S was derived", Assert.Single(project.Statement().Batch("B").Holds));
        Assert.Equal(
            BatchStatus.Measured,
            project.Decide(DecisionKind.Correct, Entering((LabKey.HCorg, 0.45))).Statement().Batch("B").Status
        );
    }

    [Theory]
    [InlineData("cOrgPct", 0.784, "organic carbon of 0.784 % does not fit total carbon of 81 %")]
    [InlineData("cOrgPct", 97.8, "make more than the whole")]
    [InlineData("hCorg", 0.031, "H/Corg is 0.031, but hydrogen and organic carbon give 0.4022")]
    public void A_slip_in_a_correction_holds_its_sample_until_it_is_mended(string key, double slip, string clause)
    {
        (LabKey, double)[] read =
        [
            (LabKey.COrgPct, 80),
            (LabKey.CTotalPct, 81),
            (LabKey.HydrogenPct, 2.7),
            (LabKey.AshPct, 9),
            (LabKey.HCorg, 0.4),
        ];
        var project = Awaiting()
            .Report(Path, Result("S", read))
            .Decide(DecisionKind.Correct, Entering((LabQuantity.All.Single(each => each.Name == key).Key, slip)));

        Assert.Contains(clause, Assert.Single(project.Statement().Batch("B").Holds));
        project = project.Decide(DecisionKind.Correct, Entering((LabKey.MoisturePct, 12)));
        Assert.Equal(["report-held"], project.Statement().Codes(Severity.Held));
        project = project.Decide(DecisionKind.Correct, Entering(read));
        Assert.Equal(BatchStatus.Measured, project.Statement().Batch("B").Status);
    }

    [Fact]
    public void Entered_values_are_derived_from_as_read_ones_are()
    {
        var project = Awaiting()
            .Report(Path)
            .Decide(
                DecisionKind.Correct,
                Entering((LabKey.CTotalPct, 50), (LabKey.CInorganicPct, 5), (LabKey.HydrogenPct, 1.5))
            );

        var first = project.Statement().Batch("B");
        var second = project.Decide(DecisionKind.Correct, Entering((LabKey.CInorganicPct, 8))).Statement().Batch("B");

        Assert.Equal((BatchStatus.Measured, 45), (first.Status, first.CarbonPct));
        Assert.Equal(1.5 / 1.008 / (45 / 12.011), first.HCorg!.Value, 9);
        Assert.Equal("total carbon 50 − inorganic carbon 5", first.Samples[0].Values[LabKey.COrgPct].DerivedFrom);
        Assert.Equal((BatchStatus.Measured, 42), (second.Status, second.CarbonPct));
        Assert.Equal(1.5 / 1.008 / (42 / 12.011), second.HCorg!.Value, 9);
    }

    [Theory]
    [InlineData(5, 8, "organic carbon cannot count as -3")]
    [InlineData(70, 20, "more than pure limestone")]
    public void Entered_values_are_cross_checked_as_read_ones_are(double total, double inorganic, string clause)
    {
        var project = Awaiting()
            .Report(Path)
            .Decide(DecisionKind.Correct, Entering((LabKey.CTotalPct, total), (LabKey.CInorganicPct, inorganic)));

        Assert.Contains(clause, Assert.Single(project.Statement().Batch("B").Holds));
    }

    [Fact]
    public void A_limit_that_may_flatter_the_sample_cannot_be_accepted_as_read()
    {
        var wet = Doubtful.Values.ToDictionary();
        wet[LabKey.MoisturePct] = new LabValue(21, ">21", "row 2") { Bound = BoundKind.Above };
        var project = Awaiting().Report(Path, Doubtful with { Values = wet }).Decide(DecisionKind.Accept, OnReport);

        Assert.Equal(["report-held"], project.Statement().Codes(Severity.Held));
        project.Decide(DecisionKind.Correct, Entering((LabKey.MoisturePct, 30)));
        Assert.Equal(30, project.Statement().Batch("B").MoisturePct);
    }

    [Fact]
    public void A_report_that_broke_the_reader_blocks_until_its_values_are_entered()
    {
        var project = Awaiting();
        project.Files.Add(
            new FileReading(Path, Hash, ReadStatus.Refused, [new("reader-fault", Severity.Blocking, "It broke.")])
        );

        Assert.Equal(["reader-fault"], project.Statement().Codes(Severity.Blocking));
        project.Decide(DecisionKind.Correct, Entering((LabKey.COrgPct, 75), (LabKey.HCorg, 0.4)));
        Assert.Equal(StatementStatus.Ready, project.Statement().Status);
    }

    [Fact]
    public void The_values_of_a_scan_can_be_entered()
    {
        var project = Awaiting().Report(Path);
        Assert.Contains("report-refused", project.Statement().Codes(Severity.Warning));

        var statement = project
            .Decide(DecisionKind.Correct, Entering((LabKey.COrgPct, 75), (LabKey.HCorg, 0.4)))
            .Statement();

        Assert.Equal(75, statement.Batch("B").CarbonPct);
        Assert.DoesNotContain("report-refused", statement.Codes(Severity.Warning));
    }

    [Fact]
    public void Withdrawing_one_of_two_reports_that_disagree_releases_the_batch_until_that_is_itself_withdrawn()
    {
        var project = Awaiting()
            .Report(Path, Result("S", (LabKey.COrgPct, 60)))
            .Report("labs/north/second.csv", Doubtful with { Status = ReadStatus.Accepted })
            .Decide(DecisionKind.Withdraw, OnReport);
        project.Files[^2] = project.Files[^2] with { Sha256 = "bb" };
        Assert.Equal(80, project.Statement().Batch("B").CarbonPct);
        Assert.True(project.Statement().Sources.Single(source => source.Path == Path).Withdrawn);

        var withdrawal = project.Files[^1].Path;
        project.Decide(DecisionKind.Withdraw, decision => decision with { Path = withdrawal, Sha256 = Hash });

        Assert.Equal(["reports-disagree"], project.Statement().Codes(Severity.Held));
    }

    [Fact]
    public void A_sample_that_is_set_aside_neither_holds_nor_blocks()
    {
        var statement = Bicrs()
            .Batch("B", "2025-02-01", 80)
            .Add(new SampleRow("lost", "B", Day("2025-02-01")), DeliveryRow("D", "B", "2025-03-01", 10))
            .Report(Path, Result("theirs", (LabKey.COrgPct, 50)))
            .Decide(DecisionKind.SetAside, decision => decision with { SampleId = "LOST" })
            .Decide(DecisionKind.SetAside, decision => decision with { SampleId = "theirs" })
            .Statement();

        Assert.Equal((StatementStatus.Ready, BatchStatus.Measured), (statement.Status, statement.Batch("B").Status));
    }
}
