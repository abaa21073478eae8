using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// Parts "Organic carbon – 64 %" into a label and a figure. With a colon that is needed only where blocks stand side by
/// side.
/// </summary>
internal static partial class DashedPairs
{
    public static ReportLine Parted(ReportLine line)
    {
        if (!line.Part.IsPage || line.HasFigure || !line.Cells.All(cell => Pair().IsMatch(cell.Text)))
            return line;
        var pairs = line.Cells.Select(PairIn).OfType<ReportCell[]>().ToList();
        var areAbreast = pairs.Count > 1 && pairs.TrueForAll(pair => pair[0].Text == pairs[0][0].Text);
        var areDashed = line.Cells.All(cell => Pair().Match(cell.Text).Groups["dash"].Success);
        return pairs.Count == line.Cells.Count && (areAbreast || areDashed)
            ? line with
            {
                Cells = [.. pairs.SelectMany(pair => pair)],
            }
            : line;
    }

    private static ReportCell[]? PairIn(ReportCell cell)
    {
        var parts = Pair().Match(cell.Text).Groups;
        return
            (cell.Slice(parts["label"]), cell.Slice(parts["figure"])) is ({ } label, { IsNumber: true } figure)
            && label.Meaning is { IsLabel: true } or { IsPlain: true, Main: [LabTerm.Count or LabTerm.Other, ..] }
            ? [label, figure]
            : null;
    }

    [GeneratedRegex(@"^(?<label>\p{L}[^:–—]*)(?:(?<dash> [–—] )|: )(?<figure>[<\d][^:–—]*)$")]
    private static partial Regex Pair();
}
