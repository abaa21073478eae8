using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>Makes one line again of a table row or a paragraph whose text wrapped.</summary>
internal static class WrappedRows
{
    /// <summary>In ems, the most that two lines of one cell stand apart.</summary>
    private const double Leading = 1.55;
    private const double ClearlyCloser = 0.9;

    public static List<ReportLine> Unwrap(List<ReportLine> lines)
    {
        var pitch = RowPitch(lines);
        var rows = new List<ReportLine>(lines.Count);
        for (var at = 0; at < lines.Count;)
        {
            var end = at + 1;
            var row = lines[at];
            if (at + 2 < lines.Count && Straddled(lines[at], lines[at + 1], lines[at + 2]) is { } whole)
            {
                (row, end) = (whole, at + 3);
            }
            else
            {
                while (end < lines.Count && IsWrapped(row, lines, end, pitch))
                    row = Stacked(row, lines[end++]);
            }

            rows.Add(row);
            at = end;
        }

        return rows;
    }

    /// <summary>The usual distance between two rows of figures, or zero where there is none to go by.</summary>
    private static double RowPitch(List<ReportLine> lines)
    {
        var gaps = lines.Zip(lines.Skip(1)).Where(pair => IsRow(pair.First) && IsRow(pair.Second)).Select(pair => pair.Second.Below(pair.First)).Order().ToList();
        return gaps.ElementAtOrDefault(gaps.Count / 2);
    }

    private static bool IsRow(ReportLine line) => line.Cells.Count > 1 && line.HasFigure;

    /// <summary>Cells of two lines, centred on their row, stand half a line above and below its other cells.</summary>
    private static ReportLine? Straddled(ReportLine above, ReportLine middle, ReportLine below)
    {
        if (below.Below(above) > Leading || middle.RuleAbove || below.RuleAbove || Math.Abs(below.Below(middle) - middle.Below(above)) > 0.35)
            return null;
        var paired = above.Cells.Count == below.Cells.Count && above.Cells.Zip(below.Cells).All(pair => pair.First.Overlaps(pair.Second));
        if (!paired || above.Cells.Concat(below.Cells).Any(cell => middle.Cells.Any(cell.Overlaps)))
            return null;
        var stacked = above.Cells.Zip(below.Cells, (upper, lower) => upper.Then(lower));
        return middle with { Cells = [.. middle.Cells.Concat(stacked).OrderBy(cell => cell.Left)], RuleAbove = above.RuleAbove };
    }

    private static bool IsWrapped(ReportLine row, List<ReportLine> lines, int next, double pitch)
    {
        var (above, below) = (lines[next - 1], lines[next]);
        var gap = below.Below(above);
        if (below.RuleAbove || gap > Leading || !below.Cells.All(cell => row.Cells.Count(cell.Overlaps) <= 1) || !row.Cells.All(cell => below.Cells.Count(cell.Overlaps) <= 1))
            return false;
        if (row.Cells is [var text] && below.Cells is [var more] && IsParagraph(text, more))
            return true;
        var (full, fragment) = IsRow(row) || (!IsRow(below) && row.Cells.Count > below.Cells.Count) ? (row, below) : (below, row);
        var isLeadIn = !IsRow(full) && next + 1 < lines.Count && IsRow(lines[next + 1]) && !lines[next + 1].RuleAbove && lines[next + 1].Below(below) < ClearlyCloser * pitch;
        if (!CanBeFragment(fragment, full) || (full.Cells.Count < 2 && !isLeadIn))
            return false;
        var isCloserThanNext = next + 1 < lines.Count && gap < ClearlyCloser * lines[next + 1].Below(below);
        if (!IsRow(full) && !isLeadIn)
            return ReferenceEquals(full, row) && fragment.Cells.All(cell => EndsMidWord(row.Cells.FirstOrDefault(cell.Overlaps)) || IsInOneBox(cell, row) || (isCloserThanNext && IsUnderName(cell, row)));
        if (gap < ClearlyCloser * pitch || fragment.Cells.All(cell => IsInOneBox(cell, full)) && IsOnlyRowInBox(lines, next))
            return true;
        return row.Cells[0].Overlaps(below.Cells[0]) && ReadsOn(row.Cells[0], below.Cells[0], ReferenceEquals(fragment, below));
    }

    private static bool CanBeFragment(ReportLine fragment, ReportLine full) =>
        !fragment.HasNumber
        && (fragment.Cells.Count < full.Cells.Count || full.Cells.Count == 1)
        && !fragment.Cells.Any(cell => cell.Text.Contains(':', StringComparison.Ordinal) && cell.Meaning.Analyte is null && cell == fragment.Cells[0])
        && !fragment.Cells.Any(cell => full.Cells.Any(other => other.Figure is not null && other.Overlaps(cell) && !cell.Text.StartsWith('±')));

    private static bool IsUnderName(ReportCell cell, ReportLine line) =>
        !cell.Meaning.IsPlain && line.Cells[0].Meaning.Field?.NamesSample() == true && line.Cells.Skip(1).Any(name => name.Overlaps(cell) && !name.Meaning.IsPlain);

    private static bool EndsMidWord(ReportCell? cell) => cell?.Text is [_, .., '-' or '_'];

    private static bool IsInOneBox(ReportCell cell, ReportLine line) => cell.Box is not null && line.Cells.Any(other => other.Box == cell.Box);

    /// <summary>Whether rules above and below enclose this line with a few others, of which only one has figures.</summary>
    private static bool IsOnlyRowInBox(List<ReportLine> lines, int at)
    {
        const int MostLines = 4;
        var first = lines.FindLastIndex(at, line => line.RuleAbove);
        var end = lines.FindIndex(at, line => line.RuleAbove) is > 0 and var next ? next : lines.Count;
        return first >= 0 && end - first <= MostLines && lines[first..end].Count(IsRow) == 1;
    }

    /// <summary>Where rows stand no further apart than lines, only the wording shows that a label goes on.</summary>
    private static bool ReadsOn(ReportCell upper, ReportCell lower, bool lowerIsFragment)
    {
        if (upper.Text[^1] is '-' or ',' or '/' || upper.Text.Count(letter => letter == '(') > upper.Text.Count(letter => letter == ')'))
            return true;
        if (lowerIsFragment && lower.Text[0] == '(')
            return true;
        var (fragment, rest) = lowerIsFragment ? (lower, upper) : (upper, lower);
        var onlyNarrows = fragment.Meaning.IsKnown && fragment.Meaning.Main.All(term => term is (>= Term.Variant and <= Term.Molar) or Term.Filler) && fragment.Meaning.Main.Any(term => term != Term.Filler);
        var lacksNoun = !rest.Meaning.Main.Any(Terms.IsSubstance) && rest.Meaning.IsKnown && rest.Meaning.Main.Any(term => term is >= Term.Variant and <= Term.Reactive) && lowerIsFragment;
        return onlyNarrows || lacksNoun || (char.IsLower(lower.Text[0]) && char.IsUpper(upper.Text[0]) && !lower.Text.StartsWith("pH", StringComparison.Ordinal));
    }

    private static bool IsParagraph(ReportCell text, ReportCell more)
    {
        const double FullLineInEms = 22;
        var last = text.Words[^1];
        var reachesMargin = last.Right + (more.Words[0].Right - more.Words[0].Left) + last.Size > more.Right && last.Right - text.Left > FullLineInEms * last.Size;
        var startsAfresh = Footnotes.OpeningOf(more.Text) is not null && last.Text.EndsWith('.');
        var isNewPair = char.IsUpper(more.Text[0]) && more.Text.Contains(':', StringComparison.Ordinal) && last.Right - text.Left < 0.65 * text.Part.Frame!.Width;
        return reachesMargin && !startsAfresh && !isNewPair && Math.Abs(text.Left - more.Left) < last.Size && Math.Abs(last.Size - more.Words[0].Size) < 0.1 * last.Size;
    }

    private static ReportLine Stacked(ReportLine upper, ReportLine lower)
    {
        var stacked = upper.Cells.Select(cell => lower.Cells.FirstOrDefault(cell.Overlaps) is { } rest ? cell.Then(rest) : cell);
        var cells = stacked.Concat(lower.Cells.Where(cell => !upper.Cells.Any(cell.Overlaps)));
        return lower with { Cells = [.. cells.OrderBy(cell => cell.Left)], RuleAbove = upper.RuleAbove };
    }
}
