using System.Security.Cryptography;
using Charledger.Core;
using Charledger.Core.Verification;
using Charledger.Storage.Verification;

namespace Charledger.Pipeline.Verification;

/// <summary>What verifiers record, and what developers answer. Whoever calls it has checked the person's role.</summary>
internal sealed class Verifying(
    VerificationWriter writer,
    ReviewedPeriods periods,
    VerificationReports reports,
    TimeProvider clock
)
{
    private const int SeedLength = 16;

    public Task<Outcome<VerificationEntry>> DrawAsync(
        PeriodUnderReview period,
        SampleOrder order,
        string by,
        CancellationToken cancel
    )
    {
        var seed = RandomNumberGenerator.GetHexString(SeedLength, lowercase: true);
        return AppendAsync(
            period,
            log => SampleRules.Draw(period, order, log.Samples.Count() + 1, seed),
            sample => Entry(period.Period.Id, by) with { Sample = sample },
            cancel
        );
    }

    /// <param name="period">The one that the sample was drawn from.</param>
    public Task<Outcome<VerificationEntry>> TickAsync(
        PeriodUnderReview period,
        DrawnSample sample,
        TickOrder order,
        string by,
        CancellationToken cancel
    ) =>
        AppendAsync(
            period,
            _ => SampleRules.Tick(period, sample, order),
            tick => Entry(period.Period.Id, by) with { Tick = tick },
            cancel
        );

    public Task<Outcome<VerificationEntry>> RaiseAsync(
        PeriodUnderReview period,
        FindingOrder order,
        string by,
        CancellationToken cancel
    ) =>
        AppendAsync(
            period,
            log => FindingRules.Raise(period, order, log.Findings.Count + 1),
            finding => Entry(period.Period.Id, by) with { Finding = finding },
            cancel
        );

    /// <summary>Answers, closes or reopens a finding.</summary>
    public Task<Outcome<VerificationEntry>> ReplyAsync(
        string project,
        FindingReply reply,
        string by,
        CancellationToken cancel
    )
    {
        return writer.AppendAsync(project, Next, cancel);

        Outcome<VerificationEntry> Next(VerificationLog log)
        {
            if (log.Findings.FirstOrDefault(each => each.Number == reply.Finding) is not { } finding)
                return FindingRules.Unknown(reply.Finding);
            if (FindingRules.Against(reply, finding) is { } refusal)
                return refusal;
            return Entry(finding.Period, by) with { Reply = reply with { Text = Texts.OrNull(reply.Text) } };
        }
    }

    /// <param name="name">The file's, of which any folder is dropped.</param>
    public async Task<Outcome<ReportFile>> KeepReportAsync(
        string project,
        string name,
        Stream content,
        CancellationToken cancel
    ) =>
        await reports.KeepAsync(project, content, cancel) is { } sha256
            ? new ReportFile(name.Split('/', '\\')[^1], sha256)
            : OpinionRules.ReportMissing;

    /// <summary>Works the period out afresh, since what a page shows may lag behind the files.</summary>
    public async Task<Outcome<VerificationEntry>> GiveOpinionAsync(
        string project,
        string periodId,
        OpinionOrder order,
        string by,
        CancellationToken cancel
    )
    {
        var period = await periods.LoadAsync(project, periodId, cancel);
        if (period.IsRefused)
            return period.Refusal;
        if (order.Report is { } report && !await reports.HasAsync(project, report.Sha256, cancel))
            return OpinionRules.ReportMissing;

        return await AppendAsync(
            period.Value,
            log => OpinionRules.Give(period.Value, log, order, clock.Today()),
            opinion => Entry(period.Value.Period.Id, by) with { Opinion = opinion },
            cancel
        );
    }

    public Task<Outcome<VerificationEntry>> WithdrawAsync(
        string project,
        OpinionWithdrawal withdrawal,
        string by,
        bool isRegistry,
        CancellationToken cancel
    )
    {
        return writer.AppendAsync(project, Next, cancel);

        Outcome<VerificationEntry> Next(VerificationLog log) =>
            OpinionRules.Against(withdrawal, log, by, isRegistry) is { } refusal
                ? refusal
                : Entry(log.FindOpinion(withdrawal.Opinion)!.Period, by) with
                {
                    Withdrawal = withdrawal,
                };
    }

    private VerificationEntry Entry(string period, string by) => new(period, by, clock.GetUtcNow());

    private Task<Outcome<VerificationEntry>> AppendAsync<TPart>(
        PeriodUnderReview period,
        Func<VerificationLog, Outcome<TPart>> part,
        Func<TPart, VerificationEntry> asEntry,
        CancellationToken cancel
    )
        where TPart : class
    {
        return writer.AppendAsync(period.Project, log => EntryOf(part(log)), cancel);

        Outcome<VerificationEntry> EntryOf(Outcome<TPart> made) => made.IsRefused ? made.Refusal : asEntry(made.Value);
    }
}
