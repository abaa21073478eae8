using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// Reads results that stand under no header: a label with its figure beside it, or both in running text.
/// </summary>
internal sealed partial class LooseResults(ReportContext context, ReportContents found)
{
    public void Read(ReportLine line)
    {
        var cells = line.Cells;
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
        return cell.Meaning.Qualifies || cell.Text[0] is '(' or '[' or '±' || isMethodOrLimit;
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
        if (!text.Text.Any(char.IsAsciiDigit))
            return;
        if (context.IsAboutReflectance && ListOfReadings().IsMatch(text.Text))
        {
            ReadListOfReadings(text);
        }
        else if (
            context.IsAboutReflectance
            || text.Text.AsSpan().ContainsAny(':', '=')
            || text.Meaning.All.Any(LabTerms.IsSubstance)
        )
        {
            ReadStatements(text);
        }
    }

    private void ReadListOfReadings(ReportCell text)
    {
        foreach (var cell in Reading().Matches(text.Text).Select(match => text.Slice(match)!))
            found.Observations.Add(new(Analyte.Reflectance, cell, cell, context.Sample, context.Section) { Own = [] });
    }

    private void ReadStatements(ReportCell text)
    {
        var clauses = RunningText.Clauses(text).ToList();
        var (ofList, listEnd) = OpeningOfList(text);
        var start = 0;
        foreach (var clause in clauses)
        {
            var statements = StatedResults.In(clause).ToList();
            if (statements.Count == 0 && clauses.Count > 1)
                found.Notes.Add(clause);

            // "On a dry basis, carbon is 78 % and ash 9 %."
            var opening = statements.Count > 0 ? OpeningOf(clause) : Meaning.None;
            start = Math.Max(start, text.Text.IndexOf(clause.Text, start, StringComparison.Ordinal));
            foreach (var (label, value, isClear, isKeyed) in statements)
            {
                Add(label, value, [value.Figure!.Suffix], seen =>
                    seen with
                    {
                        Column = [opening, start < listEnd ? ofList : Meaning.None],
                        HasRivals = !isClear,
                        IsInSentence = !isKeyed,
                    }
                );
            }
        }
    }

    /// <summary>The unit and basis that a clause states before any analyte or figure.</summary>
    private static Meaning OpeningOf(ReportCell clause)
    {
        var first = RunningText.Members(clause).First();
        var lead =
            first.Meaning.IsQualifier || first.Text.AsSpan().IndexOfAnyInRange('0', '9') is not (> 0 and var digit)
                ? first
                : first.Slice(0, digit);
        return lead?.Meaning is { IsQualifier: true } opening && (lead == first || !opening.Has(LabTerm.Is))
            ? opening
            : Meaning.None;
    }

    /// <summary>
    /// What "Metals in mg/kg dry: lead 14; zinc 168." says of the whole list, and where its sentence ends.
    /// </summary>
    private static (Meaning Opening, int End) OpeningOfList(ReportCell text)
    {
        var colon = text.Text.IndexOf(": ", StringComparison.Ordinal);
        if (colon <= 0 || text.Slice(0, colon)?.Meaning is not { IsQualifier: true } opening)
            return (Meaning.None, 0);
        var stop = text.Text.IndexOf(". ", colon, StringComparison.Ordinal);
        return (opening, stop > 0 ? stop : text.Text.Length);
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
