using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Prose;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// Reads results that stand under no header: a label with its figure beside it, or both in running text.
/// </summary>
internal sealed partial class LooseResults(ReportContext context, ReportContents found)
{
    public void Read(ReportLine line)
    {
        // What follows the name of a control is the control's.
        var cells = line
            .Cells.TakeWhile(cell =>
                cell != line.Cells[0]
                || line.Cells.Count == 1
                || cell.IsSentence
                || !cell.Meaning.Main.Contains(LabTerm.QualityControl)
            )
            .ToList();
        if (
            cells is [{ IsNumber: true } figure, .. var between, { Meaning.IsLabel: true } last]
            && between.TrueForAll(IsAnnotation)
            && cells.Exists(HasUnit)
        )
        {
            cells = [last, figure, .. between];
        }
        for (var at = 0; at < cells.Count; at++)
        {
            if (cells[at].Figure is not null)
                continue;
            var rest = OwnedBy(cells.Skip(at + 1));
            var figures = rest.FindAll(cell => cell.IsNumber || cell.Figure?.IsNotDetected == true);
            if (figures.Count > 0 && MayLabelNextCell(cells[at]))
            {
                ReadBeside(cells[at], figures, rest);
                at += rest.Count;
            }
            else if (cells[at] is { IsKey: true, Meaning.IsLabel: true } && at + 1 < cells.Count)
            {
                ReadText(cells[at].Then(cells[++at]));
            }
            else
            {
                ReadText(rest is [{ Meaning.IsQualifier: true } unit, ..] ? cells[at].Then(unit) : cells[at]);
            }
        }
    }

    private static bool HasUnit(ReportCell cell) => (cell.Figure?.Suffix ?? cell.Meaning).Unit is not null;

    /// <summary>The figures that follow a label, with their units and notes.</summary>
    private static List<ReportCell> OwnedBy(IEnumerable<ReportCell> following)
    {
        var rest = following.TakeWhile(cell => cell.Figure is not null || IsAnnotation(cell)).ToList();
        var first = rest.FindIndex(cell => cell.IsNumber);
        if (first < 0)
            return rest;

        // In "Mean | 2.7 | SD | 0.6" the second figure has its own label.
        var end = rest.FindIndex(first, IsOtherLabel);
        return end > 0 && rest.ElementAtOrDefault(end + 1)?.IsNumber == true ? rest[..end] : rest;
    }

    /// <summary>A cell with a colon in it has its own value, unless it is a ratio such as "H: C".</summary>
    private static bool MayLabelNextCell(ReportCell cell)
    {
        var isRatio = cell.Meaning.IsPlain && cell.Meaning.Analyte?.IsRatio() == true;
        return cell.IsKey || isRatio || !cell.Text.Contains(": ", StringComparison.Ordinal);
    }

    private static bool IsAnnotation(ReportCell cell)
    {
        if (cell.IsKey)
            return false;
        var isMethodOrLimit =
            cell.Meaning.Main is [LabTerm.Citation or LabTerm.Limit or LabTerm.Statistic, ..]
            || cell.Text.StartsWith("EN ", StringComparison.Ordinal);
        return cell.Meaning.Qualifies || cell.Text is ['(' or '[' or '±', ..] or "=" or "→" || isMethodOrLimit;
    }

    private static bool IsOtherLabel(ReportCell cell) =>
        cell is { Figure: null, Meaning: { StrayTokens: 0, Main: [LabTerm.Limit or LabTerm.Statistic, ..] } };

    private static IEnumerable<Meaning> Qualifiers(IEnumerable<ReportCell> cells) =>
        cells
            .TakeWhile(cell => !cell.IsNumber)
            .Where(cell => cell.Figure is null && cell.Meaning.Qualifies)
            .Select(cell => cell.Meaning);

    /// <summary>
    /// A figure's unit follows it, or stands before all the figures. Several figures must differ in their basis.
    /// </summary>
    private void ReadBeside(ReportCell label, List<ReportCell> figures, List<ReportCell> rest)
    {
        var said = figures.ConvertAll(figure =>
            Qualifiers(rest.Skip(rest.IndexOf(figure) + 1))
                .Concat(Qualifiers(rest))
                .Prepend(figure.Figure!.Suffix)
                .ToArray()
        );
        var hasRivals =
            figures.Count > 1
            && said.Select(meanings => meanings.NearestBasis()).OfType<LabTerm>().Distinct().Count() < figures.Count;
        var method = MethodNames.CitedIn(rest.Select(cell => cell.Text));
        foreach (var (figure, meanings) in figures.Zip(said))
            Add(label, figure, meanings, seen => seen with { HasRivals = hasRivals, Method = method });
    }

    private void ReadText(ReportCell text)
    {
        var mayHoldFigure =
            text.Text.Any(char.IsAsciiDigit)
            && (
                context.IsAboutReflectance
                || PieceCutter.HasMeasure(text.Text)
                || text.Meaning.All.Any(LabTerms.IsSubstance)
            );
        if (!mayHoldFigure)
            Hear(text);
        else if (context.IsAboutReflectance && ListOfReadings().IsMatch(text.Text))
            ReadListOfReadings(text);
        else
            ReadStatements(text);
    }

    private void Hear(ReportCell text)
    {
        if (context.Hear(text) is { } mention)
            found.Fields.Add(mention);
    }

    private void ReadListOfReadings(ReportCell text)
    {
        foreach (var cell in Reading().Matches(text.Text).Select(match => text.Slice(match)!))
            found.Observations.Add(new(Analyte.Reflectance, cell, cell, context.Sample, context.Section) { Own = [] });
    }

    private void ReadStatements(ReportCell text)
    {
        foreach (var (clause, figures) in new StatedResults(context.SpokenOf).In(text))
        {
            var before = found.Observations.Count;
            figures.ForEach(ReadStatement);
            if (found.Observations.Count == before && clause != text)
                found.Notes.Add(clause);
            Hear(clause);
        }
    }

    private void ReadStatement(StatedResult figure)
    {
        var sample = context.SampleAmong(figure.Owners);
        found.Statements.Add((figure, sample, context.Section));
        if (figure is not { Label: { } label, Standing: Standing.Stated or Standing.Unclear })
            return;
        Add(label, figure.Value, [figure.Value.Figure!.Suffix, figure.Said], seen =>
            seen with
            {
                Sample = sample,
                Column = [figure.Shared],
                HasRivals = figure.Standing == Standing.Unclear || figure.Owners.Count > 1,
                IsInSentence = !figure.IsKeyed,
                IsMean = seen.IsMean || figure.Said.Has(LabTerm.Mean),
            }
        );
    }

    private void Add(ReportCell label, ReportCell figure, Meaning[] said, Func<Observation, Observation> completed)
    {
        if (Labels.AnalyteOf(label, context) is not { } analyte)
            return;

        // "% dry" alone is a basis. "% solids" and "dry matter is" name an analyte.
        if (label.Meaning.IsQualifier && !label.Text.StartsWith('%') && label.Meaning.Main is not [.., LabTerm.Is])
            return;

        // "Ash Creek Ltd | 2603118", or the "PB | 2291" of a code.
        var mayBeName =
            !label.Meaning.IsKnown || analyte.IsPollutantSum() || (analyte.IsContaminant() && label.Text.Length == 2);
        if (mayBeName && figure.Figure!.IsWhole && (said.NearestUnit() ?? label.Meaning.Unit) is null)
            return;

        found.Observations.Add(
            completed(
                new(analyte, figure, label, context.Sample, context.Section)
                {
                    Own = [.. said, label.Meaning],
                    IsMean = label.Meaning.Has(LabTerm.Mean),
                }
            )
        );
        context.NoteResult(analyte);
    }

    [GeneratedRegex(@"^(?:\d{1,2}[.,]\d+[,;] ){2,}\d{1,2}[.,]\d+[,;.]?$")]
    private static partial Regex ListOfReadings();

    [GeneratedRegex(@"\d+[.,]\d+")]
    private static partial Regex Reading();
}
