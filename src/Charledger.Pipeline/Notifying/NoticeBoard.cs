using Charledger.Core;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Core.Sources;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;

namespace Charledger.Pipeline.Notifying;

/// <summary>
/// Words each notice and stores it. Its id follows from what it is about, so noticing a thing again stores nothing.
/// </summary>
internal sealed class NoticeBoard(Notices notices, Webhook webhook, TimeProvider clock) : IJoinFollower
{
    public string Failure => "A notice could not be stored.";

    public async Task FollowAsync(Joined joined, CancellationToken cancel)
    {
        // The join's view has the decisions applied, so a report that arrives together with its acceptance is no news.
        var standing = joined.Calculation?.Project.Files.Files.ToDictionary(file => file.Path, file => file.Status);
        var changed = joined
            .Changed.Select(receipt => receipt.Version.Path)
            .Where(path => ProjectLayout.KindOf(path) == SourceKind.LabReport)
            .ToHashSet();
        foreach (
            var receipt in joined.Snapshot.Current.Where(receipt =>
                changed.Contains(receipt.Version.Path) && !receipt.IsProvisional
            )
        )
        {
            if (
                (standing?.GetValueOrDefault(receipt.Version.Path, ReadStatus.Accepted) ?? receipt.Status)
                is not ReadStatus.Accepted
                    and var status
            )
            {
                await ReportAsync(receipt.Version, status, cancel);
            }
        }

        foreach (var sample in joined.Calculation?.Project.Files.Unconfirmed ?? [])
        {
            await AddAsync(
                Of(
                    joined.State.Id,
                    NoticeKind.BindingQueried,
                    [Key(sample)],
                    $"Sample {LabResults.AwaitsConfirmation(sample)}"
                ),
                cancel
            );
        }

        foreach (var period in joined.State.Periods.Where(period => period.IsClosed))
            await PeriodClosedAsync(joined.State.Id, period, cancel);
    }

    public Task RequestShownAsync(string project, SamplingRow request, SamplingPlan plan, CancellationToken cancel) =>
        AddAsync(
            About(
                request,
                Of(
                    project,
                    NoticeKind.Request,
                    [Key(request.RequestId)],
                    $"Request {request.RequestId}: take a full set of samples from the first batch of process {request.ProcessId} that starts on or after {request.Date.Iso()}. "
                        + $"Its results are due within {plan.DaysToAnswer} days of that batch's end."
                )
            ),
            cancel
        );

    public Task RequestMissedAsync(string project, SamplingRow request, RequestLine mark, CancellationToken cancel) =>
        AddAsync(
            About(
                request,
                Of(
                    project,
                    NoticeKind.RequestMissed,
                    [Key(request.RequestId)],
                    $"Request {request.RequestId} counts as missed since {mark.MissedFrom!.Value.Iso()}: batch {mark.BatchId} has no full set of measurements. Results for that batch would still answer it."
                )
            ),
            cancel
        );

    public Task ReviewOpenedAsync(string project, ReviewLine review, SamplingPlan plan, CancellationToken cancel) =>
        AddAsync(
            Of(
                project,
                NoticeKind.Review,
                [Key(review.ProcessId), review.Trigger.Word(), review.Opened.Iso()],
                OpenReviews.Finding(review, plan).Message
            ) with
            {
                ProcessId = review.ProcessId,
            },
            cancel
        );

    private Task ReportAsync(FileVersion report, ReadStatus status, CancellationToken cancel)
    {
        var (kind, remedy) =
            status == ReadStatus.Held
                ? (NoticeKind.ReportHeld, "accept, correct or withdraw it")
                : (NoticeKind.ReportRefused, "enter its values or withdraw it");
        var message =
            $"{report.Path} is {status.Word()}, and its receipt says why. The laboratory can replace it, or the registry can {remedy}.";
        return AddAsync(
            Of(report.Project, kind, [report.Path, report.Sha256], message) with
            {
                File = report.Path,
            },
            cancel
        );
    }

    // Any new file gives every statement a new hash, which is news only where the credits or the status change.
    private Task PeriodClosedAsync(string project, PeriodState period, CancellationToken cancel)
    {
        var avoidance =
            period.Totals.AvoidanceCredits > 0 ? $" and {period.Totals.AvoidanceCredits} avoidance credits" : "";
        var message =
            $"Period {period.Id} has closed with a statement of {period.Totals.Credits} credits{avoidance}, which is {period.Status.Word()}.";
        return notices.AddIfChangedAsync(
            $"period {period.Id}",
            Of(project, NoticeKind.PeriodClosed, [message], message) with
            {
                Period = period.Id,
                StatementHash = period.Hash,
            },
            toPost: webhook.IsSet,
            cancel
        );
    }

    private Notice Of(string project, NoticeKind kind, string[] subject, string message) =>
        new(StorageKey.Digest([project, kind.Word(), .. subject]), project, kind, clock.GetUtcNow(), message);

    private Task AddAsync(Notice notice, CancellationToken cancel) =>
        notices.AddAsync(notice, toPost: webhook.IsSet, cancel);

    private static Notice About(SamplingRow request, Notice notice) =>
        notice with
        {
            ProcessId = request.ProcessId.Text,
            RequestId = request.RequestId.Text,
        };

    private static string Key(Id id) => id.Text.ToUpperInvariant();
}
