using Charledger.Core.Carbon;
using Charledger.Core.Checklists;
using Charledger.Core.Decisions;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using CsCheck;
using static Charledger.Core.Tests.Requirements.CompleteProjects;

namespace Charledger.Core.Tests.Requirements;

/// <summary>What holds for every requirement of every methodology.</summary>
public class ChecklistTests
{
    public static TheoryData<string> Methodologies => [.. KnownMethodologies.All.Select(each => each.Id)];

    public static TheoryData<string, string> Requirements => Cases(Omissions.All);

    /// <summary>Falling short of one-durability takes another period, and deletes nothing.</summary>
    public static TheoryData<string, string> AskingForRecords =>
        Cases(Omissions.All.Where(each => each.Requirement != "one-durability"));

    [Theory]
    [MemberData(nameof(Methodologies))]
    public void A_complete_project_meets_every_requirement_and_earns_the_same_enforced_or_listed(string methodology)
    {
        var enforced = Of(methodology).Statement();

        Assert.Empty(
            enforced.Requirements.Where(line => line.Status != RequirementStatus.Met).SelectMany(line => line.Reasons)
        );
        Assert.Equal(Outlook.Ready, enforced.Outlook);
        Assert.Equal(Of(methodology).Listed().Statement().Totals, enforced.Totals);
    }

    [Theory]
    [MemberData(nameof(Requirements))]
    public void An_unmet_requirement_costs_credits_if_enforced_and_only_warns_if_listed_or_nothing_if_waived(
        string methodology,
        string requirement
    )
    {
        var period = requirement == "one-durability" ? "H2" : "H1";
        Assert.All(Omissions.Of(methodology, requirement), omit =>
        {
            var listed = omit(Of(methodology)).Listed().Statement(period);
            var enforced = omit(Of(methodology)).Statement(period);
            var waived = omit(Of(methodology))
                .Decide(DecisionKind.Waive, waiver => waiver with { Requirement = requirement })
                .Statement(period);

            Assert.Equal(RequirementStatus.Unmet, listed.Requirement(requirement).Status);
            Assert.True(listed.Requirement(requirement).Tco2e > 0);
            Assert.Equal(
                Severity.Warning,
                Assert.Single(listed.Findings, finding => finding.Code == requirement).Severity
            );
            Assert.Equal(0, listed.HeldLoads!.Count);

            Assert.Equal(RequirementStatus.Unmet, enforced.Requirement(requirement).Status);
            Assert.NotEqual(
                Severity.Warning,
                Assert.Single(enforced.Findings, finding => finding.Code == requirement).Severity
            );
            Assert.True(
                enforced.Status == StatementStatus.Blocked || enforced.Totals.StoredTco2e < listed.Totals.StoredTco2e
            );

            Assert.Equal(RequirementStatus.Waived, waived.Requirement(requirement).Status);
            Assert.Equal((StatementStatus.Ready, listed.Totals), (waived.Status, waived.Totals));
        });
    }

    [Theory]
    [MemberData(nameof(AskingForRecords))]
    public void Deleting_all_that_a_requirement_asks_for_never_gives_a_ready_statement_more_credits(
        string methodology,
        string requirement
    )
    {
        var compared = 0;
        Gen.Int[0, 1_000_000]
            .Sample(
                seed =>
                {
                    var whole = Of(methodology, new Random(seed)).Statement();
                    foreach (var omit in Omissions.Of(methodology, requirement))
                    {
                        var lacking = omit(Of(methodology, new Random(seed))).Statement();
                        compared += whole.Totals.Credits > 0 ? 1 : 0;
                        if (lacking.Status == StatementStatus.Ready)
                            Assert.InRange(lacking.Totals.Credits, 0, whole.Totals.Credits);
                    }
                },
                seed: "000000000001",
                iter: 8,
                threads: 1
            );

        Assert.NotEqual(0, compared);
    }

    [Theory]
    [MemberData(nameof(Requirements))]
    public void Enforcing_from_a_later_period_restates_nothing(string methodology, string requirement) =>
        Assert.All(Omissions.Of(methodology, requirement), omit =>
        {
            var before = omit(Of(methodology, new Random(3))).Listed().Statement();
            var after = omit(Of(methodology, new Random(3)))
                .WithPeriod("H1", period => period with { Requirements = RequirementMode.Listed })
                .Statement();

            Assert.Equal(before.Totals, after.Totals);
            Assert.Equal(before.Findings, after.Findings);
        });

    [Fact]
    public void Holding_a_load_that_bears_more_than_it_stores_blocks_the_statement()
    {
        var project = Of(CompleteProjects.Distributed)
            .Add(Emission("flight", Category.Transport, 100) with { DeliveryId = "D3a" })
            .ChangeLoad("D3a", load => load with { Evidence = null });

        Assert.Equal(["hold-raises-credits"], project.Statement().Codes(Severity.Blocking));
    }

    [Fact]
    public void A_sample_that_is_left_out_spares_its_batch_no_charge()
    {
        static ProjectSketch Misdated(ProjectSketch project) =>
            project.Change<SampleRow>(row => row.BatchId == "B3" ? row with { Date = row.Date.AddYears(-1) } : row);
        ProjectSketch Flown() =>
            Of(CompleteProjects.Distributed)
                .Add(Emission("flight", Category.Transport, 100) with { DeliveryId = "D3a" });
        ProjectSketch Lost() =>
            Flown().Change<DeliveryRow>(load => load.BatchId == "B3" ? load with { EndUse = EndUse.Loss } : load);

        Assert.Equal(["hold-raises-credits"], Misdated(Flown()).Statement().Codes(Severity.Blocking));
        Assert.Equal(Lost().Statement().Totals.EmissionsTco2e, Misdated(Lost()).Statement().Totals.EmissionsTco2e);
    }

    [Fact]
    public void A_loss_bears_its_charges_although_its_batch_falls_short()
    {
        var project = Of(CompleteProjects.BioOil)
            .Change<DeliveryRow>(load => load.BatchId == "B3" ? load with { EndUse = EndUse.Loss } : load);
        var whole = project.Statement();
        var lacking = project
            .Change<FeedstockRow>(row => row.BatchId == "B3" ? row with { Origin = null } : row)
            .Statement();

        Assert.Equal(BatchStatus.Held, lacking.Batch("B3").Status);
        Assert.Equal(whole.Totals, lacking.Totals);
    }

    [Fact]
    public void A_line_has_the_tonnes_and_the_loads_that_a_requirement_holds()
    {
        var whole = Of(CompleteProjects.Bicrs).Statement();
        var lacking = Of(CompleteProjects.Bicrs)
            .ChangeLoad("D3a", load => load with { Recipient = null })
            .ChangeLoad("D4b", load => load with { Recipient = null })
            .Statement();

        var line = lacking.Requirement("end-use-proof");
        Assert.Equal(whole.Totals.StoredTco2e - lacking.Totals.StoredTco2e, line.Tco2e, 5);
        Assert.Equal(["No recipient: loads D3a, D4b."], line.Reasons);
        Assert.Equal(["B3", "B4"], line.Batches);
        Assert.Equal((Outlook.PartlyHeld, new HeldLoads(2, 18, line.Tco2e)), (lacking.Outlook, lacking.HeldLoads));
    }

    [Theory]
    [InlineData("B3", null, null, 60)]
    [InlineData(null, "p", null, 0)]
    [InlineData(null, "another", null, 62)]
    [InlineData(null, null, "h1", 0)]
    [InlineData(null, null, "H2", 62)]
    [InlineData("B3", null, "H2", 62)]
    [InlineData(" ", null, null, 62)]
    public void A_waiver_covers_only_what_it_names(string? batch, string? process, string? period, int stillHeld)
    {
        var statement = Omissions
            .Of(CompleteProjects.Bicrs, "location")[0](Of(CompleteProjects.Bicrs))
            .Decide(DecisionKind.Waive, waiver =>
                waiver with
                {
                    Requirement = "location",
                    BatchId = batch,
                    ProcessId = process,
                    Period = period,
                }
            )
            .Statement();

        Assert.Equal(stillHeld, statement.HeldLoads!.Count);
        Assert.Equal(
            stillHeld,
            statement.Requirement("location").Status == RequirementStatus.Unmet
                ? statement.Requirement("location").DeliveryCount
                : 0
        );
    }

    [Fact]
    public void Waiving_one_step_leaves_the_others_required()
    {
        var project = Of(CompleteProjects.Bicrs)
            .Change<EmissionRow>(row => row.Category == Category.Transport ? null : row)
            .Decide(DecisionKind.Waive, waiver =>
                waiver with
                {
                    Requirement = "emissions-complete",
                    Part = "feedstock-transport",
                }
            );

        Assert.Equal(["product-transport"], project.Statement().Requirement("emissions-complete").Parts);
        Assert.Equal(StatementStatus.Blocked, project.Statement().Status);
    }

    [Fact]
    public void A_waiver_that_covers_nothing_gets_a_warning_and_is_not_shown_as_one()
    {
        var statement = Of(CompleteProjects.Bicrs)
            .Decide(DecisionKind.Waive, waiver =>
                waiver with
                {
                    Requirement = "emissions-complete",
                    Part = "transport",
                }
            )
            .Statement();

        Assert.Contains("waiver-covers-nothing", statement.Codes(Severity.Warning));
        Assert.Empty(statement.Requirement("emissions-complete").Waivers);
    }

    [Fact]
    public void A_withdrawn_waiver_and_one_of_no_requirement_do_nothing()
    {
        var project = Omissions
            .Of(CompleteProjects.Bicrs, "location")[0](Of(CompleteProjects.Bicrs))
            .Decide(DecisionKind.Waive, waiver => waiver with { Requirement = "locations" })
            .Decide(DecisionKind.Waive, waiver => waiver with { Requirement = "location" });
        var path = project.Files[^1].Path;
        var statement = project
            .Decide(DecisionKind.Withdraw, undo => undo with { Path = path, Sha256 = ProjectSketch.Hash })
            .Statement();

        Assert.Equal(Outlook.AllHeld, statement.Outlook);
        Assert.Contains("requirement-unknown", statement.Codes(Severity.Warning));
    }

    [Fact]
    public void The_outlook_tells_apart_what_the_status_calls_ready()
    {
        var unproven = Omissions.Of(CompleteProjects.Bicrs, "end-use-proof")[0];
        Statement[] statements =
        [
            Of(CompleteProjects.Bicrs).Statement(),
            unproven(Of(CompleteProjects.Bicrs)).Listed().Statement(),
            unproven(Of(CompleteProjects.Bicrs)).Statement(),
            Of(CompleteProjects.Bicrs).Statement("H2"),
        ];

        Assert.All(statements, statement => Assert.Equal(StatementStatus.Ready, statement.Status));
        Assert.Equal(
            [Outlook.Ready, Outlook.Incomplete, Outlook.AllHeld, Outlook.NoCredits],
            statements.Select(statement => statement.Outlook!.Value)
        );
    }

    private static TheoryData<string, string> Cases(IEnumerable<(string Methodology, string Requirement)> all)
    {
        TheoryData<string, string> cases = [];
        foreach (var (methodology, requirement) in all)
            cases.Add(methodology, requirement);
        return cases;
    }
}
