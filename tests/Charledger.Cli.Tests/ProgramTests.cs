using Charledger.Cli.Messages;
using Charledger.Core.Findings;

namespace Charledger.Cli.Tests;

public class ProgramTests
{
    [Theory]
    [InlineData]
    [InlineData("no-such-command")]
    [InlineData("--no-such-option")]
    public async Task A_wrong_call_exits_with_2_and_prints_no_data(params string[] args)
    {
        var run = await CommandRun.OfAsync(args);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("--help", run.Messages);
    }

    [Fact]
    public async Task Help_is_no_wrong_call()
    {
        var run = await CommandRun.OfAsync("--help");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("Usage", run.Output);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Text_from_a_file_is_neither_markup_nor_an_escape_sequence(bool isInteractive)
    {
        const string Text = "[red]B-1[/]\u001B[2J";
        using var messages = new StringWriter();
        var terminal = new Terminal(Stream.Null, messages, isInteractive);

        terminal.Table(
            [Text],
            [
                [Text],
            ]
        );
        terminal.Findings([new Finding("example", Severity.Blocking, Text)]);

        Assert.Equal(3, messages.ToString().AsSpan().Count("[red]B-1[/] [2J"));
    }

    [Fact]
    public async Task A_mistyped_option_is_not_taken_for_a_folder()
    {
        var run = await CommandRun.OfAsync("calc", "--perod", "--period", "2025");

        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("There is no option --perod.", run.Messages, StringComparison.Ordinal);
    }
}
