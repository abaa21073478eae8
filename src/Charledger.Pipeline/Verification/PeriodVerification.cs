using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Issuance;
using Charledger.Core.Verification;

namespace Charledger.Pipeline.Verification;

/// <summary>How the verification of one period stands, as the portal and the command line show it.</summary>
/// <param name="Digest">Of its figures and the rows behind them, as the files stand. An opinion names it.</param>
/// <param name="OpinionIsNeeded">Whether it is issued only with a current positive opinion.</param>
internal sealed record PeriodVerification(string Period, string Digest, Totals Totals, bool OpinionIsNeeded)
{
    public required bool IsIssued { get; init; }

    public required VerdictKind Verdict { get; init; }

    /// <summary>The verdict in words.</summary>
    public required string Message { get; init; }

    /// <summary>Why no opinion can be given now.</summary>
    public Refusal? AgainstAnyOpinion { get; init; }

    /// <summary>Why only a negative one can.</summary>
    public Refusal? AgainstPositiveOpinion { get; init; }

    /// <summary>Newest first.</summary>
    public required IReadOnlyList<OpinionStanding> Opinions { get; init; }

    /// <summary>The closed ones come last.</summary>
    public required IReadOnlyList<FindingThread> Findings { get; init; }

    /// <summary>By a finding's number, the batch of the load, run or lab value that it is about.</summary>
    public required IReadOnlyDictionary<int, string> BatchesOfFindings { get; init; }

    /// <summary>Not given to a developer.</summary>
    public IReadOnlyList<SampleSummary>? Samples { get; init; }

    /// <summary>How many items of each kind a sample can be drawn from.</summary>
    public required IReadOnlyDictionary<Population, int> Populations { get; init; }

    public static PeriodVerification Of(PeriodUnderReview period, VerificationLog log, Ledger ledger, DateOnly today)
    {
        var id = period.Period.Id;
        var verdict = new Verdict(id, OpinionStanding.AllOn(id, log, period.Digest, period.Totals), log.UnclosedOn(id));
        return new(id, period.Digest.Text, period.Totals, period.Period.EnforcesRequirements)
        {
            IsIssued = ledger.EntryOf(id) is not null,
            Verdict = log.Damage is null ? verdict.Kind : VerdictKind.Unverified,
            Message = log.Damage?.Message ?? verdict.InWords(),
            AgainstAnyOpinion = log.Damage ?? OpinionRules.AgainstAny(period, today),
            AgainstPositiveOpinion = OpinionRules.AgainstPositive(period, log),
            Opinions = [.. verdict.Opinions.Reverse()],
            Findings = [.. log.FindingsOn(id).OrderBy(finding => finding.State == FindingState.Closed)],
            BatchesOfFindings = BatchesOf(log.FindingsOn(id), period),
            Samples =
            [
                .. log
                    .Samples.Where(entry => new Id(id) == entry.Period)
                    .Select(entry => SampleStanding.Of(entry, log, period).Summary),
            ],
            Populations = Enum.GetValues<Population>().ToDictionary(of => of, of => period.ToDrawFrom(of).Count()),
        };
    }

    private static Dictionary<int, string> BatchesOf(IEnumerable<FindingThread> findings, PeriodUnderReview period) =>
        findings
            .Select(finding => (finding.Number, Item: period.Find(finding.Item ?? "")))
            .Where(each => each.Item is not null)
            .ToDictionary(each => each.Number, each => each.Item!.BatchId.Text);
}
