using Charledger.Core.Decisions;
using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using CsCheck;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Joining;

public class ReplacementTests
{
    private const string First = "labs/north/OH-1.pdf";
    private const string Second = "labs/north/OH-1 rev1.pdf";
    private const string Third = "labs/north/OH-1 rev2.pdf";

    private readonly ProjectSketch project = Bicrs()
        .Add(BatchRow("B1", NewYear), new SampleRow("S1", "B1", NewYear), DeliveryRow("D1", "B1", "2025-04-10", 100));

    private DecidedFiles Decided => new(project.Files);

    private IEnumerable<string> Counting =>
        Decided.Files.Where(file => file.Report is not null).Select(file => file.Path);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_corrected_report_releases_what_the_earlier_one_held_or_disagreed_with(bool wasHeld)
    {
        project.Report(First, wasHeld ? Held(Carbon("S1", 80)) : Carbon("S1", 60)).Report(Second, Carbon("S1", 80));
        Assert.NotEmpty(project.Statement().Batch("B1").Holds);

        Replace(First, Second);
        Assert.Empty(project.Statement().Batch("B1").Holds);
        Assert.True(project.Statement().Sources.Single(source => source.Path == First).Withdrawn);

        UndoLast(bySender: true);
        Assert.NotEmpty(project.Statement().Batch("B1").Holds);
    }

    [Fact]
    public void Results_that_a_corrected_report_repeats_are_not_held()
    {
        project.Report(First, Carbon("S1", 60), Carbon("S2", 70)).Report(Second, Carbon("S1", 80), Carbon("S2", 70));
        Replace(First, Second);

        Assert.Equal(ReadStatus.Accepted, Decided.Files.Single(file => file.Path == Second).Status);
    }

    [Theory]
    [InlineData("lacks a sample", "replacement-incomplete")]
    [InlineData("lacks a value", "replacement-incomplete")]
    [InlineData("holds a sample", "replacement-held")]
    [InlineData("has no samples", "replacement-held")]
    public void A_report_that_does_not_give_every_result_replaces_nothing(string fault, string code)
    {
        LabSample[] results = fault switch
        {
            "lacks a sample" => [Carbon("S1", 80)],
            "lacks a value" => [Carbon("S1", 80), Result("S2", (LabKey.COrgPct, 70))],
            "holds a sample" => [Carbon("S1", 80), Held(Carbon("S2", 70))],
            _ => [],
        };
        project.Report(First, Carbon("S1", 60), Carbon("S2", 70)).Report(Second, results);

        Assert.Equal(code, Replace(First, Second, bySender: false));
        Assert.Contains(First, Counting);
        Assert.Equal("decision-lapsed", Assert.Single(Decided.Lapsed).Code);
    }

    [Theory]
    [InlineData("labs/south/OH-1.pdf")]
    [InlineData(First)]
    public void Only_another_report_of_the_same_laboratory_replaces_one(string path)
    {
        project.Report(First, Carbon("S1", 60)).Report("labs/south/OH-1.pdf", Carbon("S1", 80));

        Assert.Equal("not-a-replacement", Replace(First, path));
        Assert.Contains(First, Counting);
    }

    [Theory]
    [InlineData("withdrawn")]
    [InlineData("overwritten")]
    [InlineData("held")]
    public void The_earlier_report_counts_again_when_its_successor_no_longer_does(string fate)
    {
        project.Report(First, Carbon("S1", 60)).Report(Second, Carbon("S1", 80));
        Replace(First, Second);

        var withdrawal = project.Files[2].Decision! with { Kind = DecisionKind.Withdraw, Path = Second };
        var changed = fate switch
        {
            "withdrawn" => project.Files[2] with { Path = "decisions/later.json", Decision = withdrawal },
            "overwritten" => project.Files[1] with { Sha256 = "bb" },
            _ => Bicrs().Report(Second, Held(Carbon("S1", 80))).Files[0],
        };
        project.Files.RemoveAll(file => file.Path == changed.Path);
        project.Files.Add(changed);

        Assert.Contains(First, Counting);
    }

    [Fact]
    public void A_successor_that_is_not_accredited_holds_the_sample_although_another_report_has_it()
    {
        const string Earlier = "labs/south/a.pdf";
        const string Later = "labs/south/b.pdf";
        project.Report(First, Carbon("S1", 80)).Report(Earlier, Carbon("S1", 60)).Report(Later, Carbon("S1", 60));
        project.Files[2] = project.Files[2] with
        {
            Report = project.Files[2].Report! with { Date = Day("2025-05-01") },
        };
        Replace(Earlier, Later);

        Assert.Contains("accredited", Assert.Single(project.Statement().Batch("B1").Holds));
    }

    [Fact]
    public void A_value_that_staff_entered_outlasts_any_chain_of_replacements_by_the_laboratory()
    {
        project.Report(First, Carbon("S1", 85)).Report(Second, Carbon("S1", 78)).Report(Third, Carbon("S1", 85.1));
        Enter(First, 78);

        Assert.Equal(ReplacementRules.ForRegistryCode, Replace(First, Third));
        Assert.Null(Replace(First, Second));
        Assert.Null(Replace(Second, Third));
        Assert.Equal([Third, First], Counting);

        Assert.Null(Replace(First, Third, bySender: false));
        Assert.Equal([Third], Counting);
    }

    [Fact]
    public void What_staff_withdrew_or_brought_back_is_not_for_the_laboratory_to_replace()
    {
        project.Report(First, Carbon("S1", 60)).Report(Second, Carbon("S1", 80)).Report(Third, Carbon("S1", 80));
        Replace(First, Second);
        UndoLast(bySender: false);
        Assert.Equal(ReplacementRules.ForRegistryCode, Replace(First, Second));

        project.Files[0] = project.Files[0] with { Sha256 = "bb" };
        project.Files[2] = project.Files[2] with { Sha256 = "cc" };
        project.Decide(DecisionKind.Withdraw, decision => decision with { Path = Second, Sha256 = ProjectSketch.Hash });
        Assert.Equal("file-withdrawn", Replace(Second, Third));
        Assert.Equal("file-withdrawn", Replace(First, Second));
        Assert.Equal("replacement-held", Replace(First, Third));
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, ReplacementRules.ForRegistryCode)]
    public void A_laboratory_replaces_a_report_without_samples_only_if_that_was_refused(bool isHeld, string? code)
    {
        project.Report(First).Report(Second, Carbon("S1", 80));
        project.Files[0] = project.Files[0] with { Status = isHeld ? ReadStatus.Held : ReadStatus.Refused };

        Assert.Equal(code, Replace(First, Second));
    }

    [Fact]
    public void A_report_on_metals_does_not_replace_one_whose_carbon_was_not_read()
    {
        project.Report(First, Held(Result("S1", (LabKey.MoisturePct, 10)))).Report(Second, Lead("S1"));

        Assert.Empty(Likely());
        Assert.Equal(ReplacementRules.ForRegistryCode, Replace(First, Second));
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, ReplacementRules.ForRegistryCode)]
    public void A_laboratory_cannot_drop_a_carbon_figure_that_was_not_read(bool givesCarbon, string? code)
    {
        var ratioAlone = Result("S1", (LabKey.HCorg, 0.4));
        project.Report(First, Held(ratioAlone)).Report(Second, givesCarbon ? Carbon("S1", 60) : ratioAlone);

        Assert.Equal(code, Replace(First, Second));
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, ReplacementRules.ForRegistryCode)]
    public void A_figure_that_was_not_understood_must_come_again_as_a_value_that_it_may_be(bool comes, string? code)
    {
        project.Report(First, Held(Result("S1", (LabKey.HCorg, 0.4)))).Report(Second, Carbon("S1", 60));
        var figure = new UnknownFigure("XC", "60", "row 3", new(), Holds: true)
        {
            MayBe = [comes ? LabKey.COrgPct : LabKey.MoisturePct],
        };
        project.Files[0] = project.Files[0] with
        {
            Report = project.Files[0].Report! with { NotUnderstood = [figure] },
        };

        Assert.Equal(code, Replace(First, Second));
    }

    [Theory]
    [InlineData(60, null)]
    [InlineData(80, "replacement-incomplete")]
    public void A_result_that_named_no_sample_is_known_by_its_figures(double carbon, string? code)
    {
        project.Report(First, Held(Carbon(null, 60))).Report(Second, Carbon("S1", carbon));

        Assert.Equal(code, Replace(First, Second));
    }

    [Theory]
    [InlineData("OH-1 rev1.pdf", true)]
    [InlineData("oh_1_Amended.xlsx", true)]
    [InlineData("Corrected OH-1.pdf", true)]
    [InlineData("OH-1 v2 (1).pdf", true)]
    [InlineData("OH-2.pdf", false)]
    [InlineData("OH-11 rev1.pdf", false)]
    public void A_refused_report_is_found_by_its_name(string name, bool isFound)
    {
        project.Report(First).Report($"labs/north/{name}", Carbon("S1", 80));

        Assert.Equal(isFound ? [First] : [], Likely().Select(likely => likely.Earlier.Path));
    }

    [Fact]
    public void A_refused_report_is_found_by_its_number()
    {
        project.Report("labs/north/a.pdf").Report("labs/north/b.pdf", Carbon("S1", 80));
        foreach (var (index, number) in new[] { "25-0412", "25-0412/R1" }.Index())
        {
            project.Files[index] = project.Files[index] with
            {
                Report = project.Files[index].Report! with { Number = number },
            };
        }

        Assert.Null(Assert.Single(Likely()).Obstacle);
    }

    [Fact]
    public void Only_reports_of_one_laboratory_that_differ_on_a_sample_are_taken_for_corrections()
    {
        project
            .Report(Second, Carbon("S1", 80))
            .Report(First, Carbon("S1", 79))
            .Report("labs/north/metals.pdf", Lead("S1"))
            .Report("labs/south/OH-1.pdf", Carbon("S1", 60))
            .Report("labs/north/march.csv", Carbon("S2", 70))
            .Report("labs/north/april.csv", Carbon("S2", 70), Carbon("S3", 70))
            .Report("labs/north/april (1).csv", Carbon("S4", 70));

        Assert.Equal([(First, Second)], Likely().Select(likely => (likely.Earlier.Path, likely.Later.Path)));
    }

    [Fact]
    public void No_replacements_make_a_quantity_of_a_sample_vanish_and_their_order_of_arrival_is_of_no_account()
    {
        var result = Gen.Select(Gen.Int[0, 2], Gen.Int[60, 62], Gen.Int[0, 5], (sample, carbon, kind) => kind switch
            {
                0 => Held(Carbon($"S{sample}", carbon)),
                1 => Lead($"S{sample}"),
                _ => Carbon($"S{sample}", carbon),
            });
        var said = Gen.Select(Gen.Int[0, 3], Gen.Int[0, 3], Gen.Bool);
        Gen.Select(result.Array[0, 3].Array[4], said.Array[1, 10])
            .Sample(
                (reports, replacements) =>
                {
                    var sketch = Bicrs();
                    foreach (var (index, results) in reports.Index())
                        sketch.Report($"labs/north/{index}.csv", [.. results.DistinctBy(each => each.SampleId)]);
                    var before = Quantities(sketch.Files);
                    foreach (var (earlier, later, bySender) in replacements)
                        Say(sketch, $"labs/north/{earlier}.csv", $"labs/north/{later}.csv", bySender);

                    Assert.Equal(before, Quantities(sketch.Files));
                    Assert.Equal(
                        new DecidedFiles(sketch.Files).Sources,
                        new DecidedFiles(sketch.Files.AsEnumerable().Reverse()).Sources
                    );
                },
                seed: "000000000001",
                iter: 500,
                threads: 1
            );

        static HashSet<(string?, LabKey)> Quantities(IEnumerable<FileReading> files) =>
            [
                .. from file in new DecidedFiles(files).Files
                from sample in file.Report?.Samples ?? []
                from key in sample.Values.Keys
                select (sample.SampleId, key),
            ];
    }

    private static LabSample Carbon(string? id, double carbon) =>
        Result(id, (LabKey.COrgPct, carbon), (LabKey.HCorg, 0.4));

    private static LabSample Lead(string id) => Result(id, (LabKey.MoisturePct, 11), (LabKey.PbMgKg, 3));

    private static LabSample Held(LabSample result) => result with { Status = ReadStatus.Held };

    private static void Say(ProjectSketch sketch, string earlier, string later, bool bySender) =>
        sketch.Decide(DecisionKind.Replace, decision =>
            decision with
            {
                Path = earlier,
                Sha256 = ProjectSketch.Hash,
                ReplacedBy = later,
                ReplacedBySha256 = ProjectSketch.Hash,
                BySender = bySender ? true : null,
            }
        );

    /// <summary>Records it whatever the rules say, as a file that was written by hand would.</summary>
    /// <returns>The code with which the rules refuse it.</returns>
    private string? Replace(string earlier, string later, bool bySender = true)
    {
        var before = Decided;
        Say(project, earlier, later, bySender);
        var file = project.Files[^1];
        var refusal = DecisionRules.Against(file.Decision!, before, Decided, file.Path, project.Calculate);
        Assert.Equal(refusal is null, Decided.Decisions[^1].Applied);
        return refusal?.Code;
    }

    private void UndoLast(bool bySender) =>
        project.Decide(DecisionKind.Withdraw, decision =>
            decision with
            {
                Path = project.Files[^1].Path,
                Sha256 = ProjectSketch.Hash,
                BySender = bySender ? true : null,
            }
        );

    private void Enter(string path, double carbon) =>
        project.Decide(DecisionKind.Correct, decision =>
            decision with
            {
                Path = path,
                Sha256 = ProjectSketch.Hash,
                SampleId = "S1",
                Values = new Dictionary<LabKey, double> { [LabKey.COrgPct] = carbon },
            }
        );

    private IEnumerable<LikelyCorrection> Likely() => CorrectedReports.Among(project.Files, Decided.Replacements.Rules);
}
