using System.Runtime.ExceptionServices;
using Charledger.Storage.Projects;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Timers;

/// <summary>
/// Does a timer's work for every project. A fault in one costs the others nothing, and fails the run at its end.
/// </summary>
internal sealed class EachProject(ProjectStates states, ILogger<EachProject> logger)
{
    public async Task RunAsync(Func<ProjectState, Task> work, CancellationToken cancel)
    {
        var projects = (await states.ListAsync(cancel)).ToDictionary(state => state.Id);
        await RunAsync(projects.Keys, project => work(projects[project]), cancel);
    }

    public async Task RunAsync(IEnumerable<string> projects, Func<string, Task> work, CancellationToken cancel)
    {
        ExceptionDispatchInfo? first = null;
        foreach (var project in projects)
        {
            try
            {
                await work(project);
            }
            catch (Exception fault) when (!cancel.IsCancellationRequested)
            {
                logger.TimerFailedOn(fault, project);
                first ??= ExceptionDispatchInfo.Capture(fault);
            }
        }

        first?.Throw();
    }
}
