using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using CsCheck;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Joining;

public class EvidenceTests
{
    [Theory]
    [InlineData("kiln.jpg", "evidence/kiln.jpg")]
    [InlineData("FLAME.JPG", "evidence/july/1/flame.jpg")]
    [InlineData("evidence/july/1/flame.jpg", "evidence/july/1/flame.jpg")]
    [InlineData(@"july\kiln.jpg", "evidence/july/kiln.jpg")]
    [InlineData("lame.jpg", "")]
    [InlineData("uly/kiln.jpg", "")]
    [InlineData("field.jpg", "evidence/a/field.jpg evidence/b/field.jpg")]
    [InlineData("copy.jpg", "evidence/a/copy.jpg")]
    [InlineData("M\u00FCller.pdf", "evidence/Mu\u0308ller.pdf")]
    public void A_name_finds_the_files_whose_paths_end_in_it(string name, string paths)
    {
        var project = Naming(name);
        project.Files.AddRange([
            Picture("kiln.jpg", "1"),
            Picture("july/kiln.jpg", "2"),
            Picture("july/1/flame.jpg", "3"),
            Picture("a/field.jpg", "4"),
            Picture("b/field.jpg", "5"),
            Picture("a/copy.jpg", "6"),
            Picture("b/copy.jpg", "6"),
            Picture("Mu\u0308ller.pdf", "7"),
        ]);

        var link = Assert.Single(EvidenceLinks.Of(project.Calculate().Project));

        Assert.Equal(paths, string.Join(' ', link.Files.Select(file => file.Path)));
    }

    [Fact]
    public void Names_of_no_file_get_one_warning_and_names_of_several_get_another()
    {
        var project = Naming("a.jpg; b.jpg;twice.jpg;");
        project.Files.AddRange([Picture("1/twice.jpg", "1"), Picture("2/twice.jpg", "2")]);

        var findings = project.Statement().Findings;

        Assert.StartsWith(
            "2 names of evidence fit no file",
            findings.Single(each => each.Code == "evidence-missing").Message
        );
        Assert.Contains("twice.jpg", findings.Single(each => each.Code == "evidence-ambiguous").Message);
    }

    [Fact]
    public void A_withdrawn_file_is_no_longer_evidence()
    {
        var project = Naming("a.jpg");
        project.Files.Add(Picture("a.jpg", "1"));

        var statement = project
            .Decide(DecisionKind.Withdraw, decision => decision with { Path = "evidence/a.jpg", Sha256 = "1" })
            .Statement();

        Assert.Equal(0, statement.Evidence!.Files);
        Assert.Contains("evidence-missing", statement.Codes(Severity.Warning));
    }

    [Fact]
    public void A_row_that_is_repeated_with_other_evidence_counts_once_and_has_both()
    {
        var project = Naming("a.jpg").Add(DeliveryRow("D", "B", "2025-03-01", 10) with { Evidence = "b.jpg; a.jpg" });

        Assert.Equal(10, project.Statement().Batch("B").CreditedT);
        Assert.Equal("a.jpg;b.jpg", project.Calculate().Project.Records.Deliveries.Single().Evidence);
    }

    [Fact]
    public void No_evidence_changes_a_figure_and_any_other_file_changes_its_hash()
    {
        var bare = Naming("0.jpg").Statement();

        Gen.Int[0, 9]
            .HashSet[1, 6]
            .Sample(
                numbers =>
                {
                    List<FileReading> files = [.. numbers.Select(number => Picture($"{number}.jpg", $"{number}"))];
                    var statement = With(files);
                    Assert.Equal((bare.Totals, bare.Status), (statement.Totals, statement.Status));
                    Assert.Equal(bare.Sources, statement.Sources);
                    Assert.Equal(statement.Evidence, With(Enumerable.Reverse(files)).Evidence);
                    Assert.NotEqual(statement.Evidence, With([files[0] with { Sha256 = "f" }, .. files[1..]]).Evidence);
                    Assert.NotEqual(
                        statement.Evidence,
                        With([files[0] with { Path = "evidence/f" }, .. files[1..]]).Evidence
                    );
                },
                seed: "000000000001",
                iter: 50,
                threads: 1
            );

        static Statement With(IEnumerable<FileReading> files)
        {
            var project = Naming("0.jpg");
            project.Files.AddRange(files);
            return project.Statement();
        }
    }

    private static ProjectSketch Naming(string evidence) =>
        Bicrs().Batch("B", "2025-02-01", 80).Add(DeliveryRow("D", "B", "2025-03-01", 10) with { Evidence = evidence });

    private static FileReading Picture(string name, string hash) => FileReading.OfEvidence($"evidence/{name}", hash);
}
