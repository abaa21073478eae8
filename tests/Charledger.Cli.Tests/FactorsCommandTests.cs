namespace Charledger.Cli.Tests;

public sealed class FactorsCommandTests
{
    [Fact]
    public async Task A_factor_is_listed_with_its_source_and_its_parts()
    {
        var run = await CommandRun.OfAsync("factors", "freight", "rail", "--format", "json");

        var factor = Assert.Single(run.Json.GetProperty("factors").EnumerateArray());
        Assert.Equal("rail-tkm-2025", factor.GetProperty("id").GetString());
        Assert.Equal("Open Government Licence v3.0", factor.GetProperty("licence").GetString());
        Assert.Equal(2, factor.GetProperty("parts").GetArrayLength());
    }

    [Theory]
    [InlineData("Kenya", 0)]
    [InlineData("unobtainium", 1)]
    public async Task The_exit_code_says_whether_any_was_found(string word, int exitCode) =>
        Assert.Equal(exitCode, (await CommandRun.OfAsync("factors", word)).ExitCode);
}
