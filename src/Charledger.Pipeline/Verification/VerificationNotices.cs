using Charledger.Core;
using Charledger.Core.Verification;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Notifying;
using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;

namespace Charledger.Pipeline.Verification;

/// <summary>Announces findings, answers and opinions. It never quotes them, since a notice may leave by webhook.</summary>
internal sealed class VerificationNotices(VerificationLogs logs, Notices notices, Webhook webhook) : IJoinFollower
{
    public string Failure => "A notice of the verification could not be stored.";

    public async Task FollowAsync(Joined joined, CancellationToken cancel)
    {
        var project = joined.State.Id;
        var log = await logs.ReadAsync(project, cancel);
        var due = log.Entries.Select(entry => NoticeOf(project, entry)).OfType<Notice>().ToList();

        // They are stored in order, so all before the last one that is there are there too.
        Stack<Notice> missing = [];
        foreach (var notice in Enumerable.Reverse(due))
        {
            if (await notices.HasAsync(notice.Id, cancel))
                break;
            missing.Push(notice);
        }

        foreach (var notice in missing)
            await notices.AddAsync(notice, toPost: webhook.IsSet, cancel);
    }

    private static Notice? NoticeOf(string project, VerificationEntry entry) =>
        NewsIn(entry) is var (kind, message)
            ? new(StorageKey.Digest(project, kind.Word(), $"{entry.Attempt}"), project, kind, entry.At, message)
            {
                Period = entry.Period,
            }
            : null;

    private static (NoticeKind, string)? NewsIn(VerificationEntry entry) =>
        entry switch
        {
            { Finding: { } finding } => (
                NoticeKind.FindingRaised,
                $"The verifier has raised finding {finding.Number} on {entry.Period}. The developer answers it under Verification."
            ),
            { Reply: { State: FindingState.Open } reply } => (
                NoticeKind.FindingRaised,
                $"The verifier has reopened finding {reply.Finding} on {entry.Period}. The developer answers it under Verification."
            ),
            { Reply: { State: FindingState.Answered } reply } => (
                NoticeKind.FindingAnswered,
                $"Finding {reply.Finding} on {entry.Period} has an answer. The verifier closes or reopens it under Verification."
            ),
            { Opinion: { } opinion } => (
                NoticeKind.OpinionGiven,
                $"The verifier has given a {opinion.Outcome.Word()} opinion on {entry.Period}."
            ),
            { Withdrawal: { } withdrawal } => (
                NoticeKind.OpinionWithdrawn,
                $"Opinion {withdrawal.Opinion} on {entry.Period} has been withdrawn, and no longer counts."
            ),
            _ => null,
        };
}
