using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Charledger.Cli.Commands;
using Charledger.Cli.Commands.Mappings;
using Charledger.Cli.Commands.Registry;
using Charledger.Cli.Commands.Verifiers;
using Charledger.Cli.Messages;
using Charledger.Intake.Isolation;
using Charledger.Storage.Accounts;

namespace Charledger.Cli;

internal static class Program
{
    public static Task<int> Main(string[] args) => RunAsync(args, Terminal.OfThisProcess());

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var call = Commands(terminal)
            .Parse(args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Action is ParseErrorAction)
            return WrongCall(call, call.Errors.Select(error => error.Message), terminal);
        if (MistypedOption(call, args) is { } mistyped)
            return WrongCall(call, [$"There is no option {mistyped}."], terminal);

        try
        {
            await using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            var configuration = new InvocationConfiguration
            {
                Output = args.Length > 0 ? help : terminal.Messages,
                Error = terminal.Messages,
                EnableDefaultExceptionHandler = false,

                // Time for a command to stop the servers that it started, after Ctrl-C.
                ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
            };
            var code = await call.InvokeAsync(configuration, cancellation);
            return args.Length > 0 ? code : ExitCode.WrongCall;
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error)
        {
            return Failed(error, terminal);
        }
    }

    public static RootCommand Commands(Terminal terminal) =>
        new("Turns laboratory reports and a project's records into carbon credit statements.")
        {
            DemoCommand.Create(terminal),
            ServeCommand.Create(terminal),
            InitCommand.Create(terminal, TimeProvider.System),
            PushCommand.Create(terminal),
            ReadCommand.Create(terminal),
            MapCommand.Create(terminal),
            CalcCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            DigestCommand.Create(terminal),
            FactorsCommand.Create(terminal),
            TemperaturesCommand.Create(terminal),
            StatusCommand.Create(terminal),
            DecideCommand.Create(terminal),
            VerificationCommand.Create(terminal),
            IssueCommand.Create(terminal),
            LedgerCommand.Create(terminal),
            ExportCommand.Create(terminal),
            RebuildCommand.Create(terminal),
            BackupCommand.Create(terminal),
            RestoreCommand.Create(terminal),
        };

    /// <summary>The parser would take it for the name of a file or a folder, as it must only after <c>--</c>.</summary>
    private static string? MistypedOption(ParseResult call, string[] args) =>
        call
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
            .Intersect(args.TakeWhile(word => word != "--"))
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));

    private static int WrongCall(ParseResult call, IEnumerable<string> errors, Terminal terminal)
    {
        foreach (var error in errors)
            terminal.Error(error);
        terminal.Line(
            call.CommandResult.Command is RootCommand
                ? "See charledger --help."
                : $"See charledger {NameOf(call.CommandResult.Command)} --help."
        );
        return ExitCode.WrongCall;
    }

    private static string NameOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent and not RootCommand
            ? $"{parent.Name} {command.Name}"
            : command.Name;

    private static int Failed(Exception error, Terminal terminal)
    {
        var cause = error is AggregateException several ? several.Flatten().InnerExceptions[0] : error;
        var lines = cause switch
        {
            CommandException refusal => refusal.Lines,
            IOException or UnauthorizedAccessException or DiskFullException or ReaderUnavailableException =>
            [
                cause.Message,
            ],
            _ => [$"Charledger failed: {cause.Message} Set CHARLEDGER_TRACE=1 to see where."],
        };
        foreach (var line in lines)
            terminal.Error(line);
        if (Environment.GetEnvironmentVariable("CHARLEDGER_TRACE") == "1")
            terminal.Messages.WriteLine(error);
        return ExitCode.WrongCall;
    }
}
