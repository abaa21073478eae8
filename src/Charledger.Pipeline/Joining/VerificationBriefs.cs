using Charledger.Core.Issuance;
using Charledger.Core.Statements;
using Charledger.Core.Verification;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;

namespace Charledger.Pipeline.Joining;

/// <summary>
/// Says in brief how each period's verification stands, so that a page need not work the project out to show it.
/// Issuing does not go by this, but checks again.
/// </summary>
internal sealed class VerificationBriefs(VerificationLogs logs, Ledgers ledgers)
{
    /// <returns>One for each statement. It is null where no opinion is needed and no verifier has had a say.</returns>
    public async Task<IReadOnlyList<VerificationBrief?>> OfAsync(
        string project,
        ProjectCalculation calculation,
        IReadOnlyList<Statement> statements,
        CancellationToken cancel
    )
    {
        var log = await logs.ReadAsync(project, cancel);
        var verdicts = new Verdicts(log, calculation);
        var ledger = statements.Any(verdicts.AreNeededFor) ? (await ledgers.ReadAsync(project, cancel)).Ledger : null;
        return await OwnThread.RunAsync(() => statements.Select(BriefOf).ToList());

        VerificationBrief? BriefOf(Statement statement, int index)
        {
            var verdict = verdicts.On(statement);
            var obstacle =
                index == ledger?.Issuances.Count
                    ? new OpinionGate(verdicts, ledger, [.. statements.Take(index + 1)]).Obstacle()
                    : null;
            var isNeeded = verdicts.AreNeededFor(statement);
            if (!isNeeded && obstacle is null && verdict is { Opinions: [], Unclosed: [] })
                return null;

            return new(
                verdict.Kind,
                verdict.InWords(),
                isNeeded,
                verdict.Unclosed.Count(finding => finding.State == FindingState.Open),
                verdict.Unclosed.Count(finding => finding.State == FindingState.Answered),
                obstacle
            );
        }
    }
}
