namespace Charledger.Cli.Commands;

internal static class ExitCode
{
    /// <summary>Accepted, ready or verified.</summary>
    public const int Success = 0;

    /// <summary>Held, refused, blocked or not verified. The result is still printed.</summary>
    public const int NeedsAttention = 1;

    /// <summary>A wrong call, an unusable <c>project.json</c>, or anything else that leaves no result.</summary>
    public const int WrongCall = 2;

    /// <summary>What shells expect after Ctrl-C.</summary>
    public const int Interrupted = 130;
}
