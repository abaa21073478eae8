using Charledger.Core.Issuance;
using Charledger.Core.Statements;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Joining;

/// <summary>
/// Writes the statements of the periods that have ended to the outputs, once for each hash, until they are issued.
/// </summary>
internal sealed class PeriodClose(Packaging packaging, Ledgers ledgers, TimeProvider clock, ILogger<PeriodClose> logger)
{
    /// <summary>
    /// The periods that have ended and are not issued, and whose current draft is not yet in the outputs.
    /// </summary>
    public async Task<IReadOnlyList<PeriodState>> DueAsync(ProjectState state, CancellationToken cancel) =>
        Due(state, (await ledgers.ReadAsync(state.Id, cancel)).Ledger);

    /// <returns>
    /// The state with those periods closed. An issued period names the statement that was issued, whatever its draft is
    /// now.
    /// </returns>
    public async Task<ProjectState> CloseAsync(Joined joined, CancellationToken cancel)
    {
        var ledger = (await ledgers.ReadAsync(joined.State.Id, cancel)).Ledger;
        var due = Due(joined.State, ledger);
        // One attempt may have been cut short by chance.
        var sparesMemory = joined.UnfinishedAttempts > 1;
        List<PeriodState> periods = [];
        foreach (var (period, statement) in joined.State.Periods.Zip(joined.Statements))
        {
            if (due.Contains(period))
                await WriteAsync(joined.Snapshot, joined.Calculation!, statement, period.Hash, sparesMemory, cancel);
            var issued = ledger.EntryOf(period.Id)?.Entry.Issuance;
            var (hash, edition) = due.Contains(period)
                ? (period.Hash, period.Edition)
                : (issued?.StatementHash, issued?.Edition ?? 0);
            var isKnown = hash is null || (hash, edition) == (period.Closed?.Hash, period.Closed?.Edition);
            periods.Add(isKnown ? period : period with { Closed = new(hash!, clock.GetUtcNow(), edition) });
        }

        return joined.State with
        {
            Periods = periods,
        };
    }

    /// <summary>Writes one statement's files. Those that are there already stay as they are.</summary>
    public async Task WriteAsync(
        Snapshot snapshot,
        ProjectCalculation calculation,
        Statement statement,
        string hash,
        bool sparesMemory,
        CancellationToken cancel
    )
    {
        using var trace = Telemetry.Trace("close", statement.Project);
        await packaging.WriteAsync(snapshot, calculation, statement, hash, sparesMemory, cancel);
        logger.PeriodClosed(statement.Project, statement.Period, hash);
    }

    private List<PeriodState> Due(ProjectState state, Ledger ledger) =>
        [
            .. state.Periods.Where(period =>
                period.HasEnded(clock.GetUtcNow()) && !period.IsClosed && ledger.EntryOf(period.Id) is null
            ),
        ];
}
