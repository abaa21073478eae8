using Charledger.Core.Findings;
using Charledger.Core.Sources;
using Charledger.Testing;

namespace Charledger.Intake.Tests;

public class ProjectFolderTests
{
    public static TheoryData<string> CaseNames => Cases.Names;

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Plain_records_are_read_without_a_finding(string name)
    {
        var folder = ProjectFolder.Read(Cases.Project(name));

        var findings = folder
            .Readings.Where(reading => ProjectLayout.KindOf(reading.Path) != SourceKind.LabReport)
            .SelectMany(reading => reading.Findings);
        Assert.Equal(
            name == "rainbow-negative-factor"
                ? ["records/emissions.csv, row 3: factor_kg is \"-1000\", but it cannot be negative. Correct it."]
                : [],
            findings.Select(finding => finding.Message)
        );
        Assert.NotEmpty(
            folder.Readings.Single(reading => reading.Path == "records/deliveries.csv").Records!.Deliveries
        );
    }

    [Theory]
    [InlineData("emissions.csv", "Blocking")]
    [InlineData("Emissions 2025.txt", "Blocking")]
    [InlineData("labs/report.pdf", "Blocking")]
    [InlineData("record/diesel.xlsx", "Blocking")]
    [InlineData("decisions/old/1.json", "Blocking")]
    [InlineData("records/diesel.csv", "Blocking")]
    [InlineData("README.md", "Warning")]
    [InlineData("statement.zip", "Warning")]
    [InlineData("records/~$emissions.xlsx", null)]
    [InlineData(".git/config", null)]
    public void A_file_that_is_not_understood_blocks_if_it_could_matter(string path, string? severity)
    {
        using var project = new ScratchFolder().CopyFrom(Cases.Project("rainbow-one-batch"));
        project.Write(path, "x");

        var reading = ProjectFolder.Read(project.Root).Readings.SingleOrDefault(each => each.Path == path);

        Assert.Equal(severity, reading?.Findings.Single().Severity.ToString());
    }

    [Fact]
    public void A_folder_without_settings_says_so()
    {
        using var empty = new ScratchFolder();

        var folder = ProjectFolder.Read(empty.Root);

        Assert.Null(folder.Settings);
        Assert.Equal(("no-settings", Severity.Blocking), (folder.Faults[0].Code, folder.Faults[0].Severity));
    }
}
