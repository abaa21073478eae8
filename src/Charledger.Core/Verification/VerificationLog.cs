namespace Charledger.Core.Verification;

/// <summary>What a project's verification entries add up to.</summary>
/// <param name="fault">Why some entry could not be read, as a sentence. Nothing may then rest on the log.</param>
internal sealed class VerificationLog(IReadOnlyList<VerificationEntry> entries, string? fault = null)
{
    public IReadOnlyList<VerificationEntry> Entries => entries;

    public Refusal? Damage =>
        fault is null
            ? null
            : new(
                "verification-damaged",
                $"{fault} Whoever runs Charledger can put it back from a backup. Until then no opinion counts."
            );

    public IEnumerable<VerificationEntry> Samples => entries.Where(entry => entry.Sample is not null);

    public IEnumerable<VerificationEntry> Opinions => entries.Where(entry => entry.Opinion is not null);

    public IReadOnlyList<FindingThread> Findings => field ??= [.. Threads()];

    public VerificationEntry? FindSample(int number) => Samples.FirstOrDefault(entry => entry.Sample!.Number == number);

    public VerificationEntry? FindOpinion(int number) =>
        Opinions.FirstOrDefault(entry => entry.Opinion!.Number == number);

    public IEnumerable<FindingThread> FindingsOn(Id period) => Findings.Where(finding => period == finding.Period);

    public IReadOnlyList<FindingThread> UnclosedOn(Id period) =>
        [.. FindingsOn(period).Where(finding => finding.State != FindingState.Closed)];

    public IEnumerable<VerificationEntry> OpinionsOn(Id period) => Opinions.Where(entry => period == entry.Period);

    public VerificationEntry? WithdrawalOf(int opinion) =>
        entries.FirstOrDefault(entry => entry.Withdrawal?.Opinion == opinion);

    /// <summary>The last word on each item of a sample, by its key. An item that was unticked is left out.</summary>
    public Dictionary<string, VerificationEntry> TicksIn(int sample) =>
        entries
            .Where(entry => entry.Tick?.Sample == sample)
            .GroupBy(entry => entry.Tick!.Item, (_, ticks) => ticks.Last())
            .Where(entry => entry.Tick!.Result != TickResult.Unticked)
            .ToDictionary(entry => entry.Tick!.Item);

    /// <summary>The entry of an issuance that may yet be written to a ledger of this length, if there is one.</summary>
    public VerificationEntry? IssuanceUnderWay(int ledgerEntries, DateTimeOffset now) =>
        entries.LastOrDefault(entry => entry.Reliance?.LedgerEntry > ledgerEntries && now < entry.At + Reliance.Wait);

    private IEnumerable<FindingThread> Threads()
    {
        var replies = entries.Where(entry => entry.Reply is not null).ToLookup(entry => entry.Reply!.Finding);
        return from entry in entries
            where entry.Finding is not null
            let finding = entry.Finding!
            select new FindingThread(
                finding.Number,
                entry.Period,
                finding.About,
                finding.Item,
                [
                    new(entry.By, entry.At, FindingState.Open, finding.Text),
                    .. replies[finding.Number]
                        .Select(reply => new FindingStep(reply.By, reply.At, reply.Reply!.State, reply.Reply.Text)),
                ]
            );
    }
}

/// <summary>A verifier's finding, with all that has been said on it.</summary>
/// <param name="Steps">The first is its raising.</param>
internal sealed record FindingThread(
    int Number,
    string Period,
    string About,
    string? Item,
    IReadOnlyList<FindingStep> Steps
)
{
    public FindingState State => Steps[^1].State;
}

internal sealed record FindingStep(string By, DateTimeOffset At, FindingState State, string? Text);
