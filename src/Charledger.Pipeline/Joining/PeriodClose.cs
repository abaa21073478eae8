using Charledger.Core.Issuance;
using Charledger.Core.Statements;
using Charledger.Reports.Json;
using Charledger.Reports.Pages;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Joining;

/// <summary>Writes the statements of the periods that have ended to the outputs, once for each hash, until they are issued.</summary>
internal sealed class PeriodClose(Packaging packaging, Ledgers ledgers, TimeProvider clock, ILogger<PeriodClose> logger)
{
    /// <summary>The periods that have ended and are not issued, and whose current draft is not yet in the outputs.</summary>
    public async Task<IReadOnlyList<PeriodState>> DueAsync(ProjectState state, CancellationToken cancel) => Due(state, (await ledgers.ReadAsync(state.Id, cancel)).Ledger);

    /// <returns>The state with those periods closed. An issued period names the statement that was issued, whatever its draft is now.</returns>
    public async Task<ProjectState> CloseAsync(Joined joined, CancellationToken cancel)
    {
        var ledger = (await ledgers.ReadAsync(joined.State.Id, cancel)).Ledger;
        var due = Due(joined.State, ledger);
        List<PeriodState> periods = [];
        foreach (var (period, statement) in joined.State.Periods.Zip(joined.Statements))
        {
            if (due.Contains(period))
                await WriteAsync(joined.Snapshot, joined.Calculation!, statement, period.Hash, cancel);
            var closed = due.Contains(period) ? period.Hash : ledger.EntryOf(period.Id)?.Entry.Issuance!.StatementHash;
            periods.Add(closed is null || closed == period.Closed?.Hash ? period : period with { Closed = new(closed, clock.GetUtcNow()) });
        }

        return joined.State with { Periods = periods };
    }

    /// <summary>Writes one statement's files. Those that are there already stay as they are.</summary>
    public async Task WriteAsync(Snapshot snapshot, ProjectCalculation calculation, Statement statement, string hash, CancellationToken cancel)
    {
        using var trace = Telemetry.Trace("close", statement.Project);
        await packaging.WriteAsync(snapshot, calculation, statement, hash, cancel);
        logger.PeriodClosed(statement.Project, statement.Period, hash);
    }

    /// <summary>The files that need nothing but the statement.</summary>
    public static IEnumerable<(OutputFile File, byte[] Content)> Documents(Statement statement) =>
        [(OutputFile.Json, StatementJson.Bytes(statement)), (OutputFile.Page, StatementPage.Of(statement).ToUtf8())];

    private List<PeriodState> Due(ProjectState state, Ledger ledger) =>
        [.. state.Periods.Where(period => period.HasEnded(clock.GetUtcNow()) && !period.IsClosed && ledger.EntryOf(period.Id) is null)];
}
