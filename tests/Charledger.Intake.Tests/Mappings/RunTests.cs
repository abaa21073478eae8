using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using Charledger.Core.Statements;
using Charledger.Intake.Tests.Records;

namespace Charledger.Intake.Tests.Mappings;

/// <summary>Runs, from their table to their batch.</summary>
public sealed class RunTests
{
    private const string Runs = """
        run_id,batch_id,date,amount,unit,moisture_pct
        R1,B1,2026-07-03,1,t,10
        R2,B1,2026-07-01,3000,kg,30
        """;

    private const string NineTonnes = "batch_id,process_id,start,end,amount,unit\nB1,P1,2026-07-01,2026-07-09,9,t";

    [Theory]
    [InlineData("", 4, "")]
    [InlineData("3.99", 3.99, "")]
    [InlineData("3", 3, "runs-differ")]
    [InlineData("5", 4, "runs-differ")]
    public void The_lower_of_a_batchs_own_amount_and_its_runs_counts(string own, double tonnes, string warning)
    {
        var project = Join(Runs, $"batch_id,process_id,start,end,amount,unit\nB1,P1,,,{own},t");

        var batch = Assert.Single(project.Records.Batches);
        Assert.Equal(tonnes, AmountUnits.Convert(batch.Amount, batch.Unit, AmountUnit.Tonne));
        Assert.Equal(("2026-07-01", "2026-07-03", 25), (batch.Start.Iso(), batch.End.Iso(), batch.MoisturePct?.Value));
        Assert.Equal(
            warning,
            string.Join(
                ' ',
                project
                    .Findings.Select(finding => finding.Code)
                    .Where(code => code.StartsWith("run", StringComparison.Ordinal))
            )
        );
    }

    [Theory]
    [InlineData("R3,B1,2026-07-04,900,L,", "B1,P1,,,,t", "runs-disagree")]
    [InlineData("", "B2,P1,2026-07-01,2026-07-02,1,t", "batch-row-missing")]
    public void A_batch_whose_runs_do_not_make_one_is_held(string run, string batch, string code)
    {
        var project = Join($"{Runs}\n{run}", $"batch_id,process_id,start,end,amount,unit\n{batch}");

        Assert.DoesNotContain(project.Records.Batches, row => row.BatchId == "B1");
        Assert.Contains(project.Findings, finding => finding.Code == code && finding.Severity == Severity.Held);
    }

    [Fact]
    public void A_batchs_own_amount_does_not_stand_in_for_runs_that_are_all_faulty()
    {
        var project = Join("run_id,batch_id,date,amount,unit\nR1,B1,2026-07-03,some,t", NineTonnes);

        Assert.Empty(project.Records.Batches);
        Assert.Contains(project.Findings, finding => finding is { Code: "runs-held", Severity: Severity.Held });
    }

    [Theory]
    [InlineData("2026-07-01", true)]
    [InlineData("2026-07-09", true)]
    [InlineData("some day", true)]
    [InlineData("2026-06-30", false)]
    [InlineData("2026-07-10", false)]
    public void A_run_that_names_no_batch_holds_the_batches_whose_only_run_it_may_be(string day, bool isHeld)
    {
        var project = Join($"run_id,batch_id,date,amount,unit\nR1,,{day},2,t\nR2,B2,2026-07-03,1,t", NineTonnes);

        Assert.Equal(isHeld, project.Records.Batches.All(batch => batch.BatchId != "B1"));
        Assert.Equal(isHeld, project.Findings.Any(finding => finding is { Code: "runs-held", BatchId: "B1" }));
    }

    [Theory]
    [InlineData("run_id,batch_id,date,unit\nR1,B1,2026-07-03,t")]
    [InlineData("%PDF-1.4")]
    [InlineData("delivery_id,batch_id,date,amount,end_use\nD1,B1,2026-07-03,2,soil")]
    public void Runs_that_cannot_be_read_at_all_block(string runs)
    {
        var project = Join(runs, NineTonnes);

        Assert.Contains(project.Findings, finding =>
            finding is { File: "records/runs.csv", Severity: Severity.Blocking }
        );
    }

    private static JoinedProject Join(string runs, string batches) =>
        ProjectCalculation
            .Of(Mapped.Settings, [Readings.Of("runs.csv", runs), Readings.Of("batches.csv", batches)])
            .Project;
}
