using Charledger.Core.Carbon;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Joining;

public class ScanConfirmationTests
{
    private const string Scan = "labs/north/scan.jpg";

    private readonly ProjectSketch project = Bicrs()
        .Batch("B", "2025-02-01")
        .Add(new SampleRow("S", "B", Day("2025-02-01")), DeliveryRow("D", "B", "2025-03-01", 10));

    public ScanConfirmationTests() => Send(Scan);

    [Fact]
    public void A_scan_counts_as_it_was_last_confirmed_and_the_statement_does_not_repeat_its_results()
    {
        Assert.Equal(BatchStatus.Held, project.Statement().Batch("B").Status);

        Confirm(Scan, carbon: 87);
        Confirm(Scan, carbon: 81);

        var statement = project.Statement();
        Assert.Equal(81, statement.Batch("B").CarbonPct);
        Assert.All(statement.Decisions, line => Assert.Equal((true, null), (line.Applied, line.Decision.Scan)));
    }

    [Fact]
    public void Confirming_lifts_no_other_hold_but_the_registry_can()
    {
        Confirm(Scan, carbon: 81, ReadStatus.Held);
        Assert.Equal(BatchStatus.Held, project.Statement().Batch("B").Status);

        project.Decide(DecisionKind.Accept, On(Scan));
        Assert.Equal(81, project.Statement().Batch("B").CarbonPct);
    }

    [Fact]
    public void A_confirmation_ends_when_it_is_undone_or_its_file_is_replaced()
    {
        Confirm(Scan, carbon: 81);
        project.Decide(DecisionKind.Withdraw, On(project.Files[^1].Path));
        Assert.Equal(BatchStatus.Held, project.Statement().Batch("B").Status);

        Confirm(Scan, carbon: 81);
        project.Files[0] = project.Files[0] with { Sha256 = "bb" };
        Assert.Equal(BatchStatus.Held, project.Statement().Batch("B").Status);
    }

    [Fact]
    public void A_withdrawn_result_that_is_confirmed_in_another_scan_is_held()
    {
        Confirm(Scan, carbon: 81);
        project.Decide(DecisionKind.Withdraw, On(Scan));

        Send("labs/north/again.jpg");
        Confirm("labs/north/again.jpg", carbon: 81);

        Assert.Equal(BatchStatus.Held, project.Statement().Batch("B").Status);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_laboratory_cannot_confirm_again_once_the_registry_has_accepted_or_undone_its_values(bool isUndone)
    {
        Confirm(Scan, carbon: 81, ReadStatus.Held);
        var ofLab = project.Files[^1];
        Assert.Null(Against(ofLab.Decision!));

        project.Decide(isUndone ? DecisionKind.Withdraw : DecisionKind.Accept, On(isUndone ? ofLab.Path : Scan));

        Assert.Equal("settled-by-registry", Against(ofLab.Decision!));
        Assert.Null(Against(ofLab.Decision! with { BySender = null }));

        string? Against(Decision asked) =>
            ScanConfirmation.Against(asked, project.Files[0], new DecidedFiles(project.Files).Decisions)?.Code;
    }

    private static Func<Decision, Decision> On(string path) => decision => decision with { Path = path, Sha256 = Hash };

    private void Send(string path) =>
        project.Files.Add(
            new(path, Hash, ReadStatus.Held, []) { Report = new(ReadStatus.Held, [], []) { ScannedPages = [1] } }
        );

    private void Confirm(string path, double carbon, ReadStatus status = ReadStatus.Accepted)
    {
        var sample = Result("S", (LabKey.COrgPct, carbon), (LabKey.HCorg, 0.4)) with { Status = status };
        var scan = new ConfirmedScan(new(status, [sample], []) { ScannedPages = [1] }, []);
        project.Decide(DecisionKind.ConfirmScan, decision => On(path)(decision) with { Scan = scan, BySender = true });
    }
}
