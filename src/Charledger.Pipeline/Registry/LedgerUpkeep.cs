using Charledger.Pipeline.Joining;
using Charledger.Storage.Registry;

namespace Charledger.Pipeline.Registry;

/// <summary>
/// Makes up for whatever an issuance left undone: one that was cut short, one of an earlier release, or one that was
/// restored.
/// </summary>
internal sealed class LedgerUpkeep(Ledgers ledgers, IssuedPackages packages, Overlaps overlaps) : IJoinFollower
{
    public string Failure => "What is kept beside the ledger could not be brought up to date.";

    public async Task FollowAsync(Joined joined, CancellationToken cancel)
    {
        var chain = await ledgers.ReadAsync(joined.State.Id, cancel);
        if (joined.Calculation is { } calculation)
            await overlaps.NoteAsync(calculation, chain.Ledger, cancel);
        if (chain is not { IsIntact: true, Entries: [.., var last] })
            return;

        await ledgers.NoteHeadAsync(last, cancel);
        foreach (var issuance in chain.Ledger.Issuances)
            await packages.MendAsync(chain.Project, issuance, cancel);
    }
}
