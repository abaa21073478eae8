using Charledger.Core.Checklists;
using Charledger.Core.Decisions;
using Charledger.Core.Loads;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Requirements;

public sealed class BlendRequirementTests
{
    /// <summary>20 t at the tank's 70 %.</summary>
    private const double AtStake = 14 * 44.01 / 12.01;

    public static TheoryData<string> OfSamples => ["sample-dates", "lab-scope", "test-method"];

    [Theory]
    [MemberData(nameof(OfSamples))]
    public void A_tank_sample_that_falls_short_holds_its_injection_and_nothing_else(string requirement)
    {
        var statement = FallingShortOf(requirement).Statement();

        Assert.Equal([requirement], statement.Codes(Severity.Held));
        Assert.Empty(statement.Codes(Severity.Blocking));
        Assert.Equal(["I"], statement.Requirement(requirement).Deliveries);
        Assert.Equal(["I", "I"], HeldIn(statement));
    }

    [Theory]
    [MemberData(nameof(OfSamples))]
    public void It_counts_in_a_period_that_only_lists_its_requirements(string requirement)
    {
        var line = FallingShortOf(requirement).Listed().Statement().Requirement(requirement);

        Assert.Equal(RequirementStatus.Unmet, line.Status);
        Assert.Equal(AtStake, line.Tco2e, 1e-5);
    }

    [Theory]
    [MemberData(nameof(OfSamples))]
    public void A_waiver_must_cover_each_of_its_batches_in_its_period(string requirement)
    {
        var project = FallingShortOf(requirement);

        Waive("B1", "H1");
        Waive("B9", "H2");
        Assert.Equal(RequirementStatus.Unmet, project.Statement().Requirement(requirement).Status);
        Assert.Equal(["I", "I"], HeldIn(project.Statement()));

        Waive("B9", "H1");
        Assert.Equal(RequirementStatus.Waived, project.Statement().Requirement(requirement).Status);
        Assert.Equal(AtStake, project.Statement().SampledInjections!.Single().StoredTco2e, 1e-5);

        void Waive(string batch, string period) =>
            project.Decide(DecisionKind.Waive, made =>
                made with
                {
                    Requirement = requirement,
                    BatchId = batch,
                    Period = period,
                }
            );
    }

    [Fact]
    public void A_batch_that_goes_only_into_sampled_injections_need_not_be_like_its_pool()
    {
        var project = CompleteProjects.Of(CompleteProjects.BioOil).ChangeBatch("B30", row => row with { TempC = 900 });

        Assert.Equal(["same-process"], project.Tank("T1", "D30a", 70).Statement().Codes(Severity.Held));
        Assert.Empty(project.Tank("T2", "D30b", 70).Statement().Codes(Severity.Held));
    }

    private static IEnumerable<string> HeldIn(Statement statement) =>
        statement.Deliveries!.Where(load => load.Status == DeliveryStatus.Held).Select(load => load.Id);

    /// <summary>Injection I blends B1, which began on 4 January, with B9, which began on the 28th.</summary>
    private static ProjectSketch FallingShortOf(string requirement)
    {
        var lab = requirement == "lab-scope" ? "narrow" : "north";
        var day = Day(requirement == "sample-dates" ? "2025-01-27" : "2025-01-28");
        return CompleteProjects
            .Of(CompleteProjects.BioOil)
            .ChangeLoad("D1a", Blended)
            .ChangeLoad("D9a", Blended)
            .Add(new LabRow("narrow", "Narrow", "ISO 17025", NewYear, null) { Scope = "moisture" })
            .Add(Tanks.Row("T", "I") with { Date = day })
            .Report($"labs/{lab}/t.csv", Result("T", (LabKey.CAsReceivedPct, 70)))
            .ChangeValues(
                (sample, _, value) =>
                    sample == "T" && requirement == "test-method" ? value with { Method = "ISO 10694" } : value
            );

        static DeliveryRow Blended(DeliveryRow row) =>
            row with
            {
                DeliveryId = "I",
                Ticket = "I",
                Date = Tanks.Injected,
            };
    }
}
