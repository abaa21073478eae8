using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>Makes one line again of a page's table rows and paragraphs whose text wrapped.</summary>
internal sealed class WrappedRows
{
    /// <summary>In ems, the most that two lines of one cell stand apart.</summary>
    private const double Leading = 1.55;
    private const double ClearlyCloser = 0.9;
    private const int MostLinesInRow = 4;

    private readonly List<ReportLine> lines;

    /// <summary>The usual distance between two rows of figures, or zero where there is none to go by.</summary>
    private readonly double pitch;

    private WrappedRows(List<ReportLine> lines)
    {
        this.lines = lines;
        var gaps = lines
            .Zip(lines.Skip(1))
            .Where(pair => IsRow(pair.First) && IsRow(pair.Second))
            .Select(pair => pair.Second.Below(pair.First))
            .Order()
            .ToList();
        pitch = gaps.ElementAtOrDefault(gaps.Count / 2);
    }

    public static IEnumerable<ReportLine> Unwrap(List<ReportLine> lines)
    {
        lines = TextColumns.InOrder(lines);
        for (var at = 1; at < lines.Count; at++)
            (lines[at - 1], lines[at]) = WithWholeThresholds(lines[at - 1], lines[at]);
        var page = new WrappedRows(lines);
        for (var at = 0; at < lines.Count; )
        {
            if (TallRow.At(lines, at) is var (tall, length))
            {
                yield return tall;
                at += length;
                continue;
            }

            if (at + 2 < lines.Count && Straddled(lines[at], lines[at + 1], lines[at + 2]) is { } whole)
            {
                yield return whole;
                at += 3;
                continue;
            }

            var row = lines[at++];
            while (at < lines.Count && page.GoesOn(row, at))
                row = Stacked(row, lines[at++]);
            yield return row;
        }
    }

    /// <summary>The "2 %" of a heading that wraps after "Ro ≥" is no figure of the line that it lands in.</summary>
    private static (ReportLine Upper, ReportLine Lower) WithWholeThresholds(ReportLine upper, ReportLine lower)
    {
        if (upper.Cells.FirstOrDefault(cell => cell.Text is [_, .., '≥' or '>' or '<' or '=']) is not { } broken)
            return (upper, lower);
        var isRowOfFigures = lower.HasDecimals && lower.Cells.Count(cell => cell.IsNumber) > 1;
        if (lower.Below(upper) > Leading || isRowOfFigures)
            return (upper, lower);
        if (lower.Cells.FirstOrDefault(broken.Overlaps) is not { IsNumber: true, Text: ['2', ..] } rest)
            return (upper, lower);

        // The whole heading goes where it leaves neither line empty.
        var whole = broken.Then(rest);
        if (upper.Cells.Count > 1)
        {
            var mended = lower with { Cells = [.. lower.Cells.Select(cell => cell == rest ? whole : cell)] };
            return (Without(upper, broken), mended);
        }

        return lower.Cells.Count > 1 ? (upper with { Cells = [whole] }, Without(lower, rest)) : (upper, lower);

        static ReportLine Without(ReportLine line, ReportCell gone) =>
            line with
            {
                Cells = [.. line.Cells.Where(cell => cell != gone)],
            };
    }

    private static bool IsRow(ReportLine line) => line.Cells.Count > 1 && line.HasFigure;

    /// <summary>Cells of two lines, centred on their row, stand half a line above and below its other cells.</summary>
    private static ReportLine? Straddled(ReportLine above, ReportLine middle, ReportLine below)
    {
        var isRuledApart = middle.RuleAbove || below.RuleAbove;
        var isOffCentre = Math.Abs(below.Below(middle) - middle.Below(above)) > 0.35;
        if (below.Below(above) > Leading || isRuledApart || isOffCentre)
            return null;

        var paired =
            above.Cells.Count == below.Cells.Count
            && above.Cells.Zip(below.Cells).All(pair => pair.First.Overlaps(pair.Second));
        if (!paired || above.Cells.Concat(below.Cells).Any(cell => middle.Cells.Any(cell.Overlaps)))
            return null;
        var stacked = above.Cells.Zip(below.Cells, (upper, lower) => upper.Then(lower));
        return middle with
        {
            Cells = [.. middle.Cells.Concat(stacked).OrderBy(cell => cell.Left)],
            RuleAbove = above.RuleAbove,
        };
    }

    private static ReportLine Stacked(ReportLine upper, ReportLine lower)
    {
        var stacked = upper.Cells.Select(cell =>
            lower.Cells.FirstOrDefault(cell.Overlaps) is { } rest ? cell.Then(rest) : cell
        );
        var cells = stacked.Concat(lower.Cells.Where(cell => !upper.Cells.Any(cell.Overlaps)));
        return lower with { Cells = [.. cells.OrderBy(cell => cell.Left)], RuleAbove = upper.RuleAbove };
    }

    private static bool LineUp(ReportLine upper, ReportLine lower) =>
        lower.Cells.All(cell => upper.Cells.Count(cell.Overlaps) <= 1)
        && upper.Cells.All(cell => lower.Cells.Count(cell.Overlaps) <= 1);

    /// <summary>What wraps is text: it has no number or key of its own, and stands under no figure.</summary>
    private static bool CanBeFragment(ReportLine fragment, ReportLine full)
    {
        var isShorter = fragment.Cells.Count < full.Cells.Count || full.Cells.Count == 1;
        var first = fragment.Cells[0];
        if (fragment.HasNumber || !isShorter)
            return false;
        var hasOwnKey = first.Meaning.Analyte is null && first.Text.Contains(": ", StringComparison.Ordinal);
        return !hasOwnKey
            && !fragment.Cells.Any(cell =>
                cell.Text[0] != '±' && full.Cells.Any(other => other.Figure is not null && other.Overlaps(cell))
            );
    }

    private static bool IsInOneBox(ReportCell cell, ReportLine line) =>
        cell.Box is not null && line.Cells.Any(other => other.Box == cell.Box);

    /// <summary>Whether a cell stands above or below the value of a key such as "Sample ID".</summary>
    private static bool IsPartOfName(ReportCell cell, ReportLine line) =>
        !cell.Meaning.IsPlain
        && line.Cells[0].Meaning.Field?.NamesSample() == true
        && line.Cells.Skip(1).Any(name => name.Overlaps(cell) && !name.Meaning.IsPlain);

    /// <summary>"Laboratory" above "sample number".</summary>
    private static bool IsPartOfKey(ReportCell cell, ReportCell key, bool isBelow, bool isCloser)
    {
        var (upper, lower) = isBelow ? (key, cell) : (cell, key);
        var mayGoOn = !upper.IsKey && (isCloser || char.IsLower(lower.Text[0]));
        return cell.Overlaps(key) && mayGoOn && upper.Then(lower).Meaning.Field?.IsAnySampleId() == true;
    }

    /// <summary>Where rows stand no further apart than lines, only the wording shows that a label goes on.</summary>
    private static bool ReadsOn(ReportCell upper, ReportCell lower, bool lowerIsFragment)
    {
        var breaksOff = upper.Text[^1] is '-' or ',' or '/' || upper.Text.Count('(') > upper.Text.Count(')');
        var canOnlyEnd = (lowerIsFragment && lower.Text[0] == '(') || IsOnlyCondition(lower);
        if (breaksOff || canOnlyEnd)
            return true;

        var lacksNoun = IsOnlyAdjectives(upper.Meaning) || (lowerIsFragment && IsOnlyAdjectives(lower.Meaning));
        var opensInLowerCase =
            lower.Text is [var first, var second, ..] && char.IsLower(first) && !char.IsUpper(second);
        return lacksNoun || (char.IsUpper(upper.Text[0]) && opensInLowerCase);
    }

    /// <summary>"550 °C" can only end a label.</summary>
    private static bool IsOnlyCondition(ReportCell cell) =>
        cell.Text.EndsWith("°C", StringComparison.Ordinal) && cell.Meaning is { All: [], UnknownWords: 0 };

    private static bool IsOnlyAdjectives(Meaning label) =>
        label.IsKnown
        && label.Main.All(term => term.IsAdjective() || term == LabTerm.Filler)
        && label.Main.Any(term => term != LabTerm.Filler);

    private static bool IsParagraph(ReportCell text, ReportCell more)
    {
        const double FullLineInEms = 22;
        const double FullLineOfPage = 0.65;
        var (last, next) = (text.Words[^1], more.Words[0]);
        var leftNoRoom =
            last.Right + (next.Right - next.Left) + last.Size > more.Right
            && last.Right - text.Left > FullLineInEms * last.Size;
        var isNewFootnote = last.Text.EndsWith('.') && Footnotes.OpeningOf(more.Text) is not null;
        var isNewKey =
            char.IsUpper(more.Text[0])
            && more.Text.Contains(':', StringComparison.Ordinal)
            && last.Right - text.Left < FullLineOfPage * text.Part.Frame!.Width;
        var endsInName =
            char.IsUpper(more.Text[0])
            && text.Words is [.., { Text: [.., ':'] }, var name]
            && name.Text.Any(char.IsAsciiDigit);
        var isBullet = more.Text is ['-' or '–' or '•' or '*' or '>', ' ', ..] && text.Text[0] == more.Text[0];
        var beginsAfresh = isBullet || isNewFootnote || isNewKey || endsInName;
        return leftNoRoom && !beginsAfresh && Math.Abs(text.Left - more.Left) < last.Size;
    }

    /// <param name="row">What has been gathered down to the line before <paramref name="next"/>.</param>
    private bool GoesOn(ReportLine row, int next)
    {
        var (above, below) = (lines[next - 1], lines[next]);
        if (below.RuleAbove || GapAbove(next) > Leading || !LineUp(row, below))
            return false;
        var isSameSize = Math.Abs(above.Cells[0].Words[0].Size - below.Cells[0].Words[0].Size) < 0.1 * below.Size;
        if (isSameSize && (row.Cells, below.Cells) is ([var text], [var more]) && IsParagraph(text, more))
            return true;
        var lowerIsFragment = IsRow(row) || (!IsRow(below) && row.Cells.Count > below.Cells.Count);
        var (full, fragment) = lowerIsFragment ? (row, below) : (below, row);
        if (fragment.Size > 1.1 * full.Size || !CanBeFragment(fragment, full))
            return false;

        if (!IsRow(full) && !LeadsToRow(next))
        {
            return full.Cells.Count > 1
                && fragment.Cells.All(cell => GoesOnWithoutFigures(cell, full, next, lowerIsFragment));
        }

        if (IsCloserThanRows(next, lowerIsFragment))
            return true;
        var breaksAtSlash = row.Cells.Any(cell => cell.Text is [_, .., '/'] && below.Cells.Any(cell.Overlaps));
        var sharesBox = fragment.Cells.All(cell => IsInOneBox(cell, full)) && IsOnlyRowInBox(next);
        var labelReadsOn =
            row.Cells[0].Overlaps(below.Cells[0]) && ReadsOn(row.Cells[0], below.Cells[0], lowerIsFragment);
        return breaksAtSlash || sharesBox || labelReadsOn;
    }

    /// <summary>A label of three lines may have its figures on the last.</summary>
    private bool LeadsToRow(int at)
    {
        if (at + 1 >= lines.Count || lines[at].Cells[0].Text.Contains(": ", StringComparison.Ordinal))
            return false;
        return IsRow(lines[at + 1]) && !lines[at + 1].RuleAbove && GapAbove(at + 1) < ClearlyCloser * pitch;
    }

    /// <summary>
    /// Where every row wraps, no two rows of figures are neighbours, so the fragment's other gap is the measure.
    /// </summary>
    private bool IsCloserThanRows(int next, bool lowerIsFragment)
    {
        var otherGap = GapAbove(lowerIsFragment ? next + 1 : next - 1);
        return GapAbove(next) < ClearlyCloser * (pitch > 0 || next + 1 == lines.Count ? pitch : otherGap);
    }

    /// <summary>Among keys and headings, there are no rows of figures to measure by.</summary>
    private bool GoesOnWithoutFigures(ReportCell cell, ReportLine full, int next, bool isBelow)
    {
        var isCloser = GapAbove(next) < ClearlyCloser * GapAbove(isBelow ? next + 1 : next - 1);
        var beside = full.Cells.FirstOrDefault(cell.Overlaps);
        var endsMidWord = (isBelow ? beside : cell)?.Text is [_, .., '-' or '_'];
        var isSignOfThreshold =
            isBelow
            && lines[next].Cells is [{ Text: "%" }]
            && beside?.Meaning.Main is [.., LabTerm.AtLeastTwo or LabTerm.BelowTwo];
        var completesWord = beside is not null && (endsMidWord || isSignOfThreshold);
        var completesName = isCloser && IsPartOfName(cell, full);
        var sharesBox = isBelow && IsInOneBox(cell, full);
        if (completesWord || completesName || sharesBox)
            return true;
        return IsPartOfKey(cell, full.Cells[0], isBelow, isCloser);
    }

    private double GapAbove(int at) =>
        at > 0 && at < lines.Count ? lines[at].Below(lines[at - 1]) : double.PositiveInfinity;

    /// <summary>
    /// Whether rules above and below enclose this line with a few others, of which only one has figures.
    /// </summary>
    private bool IsOnlyRowInBox(int at)
    {
        var first = lines.FindLastIndex(at, line => line.RuleAbove);
        var end = lines.FindIndex(at, line => line.RuleAbove) is > 0 and var next ? next : lines.Count;
        return first >= 0 && end - first <= MostLinesInRow && lines[first..end].Count(IsRow) == 1;
    }
}
