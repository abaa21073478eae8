using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;

namespace Charledger.Intake.LabReports.Leftovers;

/// <summary>Goes through every number of a report, and keeps those that are neither used nor known to be something else.</summary>
internal sealed class LeftoverFinder
{
    private readonly HashSet<ReportPart> partsWithResults = [];
    private readonly HashSet<CellPosition> claimed = [];

    /// <summary>A figure that is cut out of a sentence has no exact position, so it is known by its line and digits.</summary>
    private readonly HashSet<(ReportPart, double Baseline, string Digits)> claimedInText = [];

    private LeftoverFinder(ReportContents found, IEnumerable<ReportCell> used)
    {
        foreach (var cell in used)
        {
            partsWithResults.Add(cell.Part);
            Claim(cell);
        }

        foreach (var value in found.Fields.Where(field => field.Key.Meaning.IsKnown).SelectMany(field => field.Values))
            Claim(value);
    }

    /// <param name="used">The figures that were read as results.</param>
    public static IEnumerable<Leftover> In(
        ReportContents found,
        IEnumerable<ReportCell> used,
        CancellationToken cancellation
    )
    {
        var finder = new LeftoverFinder(found, used);
        for (var at = 0; at < found.Lines.Count; at++)
        {
            cancellation.ThrowIfCancellationRequested();
            var inCells = found.Lines[at].Line.Cells.Any(finder.IsOpen)
                ? TableLeftovers.In(found.Lines[at], finder.IsOpen)
                    ?? LooseLeftovers.InCells(found.Lines, at, finder.IsOpen)
                : [];
            foreach (var figure in inCells.Concat(LooseLeftovers.InText(found.Lines[at]).Where(finder.IsOpenInText)))
            {
                if (finder.MayBeResult(figure) && !OtherFigures.Include(figure))
                    yield return figure;
            }
        }
    }

    private static (ReportPart, double, string) KeyInText(ReportCell figure) =>
        (figure.Part, figure.Position.Baseline, figure.Figure?.Digits.TrimStart('<', '>', '≤', '≥', ' ') ?? "");

    private void Claim(ReportCell cell)
    {
        claimed.Add(cell.Position);
        claimedInText.Add(KeyInText(cell));
    }

    private bool IsOpen(ReportCell cell) => cell.IsNumber && !claimed.Contains(cell.Position);

    private bool IsOpenInText(Leftover figure) => !claimedInText.Contains(KeyInText(figure.Cell));

    /// <summary>
    /// A bare whole number counts or names something, unless it has a label among results. On a page without results,
    /// only what has a unit is looked at.
    /// </summary>
    private bool MayBeResult(Leftover figure)
    {
        var seen = figure.As(default);
        if (seen.Own.Concat(seen.Column).Any(meaning => meaning.Unit is not null))
            return true;
        var isAmongResults = partsWithResults.Count == 0 || partsWithResults.Contains(figure.Cell.Part);
        var isTabled = figure is { Label: not null, Column.Length: > 0, IsSetAsResult: true };
        return isAmongResults && (isTabled || !figure.Cell.Figure!.IsWhole);
    }
}
