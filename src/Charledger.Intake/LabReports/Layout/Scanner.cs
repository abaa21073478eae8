using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Walks a report from top to bottom, and hands each line to what can read it: a table, or the reader of loose lines.</summary>
internal sealed class Scanner
{
    private readonly IReadOnlyList<ReportLine> lines;
    private readonly Dictionary<int, Header> headers;
    private readonly Sightings found = new();
    private readonly Surroundings around;
    private Header? header;
    private Table? table;

    private Scanner(IReadOnlyList<ReportLine> lines) => (this.lines, headers, around) = (lines, Header.Find(lines), new(lines[0].Part));

    public static Sightings Scan(ReportGrid grid, CancellationToken cancellation)
    {
        if (grid.Lines.Count == 0)
            return new();
        var scanner = new Scanner(grid.Lines);
        for (var at = 0; at < grid.Lines.Count;)
        {
            cancellation.ThrowIfCancellationRequested();
            at = scanner.Read(at);
        }

        return scanner.found;
    }

    /// <summary>Reads a line, or a whole header, and returns the index of the next.</summary>
    private int Read(int at)
    {
        var line = lines[at];
        if (at == 0 || line.Part.Number != lines[at - 1].Part.Number)
        {
            // A table runs on over a page, but not from one sheet to the next.
            around.Enter(line.Part);
            (header, table) = (line.Part.IsPage ? header : null, null);
        }

        if (headers.TryGetValue(at, out var next))
        {
            Begin(next);
            return at + next.Lines.Count;
        }

        if (header?.NamesColumns != true && table is not (ReadingColumns or Histogram) && StartsBlockOfFigures(at) && (table is not null || header is null))
            (header, table) = (Header.None, null);
        if (header is null || !IsRow(line, header) || !(table ??= Table.Of(header, RowsFrom(at), around, found)).Read(line))
            ReadLoose(line);
        return at + 1;
    }

    private void Begin(Header next)
    {
        (header, table) = (next, null);
        next.Fields.ForEach(Add);
        foreach (var line in next.Lines)
        {
            if (line.Cells.Any(cell => cell.Meaning.Has(Term.Reflectance)))
                around.NoteReflectance();
            if (line.Cells is [var title] && next.Lines.Sum(each => each.Cells.Count(cell => cell.Meaning.AsBasis is not null)) <= 1)
                around.Read(title);
        }

        // "Basis | dry" looks like a header, and is a note.
        if (next.Lines is [{ Cells.Count: 2 } pair] && pair.Cells[0].Meaning.HasAny(Term.Basis, Term.Unit))
            found.Notes.Add(pair.Cells[0].Then(pair.Cells[1]));
    }

    private bool StartsBlockOfFigures(int at) =>
        at + 2 < lines.Count && !headers.ContainsKey(at + 1) && !headers.ContainsKey(at + 2)
        && Enumerable.Range(at, 3).All(i => lines[i].Cells.All(cell => cell.IsNumber || Histogram.IsRange(cell)));

    private static bool IsRow(ReportLine line, Header header)
    {
        var first = line.Cells[0];
        if (line.Cells.Count == 1)
            return first.IsNumber;
        if (header.NamesColumns)
            return !first.IsKey && (line.HasFigure || 2 * line.Cells.Count > header.Lines.Max(each => each.Cells.Count));
        if (first.Figure is null && first.Meaning.Field is not null && !first.Meaning.Has(Term.Parameter))
            return false;
        return line.HasFigure || first.Meaning is { Analyte: not null, IsKnown: true };
    }

    private List<ReportLine> RowsFrom(int start)
    {
        var rows = new List<ReportLine>();
        for (var at = start; at < lines.Count && lines[at].Part.Number == lines[start].Part.Number && !headers.ContainsKey(at); at++)
        {
            if (IsRow(lines[at], header!) && (at == start || !lines[at].Cells[0].IsKey || lines[start].Cells[0].IsKey))
                rows.Add(lines[at]);
        }

        return rows;
    }

    private void ReadLoose(ReportLine line)
    {
        var fields = Field.In(line);
        fields.ForEach(Add);
        var before = found.Observations.Count;
        if (!around.IsQualityControl)
            LooseResults.Read(line, around, found);
        if (found.Observations.Count > before)
            return;
        foreach (var text in Texts(line))
            found.Notes.Add(text);
        if (line.Cells.Any(cell => cell.Figure is null && cell.Meaning.Has(Term.Reflectance)))
            around.NoteReflectance();
        if (fields.Count == 0 && !line.HasFigure && (line.Cells.Count == 1 || line.Cells.Skip(1).All(cell => cell.Meaning.IsQualifier)))
            around.Read(line.Cells.Aggregate((text, more) => text.Then(more)));
    }

    /// <summary>A key is read with its value, and a text file's note with the pieces that its commas cut off.</summary>
    private static IEnumerable<ReportCell> Texts(ReportLine line)
    {
        if (!line.Part.IsPage && line.Cells.Count > 1 && !line.HasFigure && line.Cells[0].Meaning.Main.Length + line.Cells[0].Meaning.UnknownWords > 3)
            return [new(line.Part, (int)line.Baseline, string.Join(", ", line.Cells.Select(cell => cell.Text)), 0, 1)];
        return line.Cells.Select((cell, at) => at + 1 < line.Cells.Count && cell.Figure is null && (cell.IsKey || cell.Meaning.IsPlain || cell.Text.Length < 3) ? cell.Then(line.Cells[at + 1]) : cell);
    }

    private void Add(Field field)
    {
        found.Fields.Add(field);
        around.Add(field);
    }
}
