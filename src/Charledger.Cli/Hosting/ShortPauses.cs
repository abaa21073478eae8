using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using DurableTask.Core;

namespace Charledger.Cli.Hosting;

/// <summary>
/// The engine as it is, but for how long its workers pause after a fault. It asks for ten seconds before each next
/// item, and has no setting for that. Messages that it has already fetched expire meanwhile and fail in their turn, so
/// one fault can keep a hub crawling for minutes.
/// </summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it at run time.")]
internal class ShortPauses : DispatchProxy
{
    private const int PauseSeconds = 1;

    private IOrchestrationService engine = null!;

    public static IOrchestrationService Around(IOrchestrationService engine)
    {
        var proxy = Create<IOrchestrationService, ShortPauses>();
        ((ShortPauses)proxy).engine = engine;
        return proxy;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) =>
        targetMethod!.Name
            is nameof(engine.GetDelayInSecondsAfterOnFetchException)
                or nameof(engine.GetDelayInSecondsAfterOnProcessException)
            ? PauseSeconds
            : targetMethod.Invoke(engine, BindingFlags.DoNotWrapExceptions, null, args, null);
}
