using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Sampling;
using Charledger.Core.Sources;
using Charledger.Core.Statements;

namespace Charledger.Core.Issuance;

/// <summary>
/// A decision is never overwritten, so one that would do nothing, or not what was meant, is refused before it is
/// recorded.
/// </summary>
internal static class DecisionRules
{
    /// <param name="decision">A complete decision, on the current version of any file that it names.</param>
    /// <param name="after">The project's files with this decision among them, as <paramref name="file"/>.</param>
    /// <param name="calculation">Gives the project as it stands. Only a closing and a waiver ask for it.</param>
    public static Refusal? Against(
        Decision decision,
        DecidedFiles before,
        DecidedFiles after,
        string file,
        Func<ProjectCalculation> calculation
    )
    {
        if (decision.Path is not null && before.IsWithdrawn(decision.Path))
        {
            return new Refusal(
                "file-withdrawn",
                $"{decision.Path} has been withdrawn or replaced. To bring it back, undo that on its receipt, or withdraw the decision that withdrew it."
            );
        }

        return decision.Kind switch
        {
            DecisionKind.Withdraw when ProjectLayout.KindOf(decision.Path!) == SourceKind.Settings => new Refusal(
                "not-withdrawable",
                $"A project cannot do without {ProjectLayout.SettingsFile}. Replace it instead."
            ),
            DecisionKind.Accept
            or DecisionKind.Correct
            or DecisionKind.ConfirmScan when before.Files.All(each => each.Path != decision.Path) => new Refusal(
                "not-a-report",
                $"{decision.Path} is evidence, from which nothing is read. It can be withdrawn."
            ),
            DecisionKind.Accept when DecidedFiles.IsHeldAsWithdrawn(Target(before)) => null,
            DecisionKind.Accept or DecisionKind.Correct => AgainstReport(decision, Target(before), Target(after), file),
            DecisionKind.Replace => before.Replacements.Against(decision),
            DecisionKind.ConfirmScan => ScanConfirmation.Against(decision, Target(before), before.Decisions),
            DecisionKind.SetAside => AgainstSettingAside(decision.SampleId!, before),
            DecisionKind.CloseReview => AgainstClosing(
                decision,
                calculation().SamplingAsOf(DateOnly.FromDateTime(decision.At.UtcDateTime)).Reviews
            ),
            DecisionKind.Waive => WaiverRules.Against(decision, calculation()),
            DecisionKind.QueryBinding => new Refusal(
                "not-decidable",
                "Charledger queries a binding by itself. To keep a result from counting, set its sample aside."
            ),
            DecisionKind.ConfirmBinding when !before.Unconfirmed.Contains(decision.SampleId!) => new Refusal(
                "nothing-to-confirm",
                $"No binding of a sample \"{decision.SampleId}\" waits to be confirmed. Check its id."
            ),
            _ => null,
        };

        FileReading Target(DecidedFiles files) => files.Files.First(each => each.Path == decision.Path);
    }

    private static Refusal? AgainstReport(Decision decision, FileReading before, FileReading after, string file)
    {
        if (ProjectLayout.KindOf(before.Path) != SourceKind.LabReport)
        {
            return new Refusal(
                "not-a-report",
                $"{before.Path} is not a laboratory's report. Its owner can replace it, or it can be withdrawn."
            );
        }

        if (decision.Kind == DecisionKind.Correct)
        {
            return after.Findings.FirstOrDefault(finding => finding.File == file) is { } fault
                ? new Refusal(fault.Code, fault.Message.Replace(file, "This", StringComparison.Ordinal))
                : null;
        }

        if (Held(before) == 0)
        {
            return new Refusal(
                "nothing-held",
                $"{before.Path} has no held sample{(decision.SampleId is null ? "" : $" named {decision.SampleId}")}. "
                    + "Values of a report that could not be read are entered by correcting it."
            );
        }

        return Held(after) == Held(before)
            ? new Refusal(
                "not-acceptable",
                $"What is held in {before.Path} has a value outside its possible range, "
                    + "or a limit that may flatter the sample. Correct that value instead."
            )
            : null;

        int Held(FileReading report) =>
            report.Report?.Samples.Count(sample =>
                sample.Status != ReadStatus.Accepted
                && (decision.SampleId is null || new Id(decision.SampleId) == (sample.SampleId ?? ""))
            ) ?? 0;
    }

    private static Refusal? AgainstSettingAside(Id sample, DecidedFiles files)
    {
        if (files.SetAside.Contains(sample))
            return new Refusal("already-set-aside", $"Sample {sample} has been set aside already.");

        var isKnown =
            files.SamplesWithRows.Contains(sample)
            || files.Files.Any(file => file.Report?.Samples.Any(result => sample == (result.SampleId ?? "")) == true);
        return isKnown
            ? null
            : new Refusal(
                "sample-unknown",
                $"No report and no row of samples names a sample \"{sample}\". Check its id."
            );
    }

    private static Refusal? AgainstClosing(Decision decision, IReadOnlyList<ReviewLine> open) =>
        open.Any(review => new Id(review.ProcessId) == decision.ProcessId! && review.Trigger == decision.Trigger)
            ? null
            : new Refusal(
                "review-not-open",
                $"Process \"{decision.ProcessId}\" has no open review for {decision.Trigger!.Value.Word()}."
            );
}
