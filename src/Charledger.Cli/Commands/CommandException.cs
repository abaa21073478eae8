namespace Charledger.Cli.Commands;

/// <summary>Ends a command with <see cref="ExitCode.WrongCall"/> and lines that say what would mend the call.</summary>
internal sealed class CommandException(params IEnumerable<string> lines) : Exception(string.Join(' ', lines))
{
    public IEnumerable<string> Lines => lines;
}
