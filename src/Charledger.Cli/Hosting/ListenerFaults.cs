using System.Runtime.ExceptionServices;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Extensions.Logging;

namespace Charledger.Cli.Hosting;

/// <summary>
/// Logs what escapes a trigger's listener. The WebJobs SDK would end the process for it and count on Azure to start
/// another, which here would take the portal and the orchestrations down for good.
/// </summary>
internal sealed partial class ListenerFaults(ILogger<ListenerFaults> logger) : IWebJobsExceptionHandler
{
    public Task OnTimeoutExceptionAsync(ExceptionDispatchInfo exceptionInfo, TimeSpan timeoutGracePeriod) =>
        OnUnhandledExceptionAsync(exceptionInfo);

    public Task OnUnhandledExceptionAsync(ExceptionDispatchInfo exceptionInfo)
    {
        ListenerFailed(exceptionInfo.SourceException);
        return Task.CompletedTask;
    }

    [LoggerMessage(
        LogLevel.Error,
        "A trigger failed and may have stopped. Until serve is started again, files that are dropped into storage may wait for the sweep."
    )]
    private partial void ListenerFailed(Exception fault);
}
