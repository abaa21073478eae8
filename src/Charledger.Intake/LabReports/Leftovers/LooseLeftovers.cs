using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Leftovers;

/// <summary>Labels the numbers that stand in no table: in cells of their own, or within text.</summary>
internal static partial class LooseLeftovers
{
    private const int MostLinesToHeading = 40;

    /// <summary>A label with more unknown words is a sentence about something else.</summary>
    private const int MostUnknownWords = 3;

    public static bool Qualifies(ReportCell cell) => cell is { Figure: null, Meaning.Qualifies: true };

    public static IEnumerable<Leftover> InCells(List<ScannedLine> lines, int at, Func<ReportCell, bool> isOpen)
    {
        var (line, cells) = (lines[at], lines[at].Line.Cells);
        foreach (var (nth, cell) in cells.Index().Where(each => isOpen(each.Item)))
        {
            var before = LabelBefore(cell, line.Line);
            var opensWithName = before is null || (before == cells[0] && before.Meaning.IsCode);
            var label = opensWithName ? HeadingAbove(cell, lines, at) ?? before : before;
            var after = cells.Skip(nth + 1).TakeWhile(Qualifies);
            var between = cells.Take(nth).Where(other => other.Left > label?.Left && Qualifies(other));
            yield return new(cell, label, line.Sample, line.Section) { Qualifiers = [.. after, .. between] };
        }
    }

    /// <summary>The nearest words to its left that are no unit, basis or method.</summary>
    public static ReportCell? LabelBefore(ReportCell figure, ReportLine line)
    {
        var words = line
            .Cells.Where(cell => cell.Left < figure.Left && cell.Figure is null && cell.Text.Any(char.IsLetter))
            .ToList();
        return words.FindLast(cell => !cell.Meaning.IsQualifier && cell.Meaning.Main is not [LabTerm.Citation, ..])
            ?? words.FirstOrDefault();
    }

    /// <summary>Whole numbers with no unit are the dates, ids and addresses of running text, and are not looked at.</summary>
    public static IEnumerable<Leftover> InText(ScannedLine line)
    {
        if (line.Row is { IsRead: true })
            return [];
        var cells = line.Line.Cells;
        return from at in Enumerable.Range(0, cells.Count)
            where cells[at].Figure is null && Measure().IsMatch(cells[at].Text) && !IsLabelOfFigure(cells, at)
            let text = at > 0
            && cells[at - 1].Figure is null
            && (cells[at - 1].IsKey || char.IsAsciiDigit(cells[at].Text[0]))
                ? cells[at - 1].Then(cells[at])
                : cells[at]
            from clause in RunningText.Clauses(text)
            where !IsSmallPrint(clause)
            from member in RunningText.Members(clause)
            from figure in InMember(member, line)
            select figure;
    }

    private static bool IsLabelOfFigure(IReadOnlyList<ReportCell> cells, int at) =>
        cells.Skip(at + 1).SkipWhile(Qualifies).FirstOrDefault()?.Figure is not null;

    private static bool IsSmallPrint(ReportCell clause) =>
        Field.IsKeyed(clause)
        || clause.Meaning.Main.ContainsAny(
            LabTerm.QualityControl,
            LabTerm.Standard,
            LabTerm.DetectionLimit,
            LabTerm.Uncertainty,
            LabTerm.Hedge
        );

    private static IEnumerable<Leftover> InMember(ReportCell member, ScannedLine line)
    {
        var start = 0;
        foreach (Match measure in Measure().Matches(member.Text))
        {
            var lead = member.Text[..measure.Index].TrimEnd();
            var label = member.Slice(
                Math.Min(start, lead.TrimEnd(':', '=', ' ').Length),
                lead.TrimEnd(':', '=', ' ').Length
            );
            start = measure.Index + measure.Length;
            var tail = member.Slice(start, member.Text.Length);
            if (
                RunningText.IsInBrackets(lead)
                || member.Slice(measure) is not { IsNumber: true } figure
                || IsThresholdOrMethod(label, figure, tail)
            )
            {
                continue;
            }
            var isTied =
                lead is [.., ':' or '='] || label?.Meaning is { Main: [.., LabTerm.Is] } or { Analyte: not null };
            var namesOurs = tail?.Meaning is { Analyte: not null, IsQualifier: false };
            if (figure.Figure!.Suffix.Unit is null && !isTied)
                continue;
            var isTerse =
                label?.Meaning.UnknownWords <= MostUnknownWords && (tail is null || Qualifies(tail) || isTied);
            yield return new(figure, label is null || (namesOurs && !isTied) ? tail : label, line.Sample, line.Section)
            {
                Qualifiers = tail is not null && Qualifies(tail) ? [tail] : [],
                IsSetAsResult = isTerse || namesOurs || label?.Meaning.Analyte is not null,
            };
        }
    }

    private static bool IsThresholdOrMethod(ReportCell? label, ReportCell figure, ReportCell? tail)
    {
        var isBenchmark =
            figure.Figure!.Digits.TrimStart('<', '>', '≤', '≥', '=', ' ') is "2" or "2.0" or "2,0" or "2.00" or "2,00";
        var isOfReflectance = new[] { label, tail }.Any(words =>
            words?.Meaning.HasAny(LabTerm.Reflectance, LabTerm.Reading, LabTerm.Share) == true
        );
        return (isBenchmark && isOfReflectance)
            || label?.Meaning.Main is [.., LabTerm.Citation or LabTerm.Comparison]
            || (
                tail is not null
                && tail.Meaning.Main.Take(2)
                    .Any(term => term is LabTerm.Limit or LabTerm.Uncertainty or LabTerm.Other or LabTerm.Variant)
            );
    }

    private static ReportCell? HeadingAbove(ReportCell figure, List<ScannedLine> lines, int at)
    {
        for (
            var above = at - 1;
            above >= Math.Max(0, at - MostLinesToHeading) && lines[above].Line.Part == figure.Part;
            above--
        )
        {
            var line = lines[above].Line;
            if (line.Cells.FirstOrDefault(figure.Overlaps) is { Figure: null, Meaning.IsQualifier: false } heading)
                return line.Cells.Count >= lines[at].Line.Cells.Count - 1 && !line.HasDecimals ? heading : null;
        }

        return null;
    }

    /// <summary>A number with a unit of content or density, or with decimals. It is no part of a code or a date.</summary>
    [GeneratedRegex(
        @"(?<=^|[\s:=])(?:[<>≤≥] ?)?(?:\d+(?:[.,]\d+)? ?(?:(?:wt\.? ?|Ma\.-|Gew\.-)?%|[mµ]?g/kg|ppm|kg/m[3³]|t/m[3³]|g/cm[3³])"
            + @"|\d+[.,]\d+(?![.,/:-]?\d| ?[°º]|\p{L}))"
    )]
    private static partial Regex Measure();
}
