using Charledger.Testing;

namespace Charledger.Cli.Tests;

public class CalcCommandTests
{
    [Fact]
    public async Task The_table_leads_from_stored_tonnes_to_credits_and_says_what_is_held()
    {
        var run = await CommandRun.OfAsync("calc", Cases.Project("rainbow-holds"));

        Assert.Equal((0, ""), (run.ExitCode, run.Messages));
        Assert.Matches(@"Stored +67\.162\s+Emissions +-6\.000", run.Output);
        Assert.Matches(@"HIGH-H +held", run.Output);
        Assert.Contains("batch NO-RESULT is held", run.Output);
        Assert.Contains("Partly held: 59 credits, of which 57 go to the supplier and 2 to the buffer.", run.Output);
    }

    [Fact]
    public async Task A_blocked_table_names_its_review_and_gives_sampling_advice()
    {
        using var expected = System.Text.Json.JsonDocument.Parse(
            await File.ReadAllTextAsync(Cases.Expected("isometric-missed-sampling"))
        );
        var period = expected
            .RootElement.GetProperty("periods")
            .EnumerateObject()
            .First(each => each.Value.GetProperty("reviews").GetArrayLength() > 0)
            .Name;

        var run = await CommandRun.OfAsync("calc", Cases.Project("isometric-missed-sampling"), "--period", period);

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"(?s)Open reviews.*missed-sampling.*Method B.*Blocked:", run.Output);
    }

    [Fact]
    public async Task Detail_adds_each_delivery_and_charge()
    {
        var project = Cases.Project("rainbow-one-batch");

        var (plain, detailed) = (
            await CommandRun.OfAsync("calc", project, "--format", "json"),
            await CommandRun.OfAsync("calc", project, "--format", "json", "--detail")
        );

        Assert.False(plain.Json.TryGetProperty("deliveries", out _));
        Assert.Equal(
            (1, 1),
            (
                detailed.Json.GetProperty("deliveries").GetArrayLength(),
                detailed.Json.GetProperty("charges").GetArrayLength()
            )
        );
        Assert.Matches(@"(?s)D0001.*E0001", (await CommandRun.OfAsync("calc", project, "--detail")).Output);
    }

    [Theory]
    [InlineData("no period \"1999\"", "rainbow-one-batch", "--period", "1999")]
    [InlineData("Choose one with --period", "rainbow-deficit-and-avoidance")]
    [InlineData("'xml'", "rainbow-one-batch", "--format", "xml")]
    [InlineData("has no project.json", "no-such-case")]
    public async Task A_wrong_call_says_what_would_mend_it(string message, string name, params string[] options)
    {
        var run = await CommandRun.OfAsync(["calc", Cases.Project(name), .. options]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Messages);
    }

    [Fact]
    public async Task Unusable_settings_are_a_wrong_call()
    {
        using var project = new ScratchFolder();
        project.Write("project.json", """{ "id": "x", "bufferPercent": 2 }""");

        var run = await CommandRun.OfAsync("calc", project.Root, "--format", "json");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("the key bufferPercent is unknown", run.Messages);
    }
}
