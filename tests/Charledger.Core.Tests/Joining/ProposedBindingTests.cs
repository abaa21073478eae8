using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using CsCheck;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Joining;

public class ProposedBindingTests
{
    private static readonly DateOnly Today = Day("2025-06-01");

    [Theory]
    [InlineData("B-14-A", "B-14")]
    [InlineData("b-14 composite", "B-14")]
    [InlineData("B-14A", "B-14")]
    [InlineData("B-14", "B-14")]
    [InlineData("B-1/4", "B-1")]
    [InlineData("B-1-2-A", "B-1-2")]
    [InlineData("B-15-A", null)]
    [InlineData("AB-14", null)]
    [InlineData("PINE-1", "PINE")]
    [InlineData("PINES-1", null)]
    public void A_sample_is_proposed_for_the_longest_id_that_begins_its_own(string sample, string? batch) =>
        Assert.Equal(batch, Proposed(Batches().Report("labs/north/a.csv", Taken(sample))).SingleOrDefault()?.BatchId);

    [Theory]
    [InlineData(null)]
    [InlineData("2025-01-31")]
    [InlineData("2025-06-02")]
    public void A_sample_with_no_day_or_an_impossible_one_is_not_proposed(string? day) =>
        Assert.Empty(Proposed(Batches().Report("labs/north/a.csv", Taken("B-1-A", day))));

    [Fact]
    public void Nor_is_one_whose_reports_differ_or_that_has_a_row_or_was_set_aside()
    {
        var project = Batches()
            .Report("labs/north/a.csv", Taken("B-1-A"), Taken("B-1-B"), Taken("B-1-C"))
            .Report("labs/north/b.csv", Taken("B-1-A", "2025-02-06"))
            .Add(new SampleRow("B-1-B", "B-14", Day("2025-02-05")))
            .Decide(DecisionKind.SetAside, decision => decision with { SampleId = "B-1-C" });

        Assert.Empty(Proposed(project));
    }

    [Fact]
    public void A_proposal_says_what_else_is_in_its_report()
    {
        var project = Batches()
            .Report("labs/north/ours.csv", Taken("B-1-A"), Taken("B-1-B"))
            .Report("labs/north/partly-bound.csv", Taken("B-1-C"), Taken("S"))
            .Report("labs/north/shared.csv", Taken("B-1-D"), Taken("another client's"))
            .Add(new SampleRow("S", "B-14", Day("2025-02-05")));

        Assert.Equal(
            [(false, false), (false, false), (true, false), (true, true)],
            Proposed(project).Select(each => (each.NeedsConfirming, each.IsInSharedReport))
        );
    }

    [Fact]
    public void Once_the_proposals_have_their_rows_none_is_left_and_each_is_bound() =>
        Gen.String[Gen.Char["-14A "], 1, 5]
            .Array[1, 6]
            .Sample(
                endings =>
                {
                    var ids = endings.Select(ending => $"B-1{ending}".Trim()).Distinct();
                    var project = Batches().Report("labs/north/a.csv", [.. ids.Select(id => Taken(id))]);
                    var proposed = Proposed(project);

                    project.Add([.. proposed.Select(each => new SampleRow(each.SampleId, each.BatchId, each.Date))]);

                    Assert.Empty(Proposed(project));
                    Assert.Equal(proposed.Count, project.Calculate().Project.Batches.Sum(batch => batch.Samples.Count));
                },
                seed: "000000000001",
                iter: 100,
                threads: 1
            );

    private static ProjectSketch Batches() =>
        Bicrs()
            .Batch("B-1", "2025-02-01")
            .Batch("B-14", "2025-02-01")
            .Batch("B-1-2", "2025-02-01")
            .Batch("PINE", "2025-02-01");

    private static LabSample Taken(string id, string? day = "2025-02-05") =>
        Result(id, (LabKey.COrgPct, 80), (LabKey.HCorg, 0.4)) with
        {
            Sampled = day is null ? null : Day(day),
        };

    private static List<ProposedBinding> Proposed(ProjectSketch project) =>
        ProposedBindings.In(project.Calculate().Project, Today);
}
