namespace Charledger.Cli.Messages;

/// <summary>Ends a command with the exit code of a wrong call, and lines that say what would mend the call.</summary>
internal sealed class CommandException(params IEnumerable<string> lines) : Exception(string.Join(' ', lines))
{
    public IEnumerable<string> Lines => lines;
}
