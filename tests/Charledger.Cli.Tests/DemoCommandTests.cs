using Charledger.Intake;
using Charledger.Reports.Json;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Cli.Tests;

public sealed class DemoCommandTests : IDisposable
{
    private const string RealReports = "cases/rainbow-real-reports";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_sample_project_inside_the_tool_ends_with_the_statements_that_calc_gives()
    {
        var run = await CommandRun.OfAsync("demo", "--out", scratch.Root);

        Assert.True(run.ExitCode == 0, run.Messages);
        Assert.Contains("1 held", run.Output);
        Assert.All(ProjectFiles.In(Repository.PathTo("samples/isometric-biochar")).Calculate(), statement =>
        {
            Assert.Equal(
                StatementJson.Bytes(statement),
                File.ReadAllBytes(scratch.PathTo($"{statement.Period}/statement.json"))
            );
            Assert.Contains(scratch.PathTo($"{statement.Period}/statement.html"), run.Output);
            Assert.Contains(statement.Period, File.ReadAllText(scratch.PathTo($"{statement.Period}/statement.html")));
        });
    }

    [SharedFact(RealReports)]
    public async Task Real_laboratory_reports_reach_the_expected_credits()
    {
        var run = await CommandRun.OfAsync("demo", Repository.Shared($"{RealReports}/project"), "--out", scratch.Root);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(ExpectedCredits.In(Repository.Shared($"{RealReports}/expected.json")), CreditsIn(scratch.Root));
    }

    [Fact]
    public async Task A_blocked_project_ends_well_and_an_earlier_output_in_its_folder_is_not_taken_for_a_file_of_its_own()
    {
        scratch.CopyFrom(Cases.Project("rainbow-blocked")).Write("out/left-over.csv", "a,b\n");

        var run = await CommandRun.OfAsync("demo", scratch.Root, "--out", scratch.PathTo("out"));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("What blocks a statement", run.Output);
        Assert.Contains($"Dropping {ProjectFolder.Paths(Cases.Project("rainbow-blocked")).Count} files", run.Messages);
        Assert.Equal(ExpectedCredits.In(Cases.Expected("rainbow-blocked")), CreditsIn(scratch.PathTo("out")));
    }

    [Theory]
    [InlineData("labs.csv", "has no project.json")]
    [InlineData("project.json", "project.json:")]
    public async Task A_folder_with_no_usable_settings_is_a_wrong_call(string file, string said)
    {
        scratch.Write(file, "{");

        var run = await CommandRun.OfAsync("demo", scratch.Root, "--out", scratch.PathTo("out"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(said, run.Messages);
    }

    [Fact]
    public async Task Without_Node_it_says_what_to_install()
    {
        var start = CommandRun.StartInfo("demo", "--out", scratch.PathTo("out"));
        start.Environment["PATH"] = scratch.Root;

        var run = await CommandRun.OfAsync(start, Eventually.Limit);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Install Node.js", run.Messages);
    }

    private static Dictionary<string, long> CreditsIn(string folder) =>
        Directory
            .GetDirectories(folder)
            .Select(period => StatementJson.Read(File.ReadAllBytes(Path.Combine(period, "statement.json"))))
            .ToDictionary(statement => statement.Period, statement => statement.Totals.Credits);
}
