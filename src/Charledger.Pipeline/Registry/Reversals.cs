using Charledger.Core;
using Charledger.Core.Issuance;
using Charledger.Core.Methodologies;

namespace Charledger.Pipeline.Registry;

/// <summary>Records released carbon against a project's buffer.</summary>
internal sealed class Reversals(LedgerWriter writer, TimeProvider clock)
{
    /// <param name="after">
    /// The hash of the last entry that the person saw. With it, a form that is sent twice records one reversal.
    /// </param>
    public async Task<Outcome<SealedEntry>> RecordAsync(
        string project,
        Reversal reversal,
        string by,
        string? after,
        CancellationToken cancel
    ) =>
        SettingsRules.IsName(project)
            ? await writer.AppendAsync(project, chain => Task.FromResult(Entry(chain, reversal, by, after)), cancel)
            : CurrentProjects.Unknown(project);

    private Outcome<LedgerEntry> Entry(LedgerChain chain, Reversal reversal, string by, string? after)
    {
        if (string.IsNullOrWhiteSpace(by))
            return new Refusal("recorder-missing", "A reversal records who entered it. Give a name or an address.");
        if (after is not null && !after.Equals(chain.Head, StringComparison.OrdinalIgnoreCase))
        {
            return new Refusal(
                "ledger-changed",
                "The ledger has a newer entry than the one that was seen. Check that this reversal is not in it already."
            );
        }

        var ledger = chain.Ledger;
        if (IssuanceRules.Against(ledger, reversal) is { } refusal)
            return refusal;
        return ledger.Reversing(
            reversal with
            {
                Period = ledger.EntryOf(reversal.Period)!.Entry.Issuance!.Period,
                Reason = reversal.Reason.Trim(),
            },
            by.Trim(),
            clock.GetUtcNow()
        );
    }
}
