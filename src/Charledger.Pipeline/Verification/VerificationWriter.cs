using Charledger.Core;
using Charledger.Core.Quantities;
using Charledger.Core.Verification;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Verification;

/// <summary>Adds to a project's verification, and only to one that is intact.</summary>
internal sealed class VerificationWriter(
    VerificationLogs logs,
    Ledgers ledgers,
    Joins joins,
    TimeProvider clock,
    ILogger<VerificationWriter> logger
)
{
    /// <param name="next">Gives the entry that follows a log. It is asked again whenever another writer was first.</param>
    public async Task<Outcome<VerificationEntry>> AppendAsync(
        string project,
        Func<VerificationLog, Outcome<VerificationEntry>> next,
        CancellationToken cancel
    )
    {
        while (true)
        {
            var log = await logs.ReadAsync(project, cancel);
            var entry = log.Damage ?? next(log);
            if (entry.IsRefused)
                return entry.Refusal;

            var bearsOnIssuing = entry.Value is { Sample: null, Tick: null };
            if (bearsOnIssuing && await UnderWayAsync(project, log, cancel) is { } underWay)
                return underWay;
            if (await logs.TryAppendAsync(project, log, entry.Value, cancel) is not { } made)
                continue;

            if (bearsOnIssuing)
                await AskForJoinAsync(project);
            return made;
        }
    }

    /// <summary>
    /// An issuance that has checked the opinions either reaches the ledger before they change, or not at all.
    /// </summary>
    private async Task<Refusal?> UnderWayAsync(string project, VerificationLog log, CancellationToken cancel)
    {
        var ledgerEntries = (await ledgers.ReadAsync(project, cancel)).Entries.Count;
        return log.IssuanceUnderWay(ledgerEntries, clock.GetUtcNow()) is { } issuance
            ? new(
                "issuance-under-way",
                $"{issuance.By} is issuing {issuance.Period} at this moment, so nothing was recorded. "
                    + $"Try again. If that issuance has failed, this lasts for {Reliance.Wait.Minutes.Counted("minute")}."
            )
            : null;
    }

    // A join brings the notices and the period's page up to date. The entry stands whatever happens here.
    private async Task AskForJoinAsync(string project)
    {
        try
        {
            await joins.AskAsync(project, CancellationToken.None);
        }
        catch (Exception fault)
        {
            logger.VerificationFollowUpFailed(fault, project);
        }
    }
}
