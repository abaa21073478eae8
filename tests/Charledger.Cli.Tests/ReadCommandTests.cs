using Charledger.Testing;

namespace Charledger.Cli.Tests;

public class ReadCommandTests
{
    private static readonly string German = Repository.PathTo(
        "tests/Fixtures/lab-reports/examples/certificate-german.pdf"
    );

    [Fact]
    public async Task Json_gives_each_value_with_its_printed_text_and_place()
    {
        var run = await CommandRun.OfAsync("read", German, "--format", "json");

        Assert.Equal((0, ""), (run.ExitCode, run.Messages));
        Assert.Equal("accepted", run.Json.GetProperty("status").GetString());
        var sample = run.Json.GetProperty("samples")[0];
        Assert.Equal(
            ("PK 26/014 Buche", "26-031877"),
            (sample.GetProperty("sampleId").GetString(), sample.GetProperty("labSampleId").GetString())
        );
        var carbon = sample.GetProperty("values").GetProperty("cOrgPct");
        Assert.Equal(
            (76.4, "76,4"),
            (carbon.GetProperty("value").GetDouble(), carbon.GetProperty("printed").GetString())
        );
        Assert.StartsWith("page 1, line ", carbon.GetProperty("source").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_table_goes_to_standard_output()
    {
        var run = await CommandRun.OfAsync("read", German);

        Assert.Equal((0, ""), (run.ExitCode, run.Messages));
        Assert.Matches(@"organic carbon\W+76\.4\W+76,4\W+page 1, line", run.Output);
    }

    [Fact]
    public async Task The_table_lists_what_is_not_understood_and_explains_the_rest()
    {
        using var folder = new ScratchFolder();
        var report = folder.Write("report.csv", "Sample ID,Corg % dry,XW %\nB-1,80.0,12.5");

        var run = await CommandRun.OfAsync("read", report, "--explain");

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"Not understood(?s:.*)XW %\W+12\.5", run.Output);
        Assert.Contains("basis: of dry mass, from \"Corg % dry\" in the label", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_held_report_is_still_printed_and_its_text_is_no_formula()
    {
        using var folder = new ScratchFolder();

        var run = await CommandRun.OfAsync(
            "read",
            folder.Write("report.csv", "sample_id,c_org_pct\n=A1,788"),
            "--format",
            "csv"
        );

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("\n'=A1,,held,cOrgPct,788,788,", run.Output, StringComparison.Ordinal);
        Assert.Contains("outside 0 to 100", run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Csv_passes_no_control_character_to_the_terminal()
    {
        using var folder = new ScratchFolder();
        var report = folder.Write("report.csv", "sample_id,c_org_pct,cd_mg_kg\nA\u001b[2J\u009b1\u202eB,80,<0.2");

        var run = await CommandRun.OfAsync("read", report, "--format", "csv");

        Assert.Matches(@"\nA \[2J 1 B,,accepted,cdMgKg,0.2,<0.2,.*,below,\n", run.Output);
    }

    [Fact]
    public async Task A_report_in_a_project_is_read_with_its_laboratorys_spellings()
    {
        using var project = new ScratchFolder().CopyFrom(Cases.Project("rainbow-one-batch"));
        var report = project.Write("labs/northfield/2026/march.csv", "sample_id,Koolstof (% dry)\nB-1,80");
        Assert.Equal(1, (await CommandRun.OfAsync("read", report)).ExitCode);

        var settings = File.ReadAllText(project.PathTo("project.json")).TrimStart()[1..];
        project.Write(
            "project.json",
            """{ "reading": { "labs": { "northfield": { "spellings": { "Koolstof": "cOrgPct" } } } },""" + settings
        );

        Assert.Equal(0, (await CommandRun.OfAsync("read", report)).ExitCode);
    }

    [Fact]
    public async Task A_missing_file_is_a_wrong_call()
    {
        var run = await CommandRun.OfAsync("read", "absent.pdf", "--format", "json");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("absent.pdf", run.Messages, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("file-too-large")]
    [InlineData("pdf-too-large")]
    public async Task A_report_past_a_limit_is_refused_within_128_MB(string code)
    {
        using var folder = new ScratchFolder();
        using (var file = File.Create(folder.PathTo("report.pdf")))
        {
            if (code == "file-too-large")
                file.SetLength(400_000_000);
            else
                file.Write(Pdfs.Of(Enumerable.Repeat(new string(' ', 1_000_000), 400)));
        }

        var start = CommandRun.StartInfo("read", folder.PathTo("report.pdf"), "--format", "json");
        start.Environment["DOTNET_GCHeapHardLimit"] = "8000000";

        var run = await CommandRun.OfAsync(start, TimeSpan.FromMinutes(2));

        Assert.Equal((1, code), (run.ExitCode, run.Json.GetProperty("findings")[0].GetProperty("code").GetString()));
    }
}
