using Charledger.Core.Quantities;
using Charledger.Core.Statements;

namespace Charledger.Core.Verification;

/// <param name="Digest">The period's, as it was shown. Nothing is recorded if it has changed since.</param>
/// <param name="Body">The verification body's name.</param>
internal sealed record OpinionOrder(string Digest, OpinionOutcome Outcome, string Body)
{
    /// <summary>What storing the report gave. An opinion needs one.</summary>
    public ReportFile? Report { get; init; }

    /// <summary>The day of the visit to the site, if there was one.</summary>
    public DateOnly? SiteVisit { get; init; }

    public string? Note { get; init; }
}

/// <summary>When an opinion may be given or withdrawn.</summary>
internal static class OpinionRules
{
    public static Refusal ReportMissing { get; } =
        new("report-missing", "An opinion needs its report, as a file that is not empty. Send that with it.");

    public static Refusal Unknown(int number) =>
        new("opinion-unknown", $"The project's verifiers have given no opinion {number}.");

    public static Outcome<Opinion> Give(
        PeriodUnderReview period,
        VerificationLog log,
        OpinionOrder order,
        DateOnly today
    )
    {
        if ((AgainstAny(period, today) ?? FaultOf(order, today) ?? Unseen(period, order)) is { } refusal)
            return refusal;
        if (order.Outcome == OpinionOutcome.Positive && AgainstPositive(period, log) is { } obstacle)
            return obstacle;

        return new Opinion(
            log.Opinions.Count() + 1,
            order.Outcome,
            order.Body.Trim(),
            order.Report!,
            period.Digest.Text,
            period.Digest.Parts,
            period.Totals
        )
        {
            SiteVisit = order.SiteVisit,
            Note = Texts.OrNull(order.Note),
        };
    }

    public static Refusal? AgainstAny(PeriodUnderReview period, DateOnly today) =>
        period.Period.End >= today
            ? new(
                "period-not-ended",
                $"{period.Period.Id} runs until the end of {period.Period.End.Iso()} (UTC). An opinion can be given after that day."
            )
            : null;

    public static Refusal? AgainstPositive(PeriodUnderReview period, VerificationLog log)
    {
        var id = period.Period.Id;
        if (period.Status == StatementStatus.Blocked)
        {
            return new(
                "statement-blocked",
                $"The statement of {id} is blocked, so its figures may change. A positive opinion must wait until the developer has mended what blocks it."
            );
        }

        var numbers = log.UnclosedOn(id).Select(finding => finding.Number).ToList();
        return numbers.Count == 0
            ? null
            : new(
                "findings-open",
                $"A positive opinion needs every finding on {id} closed. Close {numbers.Select(number => $"finding {number}").ToList().Some()} first."
            );
    }

    /// <param name="isRegistry">Registry staff may withdraw any, since its verifier may have lost their access.</param>
    public static Refusal? Against(OpinionWithdrawal withdrawal, VerificationLog log, string by, bool isRegistry)
    {
        var number = withdrawal.Opinion;
        if (log.FindOpinion(number) is not { } given)
            return Unknown(number);
        if (log.WithdrawalOf(number) is { } earlier)
            return new("opinion-withdrawn", $"Opinion {number} has been withdrawn already, by {earlier.By}.");
        if (given.By != by && !isRegistry)
        {
            return new(
                "opinion-of-another",
                $"Opinion {number} is that of {given.By}. They or registry staff can withdraw it. You can give your own."
            );
        }

        return Texts.Missing(withdrawal.Reason, "Say why the opinion is withdrawn.")
            ?? Texts.Overlong(withdrawal.Reason, "The reason");
    }

    private static Refusal? FaultOf(OpinionOrder order, DateOnly today) =>
        order switch
        {
            { Report: null } => ReportMissing,

            // East of Greenwich it may be tomorrow already.
            { SiteVisit: { } day } when day > today.AddDays(1) => new(
                "visit-in-future",
                $"The site visit is dated {day.Iso()}, which is still to come. Correct it, or leave it out."
            ),
            _ => Texts.Missing(order.Body, "Give the name of the verification body.")
                ?? Texts.OverlongName(order.Body, "The body's name")
                ?? Texts.Missing(order.Report.Name, "Give the report's file a name.")
                ?? Texts.OverlongName(order.Report.Name, "The name of the report's file")
                ?? Texts.Overlong(order.Note, "The note"),
        };

    private static Refusal? Unseen(PeriodUnderReview period, OpinionOrder order) =>
        period.Digest.Is(order.Digest)
            ? null
            : new(
                "digest-changed",
                $"The figures of {period.Period.Id}, or the rows behind them, are not those that this digest stands for. Nothing was recorded. Look at the period again before you give your opinion."
            );
}
