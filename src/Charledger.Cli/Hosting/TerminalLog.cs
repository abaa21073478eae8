using Charledger.Cli.Messages;
using Charledger.Pipeline.Timers;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;

namespace Charledger.Cli.Hosting;

/// <summary>
/// Shows a host's log one line at a time, through the terminal, which keeps a file's name from acting as an escape
/// sequence.
/// </summary>
internal sealed class TerminalLog(Terminal terminal, TimeProvider clock) : ILoggerProvider, ILogger
{
    /// <param name="own">
    /// The least level shown of Charledger's own messages. The libraries' are shown only where they are errors.
    /// </param>
    public static Action<WebApplicationBuilder> At(LogLevel own, Terminal terminal) =>
        builder =>
            builder
                .Logging.AddProvider(new TerminalLog(terminal, TimeProvider.System))
                .SetMinimumLevel(LogLevel.Error)
                .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
                .AddFilter(nameof(Charledger), own)
                .AddFilter<TerminalLog>(typeof(TimerRuns).FullName, LogLevel.Warning);

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        // The WebJobs SDK reports a function's result with no text at all, and work that Ctrl-C cuts short as an error.
        if (
            formatter(state, exception) is { Length: > 0 } text
            && exception?.GetBaseException() is not OperationCanceledException
        )
        {
            terminal.Line(
                FormattableString
                    .Invariant(
                        $"{clock.GetLocalNow():HH:mm:ss} {FirstLine(text)} {FirstLine(exception?.GetBaseException().Message ?? "")}"
                    )
                    .TrimEnd()
            );
        }
    }

    public void Dispose() { }

    // The libraries put whole stack traces into their messages.
    private static string FirstLine(string text) => text.Split('\r', '\n')[0];
}
