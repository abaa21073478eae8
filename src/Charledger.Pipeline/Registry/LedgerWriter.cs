using Charledger.Core;
using Charledger.Core.Issuance;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Registry;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Registry;

/// <summary>Adds to a ledger, and only to one that is intact.</summary>
internal sealed class LedgerWriter(Ledgers ledgers, Joins joins, ILogger<LedgerWriter> logger)
{
    public static Refusal? Against(LedgerChain chain) =>
        chain.IsIntact
            ? null
            : new Refusal(
                "ledger-broken",
                $"The ledger of {chain.Project} does not pass its check. {chain.Faults[0]} Nothing is added to it until it is restored from a backup, or from the storage account's earlier versions."
            );

    /// <param name="next">
    /// Gives the entry that follows a ledger. It is asked again whenever another writer was first.
    /// </param>
    public async Task<Outcome<SealedEntry>> AppendAsync(
        string project,
        Func<LedgerChain, Task<Outcome<LedgerEntry>>> next,
        CancellationToken cancel
    )
    {
        while (true)
        {
            var chain = await ledgers.ReadAsync(project, cancel);
            var entry = Against(chain) ?? await next(chain);
            if (entry.IsRefused)
                return entry.Refusal;
            if (await ledgers.TryAppendAsync(entry.Value, cancel) is not { } made)
                continue;

            logger.LedgerEntryMade(project, made.Entry.Number, made.Hash);
            await FollowUpAsync(made);
            return made;
        }
    }

    // The entry stands whatever happens here, so its maker must not be told that it failed, and cannot call this off.
    private async Task FollowUpAsync(SealedEntry made)
    {
        try
        {
            await ledgers.NoteHeadAsync(made, CancellationToken.None);
            await joins.AskAsync(made.Entry.Project, CancellationToken.None);
        }
        catch (Exception fault)
        {
            logger.LedgerFollowUpFailed(fault, made.Entry.Project);
        }
    }
}
