using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// Sets blocks that stand side by side, each with the same analytes for another sample, one below the other.
/// </summary>
internal static class BlocksAbreast
{
    /// <summary>In ems or rows, the gap that is left between two blocks.</summary>
    private const double Apart = 5;

    public static List<ReportLine> Stacked(List<ReportLine> lines)
    {
        var (stacked, done, shift) = (new List<ReportLine>(lines.Count), 0, 0.0);
        for (var at = 0; at < lines.Count; at++)
        {
            if (CutsOf(lines[at]) is not [_, ..] cuts)
                continue;
            var (first, end) = Extent(lines, at, done, cuts);
            if (lines[at..end].Count(line => lines[at].HasNumber ? CutsOf(line).Count > 0 : FillsEach(line, cuts)) < 2)
                continue;
            var blocks = Stacked(lines[first..end], cuts);
            stacked.AddRange(Lowered([.. lines[done..first], .. blocks], shift));
            shift += blocks[^1].Baseline - lines[end - 1].Baseline + (Apart * lines[at].Size);
            (done, at) = (end, end - 1);
        }

        return done == 0 ? lines : [.. stacked, .. Lowered(lines[done..], shift)];
    }

    private static IEnumerable<ReportLine> Lowered(List<ReportLine> lines, double shift) =>
        lines.Select(line => line with { Baseline = line.Baseline + shift });

    /// <summary>
    /// Where a row begins again with the analyte that it opens with, or a header with its key for samples.
    /// </summary>
    private static List<double> CutsOf(ReportLine line)
    {
        if (line.Cells is not [{ Figure: null } opening, _, _, _, ..])
            return [];
        var opensBlock = line.HasNumber
            ? opening.Meaning.IsLabel
            : opening.Meaning.Field?.IsAnySampleId() == true && line.Cells.Any(cell => cell.Meaning.IsLabel);
        if (!opensBlock)
            return [];
        var margin = line.Part.IsPage ? line.Size : 0;
        var firstBlock = line.HasNumber ? line.Cells.TakeWhile(cell => !cell.IsNumber).Count() + 1 : 2;
        return
        [
            .. line
                .Cells.SkipLast(1)
                .Skip(firstBlock)
                .Where(cell => cell.Text == opening.Text)
                .Select(cell => cell.Left - margin),
        ];
    }

    /// <summary>
    /// The lines around a row that keep to its blocks. Above it, they end at one that leaves a block empty.
    /// </summary>
    private static (int First, int End) Extent(List<ReportLine> lines, int row, int free, List<double> cuts)
    {
        var (first, end) = (row, row + 1);
        while (
            first > 0
            && FillsEach(lines[first - 1], cuts)
            && !lines[first - 1].HasDecimals
            && lines[first].Below(lines[first - 1]) < Apart
        )
        {
            first--;
        }

        for (var at = end; at < lines.Count && lines[at].Below(lines[at - 1]) < Apart; at++)
        {
            if (lines[at].HasNumber && !Straddles(lines[at], cuts))
                end = at + 1;
            else if (lines[at].Cells.Count > 1)
                break;
        }

        return (first, end);
    }

    private static bool Straddles(ReportLine line, List<double> cuts) =>
        line.Cells.Any(cell => cuts.Exists(cut => cell.Left < cut && cut < cell.Right));

    private static bool FillsEach(ReportLine line, List<double> cuts) =>
        !Straddles(line, cuts) && line.Cells.Select(cell => BlockOf(cell, cuts)).Distinct().Count() > cuts.Count;

    private static int BlockOf(ReportCell cell, List<double> cuts) => cuts.Count(cut => cut <= cell.Left);

    /// <summary>A heading that stands alone between the rows is every block's.</summary>
    private static List<ReportLine> Stacked(List<ReportLine> lines, List<double> cuts)
    {
        var height = lines[^1].Baseline - lines[0].Baseline + (Apart * lines[0].Size);
        return
        [
            .. from block in Enumerable.Range(0, cuts.Count + 1)
            from line in lines
            let cells = line.Cells.Count == 1 ? line.Cells : [.. line.Cells.Where(cell => BlockOf(cell, cuts) == block)]
            where cells.Count > 0
            select line with
            {
                Cells = cells,
                Baseline = line.Baseline + (block * height),
            },
        ];
    }
}
