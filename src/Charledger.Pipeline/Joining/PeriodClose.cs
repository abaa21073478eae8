using Charledger.Core.Statements;
using Charledger.Reports.Json;
using Charledger.Storage.Projects;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Joining;

/// <summary>Writes the statements of the periods that have ended to the outputs, once for each hash.</summary>
internal sealed class PeriodClose(Outputs outputs, TimeProvider clock, ILogger<PeriodClose> logger)
{
    /// <summary>The periods that have ended, and whose current draft is not yet in the outputs.</summary>
    public Task<IReadOnlyList<PeriodState>> DueAsync(ProjectState state, CancellationToken cancel) =>
        Task.FromResult<IReadOnlyList<PeriodState>>([.. state.Periods.Where(period => period.HasEnded(clock.GetUtcNow()) && !period.IsClosed)]);

    /// <returns>The state with those periods closed.</returns>
    public async Task<ProjectState> CloseAsync(Joined joined, CancellationToken cancel)
    {
        var due = await DueAsync(joined.State, cancel);
        List<PeriodState> periods = [];
        foreach (var (period, statement) in joined.State.Periods.Zip(joined.Statements))
            periods.Add(due.Contains(period) ? await CloseAsync(period, statement, cancel) : period);
        return joined.State with { Periods = periods };
    }

    private async Task<PeriodState> CloseAsync(PeriodState period, Statement statement, CancellationToken cancel)
    {
        using var trace = Telemetry.Trace("close", statement.Project);
        await outputs.WriteAsync(statement.Project, period.Id, period.Hash, OutputFile.Json, new MemoryStream(StatementJson.Bytes(statement)), cancel);
        logger.PeriodClosed(statement.Project, period.Id, period.Hash);
        return period with { Closed = new(period.Hash, clock.GetUtcNow()) };
    }
}
