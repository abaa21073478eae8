using Charledger.Core;
using Charledger.Core.Issuance;
using Charledger.Core.Statements;
using Charledger.Core.Verification;
using Charledger.Storage.Verification;

namespace Charledger.Pipeline.Registry;

/// <summary>The opinions that an issuance names, as one state of the project's verification has them.</summary>
internal sealed record OpinionsFound(VerificationLog Log, IReadOnlyList<NamedOpinion>? Named);

/// <summary>Finds the opinions for an issuance, and keeps them from changing while it is written.</summary>
internal sealed class IssuedOpinions(VerificationLogs logs, TimeProvider clock)
{
    /// <param name="statements">Today's statements, from the first period up to the one to issue.</param>
    public async Task<Outcome<OpinionsFound>> FindAsync(
        CurrentProject current,
        Ledger ledger,
        IReadOnlyList<Statement> statements,
        CancellationToken cancel
    )
    {
        var log = await logs.ReadAsync(current.Id, cancel);
        var gate = new OpinionGate(new(log, current.Calculation), ledger, statements);
        return gate.Obstacle() is { } obstacle ? obstacle : new OpinionsFound(log, gate.ToName());
    }

    /// <summary>
    /// Notes in the verification that a ledger entry is about to rest on it. Until that entry is there, or
    /// <see cref="Reliance.Wait"/> has passed, no opinion or finding can then be recorded or withdrawn.
    /// </summary>
    /// <returns>False if the verification has changed since the opinions were found.</returns>
    public async Task<bool> TryRelyAsync(OpinionsFound found, LedgerEntry entry, CancellationToken cancel)
    {
        var reliance = new VerificationEntry(entry.Issuance!.Period, entry.By, clock.GetUtcNow())
        {
            Reliance = new(entry.Number),
        };
        return await logs.TryAppendAsync(entry.Project, found.Log, reliance, cancel) is not null;
    }
}
