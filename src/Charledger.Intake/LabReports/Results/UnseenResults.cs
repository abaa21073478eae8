using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Compares a report as a person sees it with the same report as it was written, struck and hidden text included.
/// Values come from the first alone. The second shows which results are missing from it, or would mean something else.
/// </summary>
internal sealed class UnseenResults(ReportedSamples seen, ReportedSamples written)
{
    /// <summary>
    /// In ems. A figure that stands further from a struck one is sooner the next column's than its correction.
    /// </summary>
    private const double Beside = 5;

    private readonly Dictionary<CellPosition, (ReportedSample Sample, Reading Reading)> seenAt = seen
        .All.SelectMany(sample => sample.Readings, (sample, reading) => (sample, reading))
        .DistinctBy(each => each.reading.Seen.Cell.Position)
        .ToDictionary(each => each.reading.Seen.Cell.Position);

    private readonly List<ReportedSample> shown = [.. seen.All];

    /// <summary>Holds the samples whose figures can be read, but not with certainty.</summary>
    public static void CheckLooks(ReportedSamples seen)
    {
        foreach (var sample in seen.All)
        {
            foreach (var (figure, label) in sample.Readings.Select(reading => (reading.Seen.Cell, reading.Seen.Label)))
            {
                if ((label.Look == Look.Crossed ? label.Look : figure.Look) is not Look.Plain and var look)
                {
                    sample.Doubts.Hold(
                        CodeOf(look),
                        figure,
                        $"the result {figure.Text} for \"{label.Text}\" {InWords(look)}. {Doubts.AskOrAccept}"
                    );
                }
            }
        }
    }

    public void Check(Doubts ofReport)
    {
        CheckResults();
        CheckTheRest(ofReport);
    }

    public void CheckResults()
    {
        foreach (var sample in written.All)
        {
            foreach (var reading in sample.Readings)
            {
                Check(reading, sample);
            }

            if (sample.Bins.Find(bin => !bin.Cell.Look.IsRead() && !bin.Cell.Part.IsHidden) is { Cell: var count })
                HoldAll(OwnersOf(sample), count, $"the count {count.Text} in the histogram");
        }
    }

    private static string CodeOf(Look look) =>
        look switch
        {
            Look.Struck or Look.Crossed => "struck-result",
            Look.Uncalculated => "unreadable-value",
            _ => "hidden-result",
        };

    private static string InWords(Look look) =>
        look switch
        {
            Look.Faint => "is very pale, or may be hidden by a picture",
            Look.Crossed => "may be crossed out",
            Look.Struck => "is struck out",
            Look.Covered => "is covered",
            Look.Illegible => "is printed over, struck out or hidden in part, "
                + "or in a form field that stores another figure than it shows",
            Look.Uncalculated =>
                "is a formula that failed or was never calculated (a spreadsheet program calculates it when "
                    + "the workbook is saved)",
            _ => "is in the file but cannot be seen (look for a hidden row, column, sheet or layer, or for white text)",
        };

    private static void HoldAll(IEnumerable<ReportedSample> samples, ReportCell cell, string what)
    {
        foreach (var sample in samples)
        {
            sample.Doubts.Hold(
                CodeOf(cell.Look),
                cell,
                $"{what} {InWords(cell.Look)}, and was not read. {Doubts.AskOrCorrect}"
            );
        }
    }

    private static bool MeanTheSame(Reading one, Reading other) =>
        (one.Analyte, one.Basis, one.Amount?.Value, one.Amount?.Bound)
            == (other.Analyte, other.Basis, other.Amount?.Value, other.Amount?.Bound)
        && !(
            one.Seen.Status?.Verdict is Verdict.Doubted or Verdict.Provisional or Verdict.Withdrawn
            && other.Seen.Status is null
        );

    /// <summary>Whether a figure that can be seen is surely meant instead of one that cannot.</summary>
    private static bool TakesPlaceOf(Reading visible, Reading unseen, Look look)
    {
        var (cell, old) = (visible.Seen.Cell, unseen.Seen.Cell);
        if (visible.Analyte != unseen.Analyte || visible.Seen.Status?.Verdict == Verdict.Withdrawn)
            return false;
        var isOnLine = cell.Position.IsOnLineOf(old.Position);
        var isNear = isOnLine && (!cell.Part.IsPage || cell.Overlap(old.Left, old.Right) > -Beside * old.Words[0].Size);
        var isInAnotherColumn = isOnLine && !isNear;

        // Hidden sheets and columns hold a laboratory's workings. A hidden row or replicate may only be filtered
        // out.
        var isHiddenWorking = isNear && !unseen.Seen.Says(LabTerm.Replicate) && unseen.Analyte != Analyte.Reflectance;
        return look switch
        {
            Look.Struck => visible.CanReplace(unseen) && (!isInAnotherColumn || unseen.Analyte == Analyte.Reflectance),
            Look.Covered => visible.CanReplace(unseen)
                && isOnLine
                && cell.Overlap(old.Left, old.Right) > -old.Words[0].Size,
            Look.Hidden => old.Part.IsHidden || visible.Amount?.Value == unseen.Amount?.Value || isHiddenWorking,
            _ => false,
        };
    }

    private void Check(Reading reading, ReportedSample sample)
    {
        var cell = reading.Seen.Cell;
        if (cell.Look.IsRead() && seenAt.TryGetValue(cell.Position, out var same))
        {
            if (reading.Problem is null && (!MeanTheSame(reading, same.Reading) || IsAnother(sample, same.Sample)))
            {
                same.Sample.Doubts.Hold(
                    CodeOf(reading.Seen.Label.Look),
                    same.Reading.Seen.Cell,
                    $"struck or hidden text gives the result {same.Reading.Seen.Cell.Text} for "
                        + $"\"{same.Reading.Seen.Label.Text}\" another sample, unit, basis, "
                        + $"sign or status than can be seen. {Doubts.AskOrAccept}"
                );
            }

            return;
        }

        // A figure that can be seen is no result without its label or its heading.
        var look = cell.Look.IsRead() ? reading.Seen.Label.Look.Or(Look.Struck) : cell.Look;
        var wouldNotCount = cell.Look.IsRead() && reading.Problem is not null;
        var isOnlyWords = cell.Figure is null && !cell.Text.Any(char.IsAsciiDigit);
        if (wouldNotCount || isOnlyWords)
            return;

        var why = cell.Look.IsRead() ? "has a label or heading that is struck out or cannot be seen" : InWords(look);
        foreach (var owner in OwnersOf(sample))
        {
            if (owner.Readings.Find(other => TakesPlaceOf(other, reading, look)) is not { } replacement)
                Omissions.Missed(CodeOf(look), reading, why, owner.Doubts);
            else if (replacement.Amount?.Value != reading.Amount?.Value)
                Omissions.Replaced(reading, why, replacement, owner.Doubts);
        }
    }

    private static bool IsAnother(ReportedSample one, ReportedSample other) =>
        one.Name.Client is not null && ReportedSamples.KeyOf(one.Name) != ReportedSamples.KeyOf(other.Name);

    /// <summary>A result of no named sample may be any sample's.</summary>
    private List<ReportedSample> OwnersOf(ReportedSample sample) =>
        sample.Name.Client is null && shown.Count > 0 ? shown : [seen.Named(sample.Name, sample.Identity)];

    /// <summary>
    /// Struck and hidden text that made no result, which may be only because it could not be made sense of.
    /// </summary>
    private void CheckTheRest(Doubts ofReport)
    {
        var results = written
            .All.Concat(shown)
            .SelectMany(sample => sample.Figures)
            .Select(figure => figure.Position)
            .ToHashSet();
        var heights = results.ToLookup(spot => (spot.Part, Math.Round(spot.Baseline)));
        foreach (var line in written.Grid.Lines.Where(line => !line.Part.IsHidden))
        {
            var unread = line.Cells.Where(cell => !cell.Look.IsRead() && !results.Contains(cell.Position)).ToList();
            if (unread.Count == 0)
                continue;
            var hasResult = line.Cells.Any(cell => heights.Contains((cell.Part, Math.Round(cell.Position.Baseline))));
            if (LostFigureAmong(unread, line) is { } figure && (!hasResult || figure.Look == Look.Illegible))
            {
                HoldAll(
                    seen.On(line.Part),
                    figure,
                    $"the figure in \"{string.Join(' ', line.Cells.Select(cell => cell.Text))}\""
                );
            }
            else if (
                unread.Find(cell => cell.Look == Look.Struck) is { } struck
                && !line.Cells.Any(cell => !cell.Look.IsRead() && results.Contains(cell.Position))
            )
            {
                ofReport.Warn(
                    "text-left-out",
                    struck,
                    $"\"{UnreadIn(struck)}\" is struck out, and was not read. "
                        + "If it should count, send a corrected report."
                );
            }
        }
    }

    /// <summary>A figure after an analyte's label, or in a sentence that names one.</summary>
    private static ReportCell? LostFigureAmong(List<ReportCell> unread, ReportLine line)
    {
        var label = line.Cells.FirstOrDefault(cell =>
            cell is { Figure: null, Meaning: { IsLabel: true, NamesSum: false } }
        );
        return unread.Find(cell =>
            (
                cell.Left > label?.Left
                || cell is { Part.IsPage: true, Figure: null, Meaning: { Analyte: not null, NamesSum: false } }
            ) && UnreadIn(cell).Split(' ').Any(word => char.IsAsciiDigit(word.TrimStart('<', '>').FirstOrDefault()))
        );
    }

    private static string UnreadIn(ReportCell cell) =>
        cell.Part.IsPage
            ? string.Join(' ', cell.Words.Where(word => !word.Look.IsRead()).Select(word => word.Text))
            : cell.Text;
}
