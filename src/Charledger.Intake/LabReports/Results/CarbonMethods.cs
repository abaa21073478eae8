using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Finds the test method of a content of carbon, from what stands nearest to it.</summary>
internal sealed class CarbonMethods(ReportGrid grid, ReportContents found)
{
    private readonly Dictionary<string, string?> byLabel = [];

    private List<MethodNote> Notes => field ??= [.. LinesWithoutResults().SelectMany(MethodNote.In)];

    /// <summary>Null for any other analyte, and where the report gives none.</summary>
    public string? Of(Observation seen) =>
        seen.Analyte.KeepsMethod()
            ? seen.Method ?? InLabel(seen.Label.Text) ?? NamedIn(seen.Cell.Text) ?? InNotes(seen)
            : null;

    private static string? NamedIn(string text) =>
        MethodNames.Listed(MethodNames.In(text).Select(match => match.Value));

    private string? InLabel(string label)
    {
        if (!byLabel.TryGetValue(label, out var method))
            byLabel[label] = method = NamedIn(label);
        return method;
    }

    /// <summary>
    /// Its column and its footnote go first, then a note on its kind of carbon, on carbon, and on all results.
    /// </summary>
    private string? InNotes(Observation seen)
    {
        if (Notes.Count == 0)
            return null;
        var isOrganicOrTotal = seen.Analyte is Analyte.OrganicCarbon or Analyte.TotalCarbon;
        return Of(note => note.Part == seen.Cell.Part && note.InRow?.Overlaps(seen.Cell) == true)
            ?? Of(note => note.Mark is { } mark && seen.Marks.Contains(mark) && !note.IsOfOther)
            ?? Of(note => note.Carbons.Contains(seen.Analyte))
            ?? Of(note => isOrganicOrTotal && note.Carbons.Contains(Analyte.TotalCarbon))
            ?? Of(note => isOrganicOrTotal && note.IsOfAll);

        // Where each sample has a page, each page may have its own note.
        string? Of(Predicate<MethodNote> applies)
        {
            var apt = Notes.FindAll(applies);
            var nearest = apt.FindAll(note => note.Part == seen.Cell.Part) is [_, ..] onPage ? onPage : apt;
            return MethodNames.Listed(nearest.Select(note => note.Method));
        }
    }

    /// <summary>A table's row speaks only for its own figures, and a header's for those under it.</summary>
    private IEnumerable<ReportLine> LinesWithoutResults()
    {
        var tabled = found
            .Observations.Where(seen => !seen.IsInSentence)
            .SelectMany(seen => new[] { seen.Cell, seen.Label })
            .ToHashSet();
        return grid.Lines.Where(line => !line.Cells.Any(tabled.Contains));
    }
}
