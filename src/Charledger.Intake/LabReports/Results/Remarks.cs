using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Pdf.Painting;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Holds the samples whose results an annotation or a cell's comment may change.</summary>
internal static partial class Remarks
{
    private const string Code = "annotated-result";
    private const int LongestQuotation = 120;

    public static void Check(ReportedSamples report)
    {
        if (report.Grid.Remarks.Count == 0)
            return;
        var results = report
            .All.SelectMany(sample => sample.Readings, (sample, reading) => (Sample: sample, reading.Seen))
            .ToLookup(each => each.Seen.Cell.Part);
        var lines = report.Grid.Lines.ToLookup(line => line.Part);
        foreach (var remark in report.Grid.Remarks)
        {
            var part = remark.Words.Part;
            var beside = results[part].Where(each => remark.IsBeside(each.Seen.Cell)).ToList();
            var printed = lines[part].SelectMany(line => line.Cells).Where(remark.IsBeside).ToList();
            if (OnlyRepeats(remark, printed) || WarnIfTyped(remark, beside))
                continue;
            var mayChangeThem =
                remark.Kind == CommentKind.Stamp ? SpeaksOfResults(remark.Words) : !StatusWords.SignsOff(remark.Words);
            if (beside.Count > 0 && mayChangeThem)
            {
                foreach (var (sample, seen) in beside.DistinctBy(each => each.Sample))
                    Hold(sample, remark.Words, seen);
            }
            else if (SpeaksOfResults(remark.Words) || MayCorrect(remark, printed))
            {
                foreach (var sample in report.On(part))
                    Hold(sample, remark.Words, null);
            }
        }
    }

    /// <summary>A text box that holds a result's only figure is what a person reads as that result.</summary>
    private static bool WarnIfTyped(Remark remark, List<(ReportedSample Sample, Observation Seen)> beside)
    {
        if (
            beside.Find(each => IsTheResult(remark, each.Seen.Cell)) is not ({ } sample, { } typed)
            || beside.Count(each => each.Sample == sample && each.Seen.Analyte == typed.Analyte) > 1
        )
        {
            return false;
        }

        sample.Doubts.Warn(
            Code,
            typed.Cell,
            $"the result {typed.Cell.Text} for \"{typed.Label.Text}\" was typed onto the page afterwards, "
                + "and counts. If the laboratory did not write it, send its own report."
        );
        return true;
    }

    private static void Hold(ReportedSample sample, ReportCell words, Observation? beside)
    {
        var quoted = words.Text.Length > LongestQuotation ? words.Text[..LongestQuotation] + "…" : words.Text;
        var what =
            (words.Part.IsPage ? "an annotation" : "a comment")
            + (beside is null ? "" : $" beside \"{beside.Label.Text}\"");
        sample.Doubts.Hold(
            Code,
            beside?.Cell ?? words,
            $"{what} says \"{quoted}\", which may change a result. "
                + "Send a report with the right results in its own text, "
                + "or have the registry accept or correct the values."
        );
    }

    private static bool IsTheResult(Remark remark, ReportCell figure) =>
        remark.Kind == CommentKind.TextBox
        && figure.Overlaps(remark.Words)
        && figure.Words.Any(word => word.Field is not null);

    /// <summary>Some viewers copy highlighted text into the highlight's note.</summary>
    private static bool OnlyRepeats(Remark remark, List<ReportCell> printed) =>
        remark.Kind == CommentKind.Note
        && $" {string.Join(' ', printed.Select(cell => cell.Text))} ".Contains(
            $" {remark.Words.Text} ",
            StringComparison.Ordinal
        );

    /// <summary>Such words count wherever they stand, and even in a stamp, which lands anywhere.</summary>
    private static bool SpeaksOfResults(ReportCell words) =>
        words
            is { IsNumber: true }
                or { Meaning: { Analyte: not null, NamesSum: false } }
                or { Meaning.AsBasis: not null }
        || Decimal().IsMatch(words.Text)
        || StatusWords.OfRemark(words) is > Verdict.Original and not Verdict.Provisional;

    /// <summary>Whether a note with a number in it stands beside an analyte's label or a sample's name.</summary>
    private static bool MayCorrect(Remark remark, List<ReportCell> printed)
    {
        if (remark.Kind == CommentKind.Stamp || !remark.Words.Text.Any(char.IsAsciiDigit))
            return false;
        return !StatusWords.SignsOff(remark.Words)
            && printed.Exists(cell =>
                cell.Meaning is { IsLabel: true, NamesSum: false }
                || cell.Meaning.Field?.NamesSample() == true
                || Field.IsKeyed(cell)
            );
    }

    /// <summary>A number with decimals that is no part of a date or a time.</summary>
    [GeneratedRegex(@"(?<![\d.,:/-])\d+[.,]\d+(?![.,:/-]?\d)")]
    private static partial Regex Decimal();
}
