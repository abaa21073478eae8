using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Prose;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Leftovers;

/// <summary>
/// Goes through every number of a report, and keeps those that are neither used nor known to be something else.
/// </summary>
internal sealed class LeftoverFinder
{
    private readonly ReportContents found;
    private readonly HashSet<ReportCell> used;
    private readonly HashSet<ReportPart> partsWithResults;

    /// <summary>A figure that was given a sign is another cell in the same position.</summary>
    private readonly Lazy<HashSet<CellPosition>> taken;

    /// <param name="used">The figures that were read as results.</param>
    public LeftoverFinder(ReportContents found, IEnumerable<ReportCell> used)
    {
        (this.found, this.used) = (found, [.. used]);
        partsWithResults = [.. this.used.Select(cell => cell.Part)];
        var ofFields = found.Fields.Where(field => field.Key.Meaning.IsKnown).SelectMany(field => field.Values);
        taken = new(() => [.. this.used.Concat(ofFields).Select(cell => cell.Position)]);
    }

    public IEnumerable<Leftover> Find() =>
        InCells().Concat(InText()).Where(figure => MayBeResult(figure) && !OtherFigures.Include(figure));

    private IEnumerable<Leftover> InCells()
    {
        foreach (var (at, line) in found.Lines.Index().Where(each => each.Item.Line.Cells.Any(IsOpen)))
        {
            foreach (var figure in TableLeftovers.In(line, IsOpen) ?? LooseLeftovers.InCells(found.Lines, at, IsOpen))
                yield return figure;
        }
    }

    /// <summary>A number with no unit that no word ties to a label is that of a section or a version.</summary>
    private IEnumerable<Leftover> InText() =>
        from statement in found.Statements
        let figure = statement.Figure
        where
            figure.Standing != Standing.Aside
            && !used.Contains(figure.Value)
            && (figure.IsTied || figure.Said.Unit is not null)
        select new Leftover(figure.Value, figure.Label, statement.Sample, statement.Section)
        {
            Said = figure.Said,
            Column = figure.Shared == Meaning.None ? [] : [figure.Shared],
            IsSetAsResult = figure.IsTied,
        };

    private bool IsOpen(ReportCell cell) =>
        cell.IsNumber && !used.Contains(cell) && !taken.Value.Contains(cell.Position);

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
