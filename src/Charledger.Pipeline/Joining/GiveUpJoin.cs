using Charledger.Core.Findings;
using Charledger.Reports;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Microsoft.DurableTask;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Joining;

internal sealed record JoinFailure(string Project, string Cause)
{
    /// <summary>Too many attempts never came back, so none is made until the files change.</summary>
    public bool IsAbandoned { get; init; }
}

/// <summary>
/// Says why a join has failed, and takes down the drafts unless they follow from the files as they stand.
/// </summary>
internal sealed class GiveUpJoin(
    ChangeLog log,
    Snapshots snapshots,
    ProjectStates states,
    TimeProvider clock,
    Telemetry telemetry,
    ILogger<GiveUpJoin> logger
) : TaskActivity<JoinFailure, int>
{
    public const string AbandonedCode = "join-abandoned";

    private const string TriedAgain =
        "No file is lost, and this is tried again every ten minutes. If it stays, tell whoever runs Charledger.";

    private const string NotTriedAgain =
        "No file is lost. Replace the file that causes it, or have registry staff withdraw it. "
        + "If the files are sound, whoever runs Charledger can give it more memory and run \"charledger rebuild\".";

    /// <returns>How many changes are left waiting.</returns>
    public override async Task<int> RunAsync(TaskActivityContext context, JoinFailure input)
    {
        var cancel = CancellationToken.None;
        var previous = await states.FindAsync(input.Project, cancel);
        var stalled = await log.CountAsync(input.Project, cancel);
        if (stalled == 0)
            return 0;

        logger.JoinFailed(input.Project, input.Cause);
        telemetry.Joined(input.Project, done: false);
        var state = (previous?.Value ?? new ProjectState(input.Project, clock.GetUtcNow())) with
        {
            StalledChanges = stalled,
            Release = Release.Version,
        };
        var draftsStand = state.Basis is not null && state.Basis == await BasisAsync(input.Project, cancel);
        await states.TrySaveAsync(
            draftsStand ? WithTrouble(state, input) : WithoutDrafts(state, input),
            previous,
            cancel
        );
        return stalled;
    }

    private static string Remedy(JoinFailure failure) => failure.IsAbandoned ? NotTriedAgain : TriedAgain;

    private static ProjectState WithTrouble(ProjectState state, JoinFailure failure)
    {
        var message =
            $"The figures are up to date, but the work that follows them failed. {failure.Cause} {Remedy(failure)}";
        return state with { Troubles = [new("follow-up-failed", Severity.Warning, message)] };
    }

    private static ProjectState WithoutDrafts(ProjectState state, JoinFailure failure)
    {
        var message = $"The statements could not be worked out. {failure.Cause} {Remedy(failure)}";
        var fault = new Finding(failure.IsAbandoned ? AbandonedCode : "join-failed", Severity.Blocking, message);
        return state with { Faults = [fault], Troubles = [], Periods = [], Basis = null };
    }

    // Loading the snapshot may be the very thing that fails.
    private async Task<string?> BasisAsync(string project, CancellationToken cancel)
    {
        try
        {
            return (await snapshots.LoadAsync(project, cancel)).Snapshot.Basis;
        }
        catch (StorageException)
        {
            return null;
        }
    }
}
