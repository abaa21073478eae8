using Charledger.Core.Quantities;
using Charledger.Core.Verification;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Verification;

public class SampleTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;

    /// <summary>The order was worked out apart from this code, by the steps in the manual.</summary>
    [Fact]
    public void A_seed_draws_what_the_manual_says_whatever_the_order_of_the_rows()
    {
        var project = Loads(10, 10, 10, 10, 10, 10);
        string[] expected = ["load/D3/B", "load/D2/B", "load/D1/B"];

        Assert.Equal(expected, Draw(project, 3).Items.Select(item => item.Key));
        project.Rows.Reverse();
        Assert.Equal(expected, Draw(project, 200).Items.Take(3).Select(item => item.Key));
    }

    [Fact]
    public void An_item_is_drawn_as_often_as_its_tonnes_say_and_never_without_any()
    {
        var project = Loads(10, 30, 60).Add(DeliveryRow("held", "unknown", "2025-03-01", 50));
        var items = Review(project).ToDrawFrom(Population.Loads).ToList();

        var firsts = Enumerable
            .Range(0, 4000)
            .CountBy(seed => WeightedDraw.Of(items, $"{seed}", 1)[0].Key)
            .ToDictionary();

        Assert.Equal(3, firsts.Count);
        Assert.InRange(firsts["load/D0/B"], 340, 460);
        Assert.InRange(firsts["load/D2/B"], 2300, 2500);
    }

    [Fact]
    public void The_loads_and_the_carbon_values_each_bear_all_stored_tonnes() =>
        RandomProjects.Each(
            (project, _) =>
            {
                var period = Review(project, "H2");
                var carbon = period.ToDrawFrom(Population.Values).Where(item => item.Value!.Key == LabKey.COrgPct);

                Assert.Equal(
                    period.Totals.StoredTco2e,
                    period.ToDrawFrom(Population.Loads).Sum(item => item.Tco2e),
                    1e-3
                );
                Assert.Equal(period.Totals.StoredTco2e, carbon.Sum(item => item.Tco2e), 1e-3);
            }
        );

    [Fact]
    public void Runs_share_their_batchs_tonnes_by_their_amounts()
    {
        var project = Loads(10);
        RunRow[] runs =
        [
            new("R1", "B", Day("2025-01-10"), 25, AmountUnit.DryTonne),
            new("R2", "B", Day("2025-01-11"), 75, AmountUnit.DryTonne),
        ];
        project.Files.Add(Table("records/runs.csv", []) with { Records = new() { Runs = runs } });
        var period = Review(project);

        Assert.Equal(0.75 * period.Totals.StoredTco2e, period.Find("run/R2")!.Tco2e, 1e-5);
        Assert.NotEqual(Review(Loads(10)).Digest.Parts["runs"], period.Digest.Parts["runs"]);
    }

    [Fact]
    public void A_tick_is_outdated_once_its_own_row_changes_and_none_is_made_on_a_row_that_was_not_seen()
    {
        var (before, after) = (Review(Loads(10, 20)), Review(Loads(10, 21)));
        var drawn = new VerificationEntry("H1", "verifier", Now) { Sample = Draw(Loads(10, 20), 2) };
        var ticks = drawn.Sample.Items.Select(item =>
            drawn with
            {
                Sample = null,
                Tick = SampleRules.Tick(before, drawn.Sample, new(item.Key, TickResult.Agrees)).Value,
            }
        );
        var log = new VerificationLog([drawn, .. ticks]);
        var unseen = new TickOrder("load/D1/B", TickResult.Agrees, Seen: before.Find("load/D1/B")!.Fingerprint);

        Assert.Equal("2 agreeing", SampleStanding.Of(drawn, log, before).Summary.InWords());
        Assert.Equal("1 agreeing, 1 changed since the tick", SampleStanding.Of(drawn, log, after).Summary.InWords());
        Assert.Equal("item-changed", SampleRules.Tick(after, drawn.Sample, unseen).Refusal?.Code);
        Assert.Equal("item-gone", SampleRules.Tick(Review(Loads(10)), drawn.Sample, unseen).Refusal?.Code);
    }

    [Theory]
    [InlineData(200, 209, false)]
    [InlineData(200, 210, true)]
    [InlineData(200, 190, true)]
    [InlineData(0, 1, true)]
    [InlineData(0, 0, false)]
    public void A_change_is_material_from_five_percent_either_way(long then, long now, bool isMaterial) =>
        Assert.Equal(isMaterial, new ChangeSinceOpinion([], then, now).IsMaterial);

    private static ProjectSketch Loads(params double[] tonnes) =>
        Bicrs()
            .Batch("B", "2025-01-10", 80)
            .Add([.. tonnes.Select((dryT, index) => DeliveryRow($"D{index}", "B", "2025-03-01", dryT))]);

    private static PeriodUnderReview Review(ProjectSketch project, string period = "H1")
    {
        var calculation = project.Calculate();
        return new(calculation, calculation.FindPeriod(period)!);
    }

    private static DrawnSample Draw(ProjectSketch project, int size) =>
        SampleRules.Draw(Review(project), new(Population.Loads, size), number: 1, randomSeed: "kiln").Value!;
}
