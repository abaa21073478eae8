using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Orchestrating;

namespace Charledger.Pipeline.Timers;

/// <summary>
/// Closes the periods that have ended since their project last changed. The join does the writing, so that a close
/// never races a newer draft.
/// </summary>
internal sealed class PeriodCloseTimer(PeriodClose close, Joins joins, EachProject eachProject) : ITimerJob
{
    public const string Schedule = "0 30 0 * * *";

    public Task RunAsync(CancellationToken cancel) =>
        eachProject.RunAsync(
            async state =>
            {
                if ((await close.DueAsync(state, cancel)).Count > 0)
                    await joins.AskAsync(state.Id, cancel);
            },
            cancel
        );
}
