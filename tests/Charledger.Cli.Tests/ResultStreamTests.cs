using Charledger.Testing;

namespace Charledger.Cli.Tests;

public class ResultStreamTests
{
    [Fact]
    public async Task A_redirected_process_writes_its_tables_to_standard_output_and_nothing_else_anywhere()
    {
        var run = await CommandRun.OfAsync(
            CommandRun.StartInfo("calc", Cases.Project("rainbow-one-batch")),
            TimeSpan.FromMinutes(1)
        );

        Assert.Contains("From stored tonnes to credits", run.Output);
        Assert.DoesNotContain('\u001B', run.Output);
        Assert.Equal("", run.Messages);
    }

    [Fact]
    public async Task What_is_not_found_is_a_message()
    {
        var (found, none) = (await CommandRun.OfAsync("factors", "diesel"), await CommandRun.OfAsync("factors", "zzz"));

        Assert.Contains("factor_id", found.Output);
        Assert.Equal(("", ""), (found.Messages, none.Output));
        Assert.Contains("No factor", none.Messages);
    }
}
