using System.Globalization;
using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Sampling;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Registry;

/// <param name="File">The decision's own path within the project.</param>
/// <param name="Tag">Its version, by which its receipt is found.</param>
internal sealed record RecordedDecision(string File, string Tag, Decision Decision);

/// <summary>
/// Records a decision of the registry as a file of its own, which then goes through intake like any other.
/// </summary>
internal sealed class Deciding(
    CurrentProjects projects,
    Inbox inbox,
    Uploads uploads,
    ClosedReviews reviews,
    Previews previews,
    TimeProvider clock
)
{
    public Task<Outcome<RecordedDecision>> DecideAsync(string project, Decision asked, CancellationToken cancel) =>
        DecideAsync(project, asked, seen: null, cancel);

    /// <param name="asked">
    /// Its time is set here. With no hash, it is made on the version of its file that is current.
    /// </param>
    /// <param name="seen">For a correction, the digest of the sample as the person saw it.</param>
    public async Task<Outcome<RecordedDecision>> DecideAsync(
        string project,
        Decision asked,
        string? seen,
        CancellationToken cancel
    )
    {
        var plan = await PlanAsync(project, asked, seen, cancel);
        if (plan.IsRefused)
            return plan.Refusal;

        var (current, file, bytes, after) = plan.Value;
        var decision = file.Decision!;
        var tag = await uploads.PutAsync(project, file.Path, bytes, Precondition.Absent, cancel)
            ?? throw new StorageException($"{project}/{file.Path} exists already, and is never overwritten.");
        var undoesAnother =
            decision is { Kind: DecisionKind.Withdraw, Path: { } path }
            && ProjectLayout.KindOf(path) == SourceKind.Decision;
        if (current.Abandonment is null && (undoesAnother || decision.Kind == DecisionKind.CloseReview))
            await reviews.KeepAsync(current, after, cancel);
        return new RecordedDecision(file.Path, tag, decision);
    }

    /// <summary>What a decision would do to each period. Nothing is recorded.</summary>
    public async Task<Outcome<CreditPreview>> PreviewAsync(string project, Decision asked, CancellationToken cancel)
    {
        var plan = await PlanAsync(project, asked, seen: null, cancel);
        return plan.IsRefused ? plan.Refusal : await previews.OfAsync(project, plan.Value.File, cancel);
    }

    private async Task<Outcome<Plan>> PlanAsync(string project, Decision asked, string? seen, CancellationToken cancel)
    {
        // A withdrawal is the way out for a project that cannot be worked out, so it looks at no rows.
        var isWithdrawal = asked.Kind == DecisionKind.Withdraw;
        var loaded = await (isWithdrawal ? projects.OpenAsync(project, cancel) : projects.LoadAsync(project, cancel));
        if (loaded.IsRefused)
            return loaded.Refusal;

        var (current, snapshot) = (loaded.Value, loaded.Value.Snapshot);
        var target = snapshot.Current.FirstOrDefault(receipt => receipt.Version.Path == asked.Path);
        if (asked.Path is not null && await AgainstVersionAsync(project, asked, target, cancel) is { } stale)
            return stale;

        var successor = snapshot.Current.FirstOrDefault(receipt => receipt.Version.Path == asked.ReplacedBy);
        var onSuccessor = asked with { Path = asked.ReplacedBy, Sha256 = asked.ReplacedBySha256 };
        var unseen = asked.ReplacedBy is null
            ? null
            : await AgainstVersionAsync(project, onSuccessor, successor, cancel);
        if (unseen is not null)
            return unseen;

        var readings = isWithdrawal ? snapshot.Outline() : snapshot.Readings;
        var before = new DecidedFiles(readings);
        var signed = asked with
        {
            Reason = asked.Reason.Trim(),
            By = asked.By.Trim(),
            At = TimeFor(before),
            Sha256 = target?.Version.Sha256,
            ReplacedBySha256 = successor?.Version.Sha256,
        };
        if (signed.Kind == DecisionKind.CloseReview)
            signed = signed with { Events = EventsKnown(signed, current) };
        var decision = Completed(signed, seen, before, snapshot, target);
        if (decision.IsRefused)
            return decision.Refusal;

        var bytes = DecisionFile.Write(decision.Value);
        var file = FileOf(decision.Value, StorageKey.Sha256(bytes));
        if (SourceReader.IsTooLarge(file.Path, bytes.Length))
        {
            return new Refusal(
                "decision-too-large",
                "This is too much for one decision. Split the report, and send its parts."
            );
        }

        var after = new DecidedFiles([.. readings, file]);
        return DecisionRules.Against(decision.Value, before, after, file.Path, () => current.Calculation) is { } refusal
            ? refusal
            : new Plan(current, file, bytes, after);
    }

    private static Outcome<Decision> Completed(
        Decision decision,
        string? seen,
        DecidedFiles before,
        Snapshot snapshot,
        Receipt? target
    )
    {
        if (DecisionFile.Faults(decision).ToList() is [_, ..] faults)
        {
            return new Refusal(
                "decision-incomplete",
                string.Join(" ", faults.Select(fault => char.ToUpperInvariant(fault[0]) + fault[1..]))
            );
        }

        var duplicates = before.Sources.Where(source =>
            source.Sha256 == decision.Sha256 && source.Path != decision.Path
        );
        return (decision.Kind, ProjectLayout.KindOf(decision.Path ?? "")) switch
        {
            (DecisionKind.Correct, _) => Correction.Narrowed(
                decision with
                {
                    Results = TracesOfSample(decision.SampleId!, before.AsConfirmed(snapshot.ReadingOf(target!))),
                },
                before.Files.FirstOrDefault(file => file.Path == decision.Path)?.Report,
                seen
            ),
            (DecisionKind.Withdraw, SourceKind.LabReport) => decision with
            {
                Results = [.. Withdrawal.ResultsIn(before.AsConfirmed(snapshot.ReadingOf(target!)))],
            },
            (DecisionKind.Withdraw, SourceKind.Records) when decision.BySender != true => decision with
            {
                Duplicates = [.. duplicates.Select(source => source.Path)],
            },
            _ => decision,
        };
    }

    private static List<string> EventsKnown(Decision closing, CurrentProject project) =>
        [
            .. from process in project.Calculation.SamplingAsOf(DateOnly.FromDateTime(closing.At.UtcDateTime)).Processes
            where closing.Trigger is not null && new Id(process.Id) == (closing.ProcessId ?? "")
            from happening in OpenReviews.EventsOf(process, closing.Trigger!.Value)
            select happening.Id,
        ];

    private static List<string> TracesOfSample(Id sample, FileReading? asRead) =>
        [.. (asRead?.Report?.Samples ?? []).Where(result => result.IsNamed(sample)).Select(ResultTrace.Of)];

    private static FileReading FileOf(Decision decision, string hash)
    {
        var name = string.Create(
            CultureInfo.InvariantCulture,
            $"{decision.At:yyyyMMdd'T'HHmmss'Z'}-{decision.Kind.Word()}-{hash[..12]}.json"
        );
        return new($"{ProjectLayout.DecisionsFolder}/{name}", hash, ReadStatus.Accepted, []) { Decision = decision };
    }

    private async Task<Refusal?> AgainstVersionAsync(
        string project,
        Decision asked,
        Receipt? receipt,
        CancellationToken cancel
    )
    {
        var (path, target) = (asked.Path!, receipt?.Version);
        if (
            Inbox.FaultOf(project, path) is null
            && await inbox.FindAsync(project, path, cancel) is { } blob
            && blob.Tag != target?.InboxTag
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

        if (asked.Kind != DecisionKind.Withdraw && receipt!.IsOfAnotherRelease())
        {
            return new Refusal(
                "files-unread",
                $"{path} is being read again by a new release. Look at it again in a moment."
            );
        }

        return asked.Sha256 is { } seen && !seen.Trim().Equals(target.Sha256, StringComparison.OrdinalIgnoreCase)
            ? new Refusal(
                "file-changed",
                $"{path} has been replaced since it was seen: its hash is now {target.Sha256}. Look at the new version before deciding."
            )
            : null;
    }

    // Decisions apply in the order of their times, so a new one must not sort before an earlier one whose host's clock
    // was a little ahead.
    private DateTimeOffset TimeFor(DecidedFiles files)
    {
        var now = clock.GetUtcNow();
        return files
            .Decisions.Select(line => line.Decision.At.ToUniversalTime().AddTicks(1))
            .Where(at => at < now.AddMinutes(1))
            .Append(now)
            .Max();
    }

    private sealed record Plan(CurrentProject Project, FileReading File, byte[] Bytes, DecidedFiles After);
}
