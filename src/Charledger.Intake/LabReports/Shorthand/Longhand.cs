using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// Writes out what a report leaves to the eye, so that the later stages meet only plain lines in the order of reading.
/// </summary>
internal static class Longhand
{
    public static ReportGrid Of(ReportGrid grid)
    {
        var legend = new Legend(grid.Lines);
        return grid with { Lines = Of(grid.Lines), AsWritten = grid.AsWritten is { } written ? Of(written) : null };

        List<ReportLine> Of(IReadOnlyList<ReportLine> lines) =>
            [.. lines.GroupBy(line => line.Part).SelectMany(part => OfPart(part, legend, grid.Delimiter))];
    }

    private static List<ReportLine> OfPart(IEnumerable<ReportLine> lines, Legend legend, char? delimiter)
    {
        var plain = lines
            .Select(line => TypedLines.Parted(TypedLines.Mended(line, delimiter)))
            .Select(FootnotesAbreast.Joined)
            .Select(TickBoxes.Chosen)
            .Where(line => line.Cells.Count > 0)
            .Select(legend.WrittenOut)
            .Select(PercentFirst.Turned)
            .Select(DashedPairs.Parted)
            .SelectMany(Slashes.Parted);
        return BlocksAbreast.Stacked(Dittos.Filled(LabelsApart.Joined(BrokenSentences.Joined(plain))));
    }
}
