using System.Globalization;
using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;

namespace Charledger.Pipeline.Registry;

/// <param name="File">The decision's own path within the project.</param>
/// <param name="Tag">Its version, by which its receipt is found.</param>
internal sealed record RecordedDecision(string File, string Tag, Decision Decision);

/// <summary>Records a decision of the registry as a file of its own, which then goes through intake like any other.</summary>
internal sealed class Deciding(
    CurrentProjects projects,
    Inbox inbox,
    Uploads uploads,
    ClosedReviews reviews,
    TimeProvider clock
)
{
    /// <param name="asked">Its time is set here. With no hash, it is made on the version of its file that is current.</param>
    public async Task<Outcome<RecordedDecision>> DecideAsync(string project, Decision asked, CancellationToken cancel)
    {
        var loaded = await projects.LoadAsync(project, cancel);
        if (loaded.IsRefused)
            return loaded.Refusal;

        var current = loaded.Value;
        var target = current.Snapshot.Current.FirstOrDefault(receipt => receipt.Version.Path == asked.Path)?.Version;
        if (asked.Path is not null && await AgainstVersionAsync(project, asked, target, cancel) is { } stale)
            return stale;

        var decision = asked with
        {
            Reason = asked.Reason.Trim(),
            By = asked.By.Trim(),
            At = TimeFor(current),
            Sha256 = target?.Sha256,
        };
        if (DecisionFile.Faults(decision).ToList() is [_, ..] faults)
        {
            return new Refusal(
                "decision-incomplete",
                string.Join(" ", faults.Select(fault => char.ToUpperInvariant(fault[0]) + fault[1..]))
            );
        }

        var bytes = DecisionFile.Write(decision);
        var hash = StorageKey.Sha256(bytes);
        var path = string.Create(
            CultureInfo.InvariantCulture,
            $"{ProjectLayout.DecisionsFolder}/{decision.At:yyyyMMdd'T'HHmmss'Z'}-{decision.Kind.Word()}-{hash[..12]}.json"
        );
        var decided = new DecidedFiles([
            .. current.Snapshot.Readings,
            new FileReading(path, hash, ReadStatus.Accepted, []) { Decision = decision },
        ]);
        if (DecisionRules.Against(decision, current.Calculation, decided, path) is { } refusal)
            return refusal;

        var tag = await uploads.PutAsync(project, path, bytes, Precondition.Absent, cancel)
            ?? throw new StorageException($"{project}/{path} exists already, and is never overwritten.");
        if (decision.Kind is DecisionKind.CloseReview or DecisionKind.Withdraw)
            await reviews.KeepAsync(current, decided, cancel);
        return new RecordedDecision(path, tag, decision);
    }

    private async Task<Refusal?> AgainstVersionAsync(
        string project,
        Decision asked,
        FileVersion? target,
        CancellationToken cancel
    )
    {
        var path = asked.Path!;
        if (
            Inbox.FaultOf(project, path) is null
            && await inbox.FindAsync(project, path, cancel) is { } blob
            && blob.Tag != target?.Tag
        )
        {
            return new Refusal(
                "files-unread",
                $"A new version of {path} is still to be read. Look at it once it has its receipt."
            );
        }

        if (target is null)
        {
            return new Refusal(
                "file-unknown",
                $"{project} has no file \"{path}\". Give its path within the project, such as labs/<lab_id>/report.pdf."
            );
        }

        return asked.Sha256 is { } seen && !seen.Trim().Equals(target.Sha256, StringComparison.OrdinalIgnoreCase)
            ? new Refusal(
                "file-changed",
                $"{path} has been replaced since it was seen: its hash is now {target.Sha256}. Look at the new version before deciding."
            )
            : null;
    }

    // Decisions apply in the order of their times, so a new one must not sort before an earlier one whose host's clock was a little ahead.
    private DateTimeOffset TimeFor(CurrentProject current)
    {
        var now = clock.GetUtcNow();
        return current
            .Calculation.Project.Files.Decisions.Select(line => line.Decision.At.ToUniversalTime().AddTicks(1))
            .Where(at => at < now.AddMinutes(1))
            .Append(now)
            .Max();
    }
}
