namespace Charledger.Cli.Commands;

/// <summary>Ends a command with <see cref="ExitCode.WrongCall"/> and a message that says what would mend the call.</summary>
internal sealed class CommandException(string message) : Exception(message);
