using Charledger.Core.Statements;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web.Views;

namespace Charledger.Web.Periods;

/// <summary>The statement of the last join, for those who would rather have that than wait for the current one.</summary>
internal sealed class LatestDrafts(Ledgers ledgers, Drafts drafts, TimeProvider clock)
{
    /// <returns>Null where the current statement is written.</returns>
    public static string? WhyNotCurrent(PeriodState period, bool isUpdating, DateTimeOffset now) =>
        period switch
        {
            _ when !period.HasEnded(now) => "its period has not ended",
            _ when isUpdating || !period.IsClosed => "files are still being worked in",
            _ => null,
        };

    /// <returns>The draft with its mark. Null where there is no need of one.</returns>
    public async Task<Statement?> FindMarkedAsync(OpenProject opened, string id)
    {
        if ((await ledgers.ReadAsync(opened.Id, opened.Cancel)).Ledger.EntryOf(id) is not null)
            return null;

        var period = opened.Period(id);
        if (WhyNotCurrent(period, opened.IsUpdating, clock.GetUtcNow()) is not { } why)
            return null;

        var draft = await drafts.FindAsync(opened.Id, period.Hash, opened.Cancel)
            ?? throw RefusalException.Conflict("This period is being worked out again. Try again in a moment.");
        return draft with
        {
            NotCurrent =
                $"This draft is not yet current, since {why}. It has the figures of {opened.State.JoinedAt.Stamp()}, "
                + "and cannot be issued or verified. Download the statement again later.",
        };
    }
}
