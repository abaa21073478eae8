using Charledger.Core.Methodologies;
using Charledger.Testing;

namespace Charledger.Cli.Tests;

public class InitCommandTests
{
    public static TheoryData<string> Methodologies => [.. KnownMethodologies.All.Select(methodology => methodology.Id)];

    [Theory]
    [MemberData(nameof(Methodologies))]
    public async Task A_new_project_can_be_calculated_at_once(string methodology)
    {
        using var scratch = new ScratchFolder();
        var folder = scratch.PathTo("River Bend (2)");

        var init = await CommandRun.OfAsync("init", folder, "--methodology", methodology);
        var calc = await CommandRun.OfAsync("calc", folder, "--format", "json");

        Assert.Equal((0, 0), (init.ExitCode, calc.ExitCode));
        Assert.Equal("river-bend-2", calc.Json.GetProperty("project").GetString());
        Assert.All(calc.Json.GetProperty("sources").EnumerateArray(), source =>
            Assert.Equal("accepted", source.GetProperty("status").GetString())
        );
        Assert.DoesNotContain(calc.Json.GetProperty("findings").EnumerateArray(), finding =>
            finding.TryGetProperty("row", out _)
        );
        Assert.All(["trips.csv", "equipment.csv"], name =>
            Assert.True(File.Exists(Path.Combine(folder, "records", name)))
        );
        Assert.Equal(
            methodology == "rainbow-distributed-biochar",
            File.Exists(Path.Combine(folder, "records", "methane.csv"))
        );
    }

    [Fact]
    public async Task Nothing_is_overwritten()
    {
        using var scratch = new ScratchFolder();
        var mine = scratch.Write("records/batches.csv", "mine");

        var run = await CommandRun.OfAsync("init", scratch.Root, "--methodology", "isometric-biochar");

        Assert.Equal((2, "mine"), (run.ExitCode, await File.ReadAllTextAsync(mine)));
        Assert.False(File.Exists(scratch.PathTo("project.json")));
    }
}
