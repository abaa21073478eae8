using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Prose;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// Walks a report from top to bottom, and hands each line to what can read it: a table, or the reader of loose lines.
/// </summary>
internal sealed class Scanner
{
    /// <summary>In ems. A short line this far below a table is the page's footer.</summary>
    private const double FooterGap = 5;

    /// <summary>This many figures open a line of a block, whatever stands to their right.</summary>
    private const int WideBlock = 5;

    private readonly IReadOnlyList<ReportLine> lines;
    private readonly Dictionary<int, ReportHeader> headers;
    private readonly ReportContents found;
    private readonly ReportContext context;
    private ReportHeader? header;
    private ReportTable? table;

    /// <summary>The table of controls with which the page before ended, and which may go on.</summary>
    private (ReportHeader Header, int SamplesNamed)? controlsAbove;

    private Scanner(IReadOnlyList<ReportLine> lines)
    {
        (this.lines, headers, found) = (lines, ReportHeader.Find(lines), new(new(lines)));
        context = new(lines[0].Part, IntroducedNames.In(lines, found.Namesakes));
    }

    public static ReportContents Scan(ReportGrid grid)
    {
        if (grid.Lines.Count == 0)
            return new(new([]));
        var scanner = new Scanner(grid.Lines);
        for (var at = 0; at < grid.Lines.Count; )
        {
            at += scanner.Read(at);
        }

        scanner.found.Notes.TieTo(scanner.found.Observations);
        scanner.found.SetSumsApart();
        return scanner.found;
    }

    /// <returns>How many lines were read.</returns>
    private int Read(int at)
    {
        var line = lines[at];
        if (at == 0 || line.Part.Number != lines[at - 1].Part.Number)
            Enter(line.Part);
        if (at + 1 < lines.Count && HistogramAcross.Read(line, lines[at + 1], context, found))
        {
            (header, table) = (null, null);
            return 2;
        }

        if (ReadingsAcross.Read(line, header, context, found))
            return 1;
        if (headers.TryGetValue(at, out var next))
        {
            ReadHeader(next, at);
            return next.Lines.Count;
        }

        if (table is AnalyteColumns && LooksLikeHeader(line))
            (header, table) = (null, null);
        if ((header is null || table is AnalyteRows or SampleList) && StartsBlockOfFigures(at))
            (header, table) = (ReportHeader.None, null);
        if (table is null && ContinuesControls() && IsRow(at))
            context.IsQualityControl = true;

        var row =
            header is not null && IsRow(at)
                ? (table ??= ReportTable.Of(header, RowsFrom(at), context, found)).Read(line)
                : null;
        if (row is not { IsRead: true })
            ReadLoose(at);
        else if (table is AnalyteRows && !context.IsQualityControl && StatesOwnResult(line.Cells[0]))
            new LooseResults(context, found).Read(line with { Cells = [line.Cells[0]] });
        if (!context.IsQualityControl)
            found.Lines.Add(new(line, context.Sample, context.Section, row));
        return 1;
    }

    /// <summary>"Moisture: 12 %" under a short table shares its line with a row of the longer one beside it.</summary>
    private static bool StatesOwnResult(ReportCell cell) =>
        cell.Meaning.Analyte is not null
        && HeaderLine.StatesFigure(cell)
        && cell.Text.Contains(": ", StringComparison.Ordinal);

    private void Enter(ReportPart part)
    {
        var endedInControls = context.IsQualityControl && part.IsPage;
        controlsAbove = endedInControls && header is not null ? (header, context.Section.SamplesNamed) : null;
        context.Enter(part);

        // A table runs on over a page, but not from one sheet to the next.
        (header, table) = (part.IsPage ? header : null, null);
    }

    /// <summary>Whether this page repeats the header of the controls above, with no sample named in between.</summary>
    private bool ContinuesControls() =>
        controlsAbove is var (above, named) && named == context.Section.SamplesNamed && header?.Repeats(above) == true;

    private void ReadHeader(ReportHeader next, int at)
    {
        Begin(header?.CompletedBy(next, lines.ElementAtOrDefault(at + next.Lines.Count)) ?? next);

        // What looks like a header but heads no row may be a note.
        if (
            headers.ContainsKey(at + next.Lines.Count)
            && next.Lines is [var only]
            && only.Cells.Count(cell => cell.Meaning.AsBasis is not null) == 1
        )
        {
            found.Notes.Add(only);
        }
    }

    private void Begin(ReportHeader next)
    {
        (header, table) = (next, null);
        context.NoteHeader();
        next.Fields.ForEach(Add);
        found.Notices.AddRange(
            next.Lines.Where(line => line.Cells.Count > 1 && !next.NamesColumns && !HeaderLine.NamesRoles(line))
                .SelectMany(LooseStatuses.NoticesIn)
        );
        var cells = next.Lines.SelectMany(line => line.Cells).ToList();
        context.IsAboutReflectance |= cells.Exists(cell => cell.Meaning.Has(LabTerm.Reflectance));

        // A title that was taken for a column's heading still speaks for the table, unless it is one of several bases.
        if (cells.Count(cell => cell.Meaning.AsBasis is not null) <= 1)
        {
            foreach (var title in next.Lines.Where(line => line.Cells.Count == 1))
                context.Read(title.Cells[0]);
        }

        foreach (var pair in next.Lines.Where(HeaderLine.IsNote))
            found.Notes.Add(pair.Cells[0].Then(pair.Cells[1]));
    }

    /// <summary>
    /// A header that was not understood still ends the table above it, whose columns its rows would otherwise be read
    /// in.
    /// </summary>
    private static bool LooksLikeHeader(ReportLine line)
    {
        if (line.Cells.Count <= 2 || line.HasDecimals)
            return false;
        return line.Cells.Any(cell => cell.Meaning.Analyte is not null)
            && 2 * line.Cells.Count(cell => cell is { Figure: null, Meaning: { All.Length: > 0, IsCode: false } })
                > line.Cells.Count;
    }

    private bool StartsBlockOfFigures(int at) =>
        at + 2 < lines.Count
        && lines[at].Cells[0] is { Figure: not null } or { Text: [>= '0' and <= '9', ..] }
        && Enumerable
            .Range(at, 3)
            .All(i =>
                !headers.ContainsKey(i)
                && lines[i]
                    .Cells.Take(WideBlock)
                    .All(cell => cell.IsNumber || Histogram.IsRange(cell) || !cell.Text.Any(char.IsLetterOrDigit))
            );

    private bool IsRow(int at)
    {
        var (line, first) = (lines[at], lines[at].Cells[0]);
        if (line.Cells.Count == 1)
            return first.IsNumber && !(line.Part.IsPage && first.Figure!.IsWhole);
        if (header!.NamesColumns)
        {
            if (first.IsKey || IsOfKeys(line))
                return false;
            var isShort = 2 * line.Cells.Count <= header.Lines.Max(each => each.Cells.Count);
            return !isShort || (line.HasFigure && !IsFarBelow(at));
        }

        var opensWithKey = first is { Figure: null, Meaning.Field: not null };
        return !opensWithKey && (line.HasFigure || first.Meaning.IsLabel);
    }

    private bool IsFarBelow(int at) => lines[at].Part.IsPage && lines[at].Below(lines[at - 1]) > FooterGap;

    /// <summary>
    /// The block that names the next sample stands under the last table's header, and is none of its rows.
    /// </summary>
    private static bool IsOfKeys(ReportLine line)
    {
        if (Field.IsKeyed(line.Cells[0]) || (!line.HasNumber && line.Cells.Any(Field.IsKeyed)))
            return true;
        return line.Cells[0].Meaning is { IsPlain: true, Field: not null }
            && !line.HasDecimals
            && Field.In(line).Exists(field => field.Kind.NamesSample() && field.Kind != FieldKind.BareName);
    }

    /// <summary>
    /// The rows on this page or sheet. Lines of <c>key: value</c> below a table do not shape its columns.
    /// </summary>
    private List<ReportLine> RowsFrom(int start)
    {
        var rows = new List<ReportLine>();
        for (
            var at = start;
            at < lines.Count && lines[at].Part.Number == lines[start].Part.Number && !headers.ContainsKey(at);
            at++
        )
        {
            if (IsRow(at) && (!lines[at].Cells[0].IsKey || lines[start].Cells[0].IsKey))
                rows.Add(lines[at]);
        }

        return rows;
    }

    private void ReadLoose(int at)
    {
        var line = lines[at];
        var fields = Field.HeadsBoxes(line, lines.ElementAtOrDefault(at + 1)) ? [] : Field.In(line);
        fields.AddRange(
            at + 1 < lines.Count && !headers.ContainsKey(at + 1)
                ? Field.Stacked(line, lines[at + 1]).Where(stacked => !fields.Exists(field => field.Key == stacked.Key))
                : []
        );
        if (fields.Count == 0 && ListedName(line) is { } listed)
            fields.Add(listed);
        fields.ForEach(field => Add(found.Namesakes.InFull(field, line)));
        context.IsAboutReflectance |= line.Cells.Any(cell =>
            cell.Figure is null && cell.Meaning.Has(LabTerm.Reflectance)
        );
        var before = found.Observations.Count;
        if (!context.IsQualityControl)
            new LooseResults(context, found).Read(LooseStatuses.WithSigns(line));
        foreach (var seen in found.Observations.Skip(before))
            seen.Status = Status.Graver(LooseStatuses.Beside(seen.Label, line), context.StatusOf(seen));
        var results = found.Observations.Skip(before).Where(seen => !seen.IsOfSum).ToList();
        if (!context.IsQualityControl && results.TrueForAll(seen => seen.IsInSentence))
            found.Notices.AddRange(LooseStatuses.NoticesIn(line));
        if (line.Cells is [var paragraph] && RunningText.OpeningOfList(paragraph) is { } opening)
            context.Read(opening);
        if (results.Count > 0)
            return;
        found.Notes.Add(line);
        if (fields.Count == 0 && !line.HasFigure && line.Cells.Skip(1).All(cell => cell.Meaning.IsQualifier))
            context.Read(line.Cells.Aggregate((text, more) => text.Then(more)));
    }

    /// <summary>Once a report has listed its samples, a name alone is enough to head the results of each.</summary>
    private Field? ListedName(ReportLine line)
    {
        if (found.Listed.Count == 0 || line.Cells is not [var cell])
            return null;
        var text = cell.Text.IndexOf(" (", StringComparison.Ordinal) is > 0 and var bracket
            ? cell.Text[..bracket]
            : cell.Text;
        var name = found
            .Listed.SelectMany(sample => sample.Names)
            .Where(name => name.Kind.NamesSample() && name.Text.Length > 2)
            .FirstOrDefault(name => name.Text == cell.Text || name.Text == text);
        return name.Text is null ? null : new(name.Kind, cell, [cell.Slice(0, name.Text.Length)!]);
    }

    private void Add(Field field)
    {
        found.Fields.Add(field);
        context.Add(field);
    }
}
