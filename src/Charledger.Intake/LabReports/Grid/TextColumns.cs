namespace Charledger.Intake.LabReports.Grid;

/// <summary>Puts running text that is set in two columns into the order in which it is read.</summary>
internal static class TextColumns
{
    private const int FewestWords = 6;
    private const int FewestLines = 3;

    public static List<ReportLine> InOrder(List<ReportLine> lines)
    {
        var rights = lines
            .Where(line => line.Cells is [var left, var right] && IsRunning(left) && IsRunning(right))
            .ToList();
        if (rights.Count < FewestLines)
            return lines;
        var gutter = rights.Min(line => line.Cells[1].Left) - rights[0].Size / 2;
        var (first, last) = (lines.IndexOf(rights[0]), lines.IndexOf(rights[^1]));
        if (
            !lines[first..last].TrueForAll(KeepsToColumns)
            || !rights.TrueForAll(KeepsToColumns)
            || !rights.Exists(line => char.IsLower(line.Cells[0].Text[0]))
        )
        {
            return lines;
        }
        while (first > 0 && lines[first - 1].Cells.Count == 2 && KeepsToColumns(lines[first - 1]))
            first--;
        while (last + 1 < lines.Count && KeepsToColumns(lines[last + 1]))
            last++;

        var set = lines[first..(last + 1)];
        var height = set[^1].Baseline - set[0].Baseline + (2 * set[0].Size);
        var following = Side(set, cell => cell.Left > gutter).Concat(lines[(last + 1)..]);
        return
        [
            .. lines[..first],
            .. Side(set, cell => cell.Left <= gutter),
            .. following.Select(line => line with { Baseline = line.Baseline + height }),
        ];

        bool KeepsToColumns(ReportLine line) =>
            line.Cells.All(cell => cell.Right <= gutter || cell.Left > gutter)
            && line.Cells.CountBy(cell => cell.Left > gutter).All(side => side.Value == 1)
            && !line.HasNumber;
    }

    private static bool IsRunning(ReportCell cell) => cell is { Figure: null, Box: null, Words.Count: >= FewestWords };

    private static IEnumerable<ReportLine> Side(List<ReportLine> lines, Func<ReportCell, bool> isOnIt) =>
        lines.Where(line => line.Cells.Any(isOnIt)).Select(line => line with { Cells = [.. line.Cells.Where(isOnIt)] });
}
