using Charledger.Core;
using Charledger.Core.Issuance;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Core.Verification;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.SoilMaps;
using Charledger.Reports.Json;
using Charledger.Storage.Registry;

namespace Charledger.Pipeline.Registry;

/// <param name="StatementHash">The hash of the statement that the person saw.</param>
internal sealed record IssueRequest(
    string Project,
    string Period,
    string StatementHash,
    string By,
    bool AcknowledgesWarnings
)
{
    /// <summary>The other projects that the person knows to credit some of the same samples or loads.</summary>
    public IReadOnlyList<string> AcknowledgedProjects { get; init; } = [];
}

/// <param name="Entry">What would be written, but for who issues, when, and the package's hash.</param>
internal sealed record IssuancePreview(Statement Statement, LedgerEntry Entry, IReadOnlyList<LotCredits> NewlyWithheld)
{
    public required OpinionsFound Opinions { get; init; }
}

/// <summary>
/// Issues a period from the files as they stand. A file that arrives after they were looked at is a late file like any
/// other, and is settled with the next period.
/// </summary>
internal sealed class Issuing(
    CurrentProjects projects,
    SoilMapping mapping,
    Ledgers ledgers,
    LedgerWriter writer,
    PeriodClose close,
    IssuedPackages packages,
    Overlaps overlaps,
    IssuedOpinions opinions,
    TimeProvider clock
)
{
    public async Task<Outcome<IssuancePreview>> PreviewAsync(string project, string period, CancellationToken cancel)
    {
        var current = await projects.LoadAsync(project, cancel);
        if (current.IsRefused)
            return current.Refusal;

        var chain = await ledgers.ReadAsync(project, cancel);
        return LedgerWriter.Against(chain) ?? await PlanAsync(current.Value, chain.Ledger, period, by: "", cancel);
    }

    public async Task<Outcome<SealedEntry>> IssueAsync(IssueRequest request, CancellationToken cancel)
    {
        if (string.IsNullOrWhiteSpace(request.By))
            return new Refusal("issuer-missing", "An issuance records who made it. Give a name or an address.");

        var current = await projects.LoadAsync(request.Project, cancel);
        if (current.IsRefused)
            return current.Refusal;

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            return await writer.AppendAsync(
                request.Project,
                chain => EntryAsync(request, current.Value, chain.Ledger, deadline),
                deadline.Token
            );
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested && !cancel.IsCancellationRequested)
        {
            return new Refusal(
                "issuance-timed-out",
                "Storage did not answer in time. Look at the ledger, and issue again if the period is not there."
            );
        }
    }

    /// <param name="deadline">Is set once the entry rests on opinions, which are held for only so long.</param>
    private async Task<Outcome<LedgerEntry>> EntryAsync(
        IssueRequest request,
        CurrentProject current,
        Ledger ledger,
        CancellationTokenSource deadline
    )
    {
        while (true)
        {
            deadline.CancelAfter(Timeout.InfiniteTimeSpan);
            var plan = await PlanAsync(current, ledger, request.Period, request.By.Trim(), deadline.Token);
            if (plan.IsRefused)
                return plan.Refusal;

            var entry = await WithPackageAsync(request, current, plan.Value, deadline.Token);
            if (entry.IsRefused || plan.Value.Opinions.Named is null)
                return entry;

            deadline.CancelAfter(Reliance.ToWrite);
            if (await opinions.TryRelyAsync(plan.Value.Opinions, entry.Value, deadline.Token))
                return entry;
        }
    }

    private async Task<Outcome<LedgerEntry>> WithPackageAsync(
        IssueRequest request,
        CurrentProject current,
        IssuancePreview plan,
        CancellationToken cancel
    )
    {
        var issuance = plan.Entry.Issuance! with { Edition = current.Snapshot.Edition };
        if (Unseen(request, issuance) is { } unseen)
            return unseen;

        // The package comes first, so that no entry names one that does not exist. A join has usually written it
        // already.
        if (!await packages.IsWrittenAsync(current.Id, issuance, cancel))
        {
            await close.WriteAsync(
                current.Snapshot,
                current.Calculation,
                plan.Statement,
                issuance.StatementHash,
                sparesMemory: false,
                cancel
            );
        }

        await overlaps.KeepAsync(current.Calculation, issuance, cancel);
        var package = await packages.ArchiveAsync(current.Id, issuance, cancel);
        return package is null
            ? new Refusal(
                "package-damaged",
                $"The package at outputs/{current.Id}/{issuance.Period}/{issuance.StatementHash}/ is damaged. Delete it there, and issuing writes it anew."
            )
            : plan.Entry with
            {
                Issuance = issuance with { PackageHash = package },
            };
    }

    /// <summary>Refuses an issuance of which the person has not seen, or not acknowledged, some part.</summary>
    private static Refusal? Unseen(IssueRequest request, PeriodIssuance issuance)
    {
        if (!issuance.StatementHash.Equals(request.StatementHash.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            return new Refusal(
                "statement-changed",
                $"The statement of {issuance.Period} is not the one that was named: its hash is now {issuance.StatementHash}. Look at it again before issuing."
            );
        }

        if (issuance.Acknowledged.Sum(kind => kind.Count) is > 0 and var warnings && !request.AcknowledgesWarnings)
        {
            return new Refusal(
                "warnings-unacknowledged",
                $"The statement of {issuance.Period} has {warnings.Counted("warning")}. Read and acknowledge them to issue it."
            );
        }

        if (
            issuance.AlsoCreditedIn.FirstOrDefault(overlap =>
                !request.AcknowledgedProjects.Contains(overlap.Project)
            ) is
            { } unseen
        )
        {
            return new Refusal(
                "credited-elsewhere",
                $"{unseen.InWords()} Take them out of the project that they do not belong to. If no tonne is counted twice, acknowledge that project to issue."
            );
        }

        return null;
    }

    private async Task<Outcome<IssuancePreview>> PlanAsync(
        CurrentProject current,
        Ledger ledger,
        string period,
        string by,
        CancellationToken cancel
    )
    {
        if (ledger.EntryOf(period) is null && await UnsettledAsync(current, cancel) is { } unsettled)
            return unsettled;

        var statements = IssuanceRules.StatementsToIssue(ledger, current.Calculation, period, clock.Today());
        if (statements.IsRefused)
            return statements.Refusal;
        var shared = await overlaps.OfNextAsync(current, ledger, cancel);
        if (shared.IsRefused)
            return shared.Refusal;
        var found = await opinions.FindAsync(current, ledger, statements.Value, cancel);
        if (found.IsRefused)
            return found.Refusal;

        var statement = statements.Value[^1];
        var entry = ledger.Issuing(statements.Value, StatementJson.Sha256(statement), by, clock.GetUtcNow());
        return new IssuancePreview(
            statement,
            entry with
            {
                Issuance = entry.Issuance! with { AlsoCreditedIn = shared.Value, Opinions = found.Value.Named },
            },
            ledger.NewlyWithheldBy(entry)
        )
        {
            Opinions = found.Value,
        };
    }

    // A join may yet add a file that lowers the credits: the map's soil temperatures, where they are warmer than typed
    // ones. A command does not know of the deployment's map, so it goes by the join.
    private async Task<Refusal?> UnsettledAsync(CurrentProject current, CancellationToken cancel) =>
        await projects.UnreadAsync(current.Id, current.Snapshot, cancel)
        ?? await mapping.UnreadAsync(current.Calculation.Project, cancel)
        ?? (
            current.IsJoined
                ? null
                : new Refusal(
                    "join-unfinished",
                    "The latest files have not been joined yet. Try again in a moment; if this stays, the project's status says why."
                )
        );
}
