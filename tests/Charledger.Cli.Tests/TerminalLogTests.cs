using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Microsoft.Extensions.Logging;

namespace Charledger.Cli.Tests;

public sealed class TerminalLogTests
{
    [Fact]
    public void A_fault_is_one_line_and_an_entry_with_no_text_or_for_cancelled_work_is_none()
    {
        using var said = new StringWriter();
        using var log = new TerminalLog(new Terminal(Stream.Null, said, isInteractive: false), TimeProvider.System);

        log.Log(LogLevel.Error, default, 0, new IOException("The cause."), (_, _) => null!);
        log.Log(
            LogLevel.Error,
            default,
            0,
            new InvalidOperationException("Wrapped.", new TaskCanceledException()),
            (_, _) => "Cut short."
        );
        log.Log(LogLevel.Error, default, 0, new IOException("The cause.\nIts headers"), (_, _) =>
            "It failed.\n   at Somewhere()"
        );

        Assert.Equal("It failed. The cause.", said.ToString().TrimEnd()["00:00:00 ".Length..]);
    }
}
