using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// Gives each figure its own row where a cell has several: "C / H / N" beside "70 / 2 / 0.5", or "70 % dry / 63 % as
/// received". Figures that nothing tells apart stay together, and so are held.
/// </summary>
internal static class Slashes
{
    private static readonly string[] Marks = [" / ", "; ", "/"];

    public static IEnumerable<ReportLine> Parted(ReportLine line)
    {
        if (line.Cells is not [{ Figure: null } label, _, ..] || line.HasDecimals)
            return [line];
        var cell = line
            .Cells.Skip(1)
            .FirstOrDefault(each =>
                each.Figure is null && char.IsAsciiDigit(each.Text[0]) && each.Text.AsSpan().ContainsAny('/', ';')
            );
        if (
            cell is null
            || PartsOf(cell, part => part.IsNumber) is not { } figures
            || LabelsOf(label, figures) is not { } labels
        )
        {
            return [line];
        }
        return WithSharedUnit(figures, labels)
            .Zip(labels, (figure, name) =>
                line with
                {
                    Cells = [name, .. line.Cells.Skip(1).Select(each => each == cell ? figure : each)],
                }
            );
    }

    /// <summary>In "21 / 153 mg/kg" the unit is of both, if it suits the analytes of both.</summary>
    private static List<ReportCell> WithSharedUnit(List<ReportCell> figures, List<ReportCell> labels)
    {
        var (last, others) = (figures[^1], figures[..^1]);
        var isShared =
            last.Figure!.Suffix.Unit is { } unit
            && others.TrueForAll(figure => figure.Figure!.Suffix.All is [])
            && labels.TrueForAll(label =>
                label.Meaning.Unit is null && label.Meaning.Analyte?.IsUsuallyIn(unit) != false
            )
            && last.Text.StartsWith(last.Figure.Digits, StringComparison.Ordinal);
        return isShared
            ? [.. others.Select(figure => figure.Reworded(figure.Text + last.Text[last.Figure.Digits.Length..])), last]
            : figures;
    }

    private static List<ReportCell>? LabelsOf(ReportCell label, List<ReportCell> figures)
    {
        if (
            figures.Select(figure => figure.Figure!.Suffix.AsBasis).OfType<LabTerm>().Distinct().Count()
            == figures.Count
        )
        {
            return label.Meaning.IsLabel ? figures.ConvertAll(_ => label) : null;
        }

        // What stands in brackets after the last label is said of all.
        var bracket = label.Text.LastIndexOf(" (", StringComparison.Ordinal);
        var shared =
            bracket > 0 && label.Slice(bracket, label.Text.Length) is { Meaning.IsQualifier: true } end ? end : null;
        if (bracket > 0 && shared is null)
            return null;
        var names = PartsOf(shared is null ? label : label.Slice(0, bracket)!, IsName);
        return names?.Count == figures.Count
            ? names.ConvertAll(name => shared is null ? name : name.Then(shared))
            : null;
    }

    private static bool IsName(ReportCell part) =>
        part.Meaning
            is { IsLabel: true }
                or { IsPlain: true, Main: [LabTerm.Other or LabTerm.LetterN or LabTerm.Variant, ..] };

    private static List<ReportCell>? PartsOf(ReportCell cell, Predicate<ReportCell> isApt) =>
        Marks
            .Select(mark => cell.Text.Split(mark, StringSplitOptions.TrimEntries))
            .Where(texts => texts.Length > 1 && !texts.Contains(""))
            .Select(texts => texts.Select(cell.Reworded).ToList())
            .FirstOrDefault(parts => parts.TrueForAll(isApt));
}
