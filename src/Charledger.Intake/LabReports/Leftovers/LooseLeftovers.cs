using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Leftovers;

/// <summary>Labels the numbers that stand in cells of their own, but in no table.</summary>
internal static class LooseLeftovers
{
    private const int MostLinesToHeading = 40;

    public static bool Qualifies(ReportCell cell) => cell is { Figure: null, Meaning.Qualifies: true };

    public static IEnumerable<Leftover> InCells(List<ScannedLine> lines, int at, Func<ReportCell, bool> isOpen)
    {
        var (line, cells) = (lines[at], lines[at].Line.Cells);
        foreach (var (nth, cell) in cells.Index().Where(each => isOpen(each.Item)))
        {
            var before = LabelBefore(cell, line.Line);
            var opensWithName = before is null || (before == cells[0] && before.Meaning.IsCode);
            var label = opensWithName ? LabelAfter(cell, line.Line) ?? HeadingAbove(cell, lines, at) ?? before : before;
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

    /// <summary>A summary may put each figure first, and then say what it is.</summary>
    private static ReportCell? LabelAfter(ReportCell figure, ReportLine line) =>
        line.Cells is [var first, { Figure: null, Meaning.IsQualifier: false } words] && first == figure ? words : null;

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
}
