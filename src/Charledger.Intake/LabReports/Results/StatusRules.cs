using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Takes from each sample the results that the laboratory says do not count, and holds it where what is left is in
/// doubt.
/// </summary>
internal static class StatusRules
{
    public static void Apply(ReportedSamples report)
    {
        // A report that is marked as a whole is held as a whole.
        var notices = report.Facts.Draft is null ? report.Found.Notices : [];
        foreach (var notice in notices.DistinctBy(notice => (notice.Status.Cell.Part, notice.Status.Wording)))
            Apply(notice, report);
        foreach (var sample in report.All)
        {
            if (!sample.Readings.Exists(reading => reading.Seen is { Status: not null } or { Revision: not null }))
                continue;
            var counted = sample
                .Readings.GroupBy(reading => reading.Analyte)
                .SelectMany(same => Counted([.. same], sample.Doubts))
                .ToHashSet();
            sample.Readings.RemoveAll(reading => !counted.Contains(reading));
        }
    }

    private static void Apply(Notice notice, ReportedSamples report)
    {
        var (status, note) = (notice.Status, notice.Status.Cell);
        var mark = Footnotes.OpeningOf(note.Text);
        var concerned = notice.IsOfAll
            ? report.On(note.Part)
            : report
                .On(note.Part)
                .Where(sample => sample.Readings.Exists(IsPointedTo))
                .Union(report.All.Where(IsNamed));

        // An erratum that does not say which result is wrong may mean any.
        var namesNothing = mark is null && !concerned.Any() && !note.Meaning.All.Any(LabTerms.IsSubstance);
        foreach (var sample in namesNothing && StatusWords.IsErratum(note) ? report.All : concerned)
            Hold(status, "a result", sample.Doubts);

        bool IsNamed(ReportedSample sample) =>
            sample.Name.Client is { Length: > 1 } name && note.Text.Contains(name, StringComparison.OrdinalIgnoreCase);

        bool IsPointedTo(Reading reading) =>
            (mark is not null && reading.Seen.Marks.Contains(mark)) || note.Meaning.Has(reading.Analyte.Substance());
    }

    /// <param name="readings">One sample's figures for one analyte.</param>
    private static List<Reading> Counted(List<Reading> readings, Doubts doubts)
    {
        var standing = readings.FindAll(reading => VerdictOf(reading) != Verdict.Withdrawn);
        var newer = standing.FindAll(reading => VerdictOf(reading) is Verdict.Corrected or Verdict.Released);
        var corrected = newer.FindAll(reading => VerdictOf(reading) == Verdict.Corrected);
        var counted = new List<Reading>();
        foreach (var reading in standing)
        {
            var successor = VerdictOf(reading) switch
            {
                Verdict.Original => corrected.Find(other => IsBeside(other, reading))
                    ?? corrected.FirstOrDefault()
                    ?? newer.Find(other => IsBeside(other, reading) && other.Basis == reading.Basis),
                Verdict.Released => corrected.Find(other => IsBeside(other, reading) && other.Basis == reading.Basis),
                _ => null,
            };
            if (successor is null)
                counted.Add(reading);
            else if (successor.Amount?.Value != reading.Amount?.Value)
                Omissions.Replaced(reading, "has been corrected", successor, doubts);
        }

        foreach (var withdrawn in readings.Where(reading => VerdictOf(reading) == Verdict.Withdrawn))
        {
            var why = $"is marked \"{withdrawn.Seen.Status!.Wording}\"";
            if (counted.Find(other => other.CanReplace(withdrawn)) is { } replacement)
                Omissions.Replaced(withdrawn, why, replacement, doubts);
            else
                Omissions.Missed("withdrawn-result", withdrawn, why, doubts);
        }

        foreach (var reading in counted.Where(reading => VerdictOf(reading) >= Verdict.Unknown))
            Hold(reading.Seen.Status!, $"\"{reading.Seen.Label.Text}\"", doubts);
        foreach (
            var alike in counted
                .Where(reading => reading.Amount is not null && VerdictOf(reading) < Verdict.Unknown)
                .GroupBy(reading => reading.Basis)
        )
        {
            CheckEditions([.. alike], doubts);
        }

        return counted;
    }

    /// <summary>
    /// A repeated or revised result is no replicate of the first, and nothing says that the first is void.
    /// </summary>
    private static void CheckEditions(List<Reading> readings, Doubts doubts)
    {
        var first = readings[0];
        if (
            readings.Find(other =>
                (VerdictOf(other), other.Seen.Revision) != (VerdictOf(first), first.Seen.Revision)
                && other.Amount!.Value != first.Amount!.Value
            ) is
            { } rival
        )
        {
            doubts.Hold(
                "unclear-status",
                rival.Seen.Cell,
                $"\"{first.Seen.Label.Text}\" is given as {first.Seen.Cell.Text} and again, "
                    + $"corrected or repeated, as {rival.Seen.Cell.Text}, and the report does not say which counts. "
                    + "Mark the other one \"superseded\", or have the registry enter the right value."
            );
        }
    }

    private static void Hold(Status status, string what, Doubts doubts)
    {
        var marked = $"{what} is marked \"{status.Wording}\"";
        var (code, message) = status.Verdict switch
        {
            Verdict.Provisional => ("draft", $"{marked}. Send the final results."),
            Verdict.Withdrawn => (
                "withdrawn-result",
                $"its results are marked \"{status.Wording}\". "
                    + "Send the ones that replace them, or have the registry decide on the sample."
            ),
            Verdict.Unknown => (
                "unclear-status",
                $"{marked}, which is not a known status. "
                    + "If the result stands, mark it \"final\" or have the registry accept the values. "
                    + "If not, mark it \"rejected\"."
            ),
            _ => (
                "unclear-status",
                $"{marked}, which leaves it unclear whether it counts as printed. {Doubts.AskOrAccept}"
            ),
        };
        doubts.Hold(code, status.Cell, message);
    }

    private static Verdict VerdictOf(Reading reading) => reading.Seen.Status?.Verdict ?? Verdict.Released;

    private static bool IsBeside(Reading one, Reading other) =>
        one.Seen.Cell.Position.IsOnLineOf(other.Seen.Cell.Position);
}
