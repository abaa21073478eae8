using Charledger.Core.Statements;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Joining;

/// <summary>What a join has in hand once its drafts are stored.</summary>
/// <param name="Changed">
/// The receipts written since the last join. A version that was read again may be there twice.
/// </param>
/// <param name="Calculation">Null while <c>project.json</c> is missing or unusable.</param>
/// <param name="Statements">One for each of the state's periods, in their order.</param>
internal sealed record Joined(
    ProjectState State,
    Snapshot Snapshot,
    IReadOnlyList<Receipt> Changed,
    ProjectCalculation? Calculation,
    IReadOnlyList<Statement> Statements
)
{
    /// <summary>How many attempts at joining these files never came back.</summary>
    public int UnfinishedAttempts { get; init; }
}

/// <summary>
/// Work that follows each join, within its turn. It runs at least once for each change, and may run more often.
/// </summary>
internal interface IJoinFollower
{
    /// <summary>The sentence that says that it has failed.</summary>
    string Failure { get; }

    Task FollowAsync(Joined joined, CancellationToken cancel);
}
