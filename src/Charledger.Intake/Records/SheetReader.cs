using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Records.Columns;
using Charledger.Intake.Records.Layouts;
using Charledger.Intake.Tables;
using Charledger.Intake.Values;

namespace Charledger.Intake.Records;

/// <summary>Tells what kind of table a sheet is, and reads it if its header allows.</summary>
/// <param name="fileKind">The kind that the file's name tells.</param>
internal sealed class SheetReader(string path, Sheet sheet, TableLayout? fileKind, ReadingSettings? settings)
{
    private static readonly string[] NamesOfNotes = Spelling.Keys("readme, note, info, instruction, about, cover, help, legend, lists, summary, hinweise");

    private readonly bool isRegistryTable = ProjectLayout.RegistryTableAt(path) is not null;
    private readonly TableLayout? sheetKind = TableLayout.Named(sheet.Name);

    /// <summary>Null for an empty sheet.</summary>
    public TableReading? Read()
    {
        var named = isRegistryTable ? fileKind : sheetKind ?? fileKind;
        Header? header = null;
        try
        {
            var opening = sheet.Rows().Take(HeaderSearch.RowsSearched).ToList();
            if (opening.Count == 0)
                return null;

            header = HeaderSearch.Find(opening, named, isRegistryTable ? [] : TableLayout.All);
            return IsCommentary(header, opening)
                ? Nothing(new("sheet-left-out", "the sheet has no header of a table that we know, and is left out. If it holds records, name it after their kind."), Severity.Warning)
                : ReadUnder(Checked(header, named, opening));
        }
        catch (UnreadableTableException unreadable)
        {
            // A table whose kind is unknown may hold charges. Where the name and the header point to different kinds, the graver counts.
            var known = named ?? (header is { IsComplete: true } ? header.Layout : null);
            return Nothing(unreadable, known is null || unreadable.Code == TableReader.SecondHeaderCode ? Severity.Blocking : new[] { known, header?.Layout ?? known }.Min(layout => layout.Kind.FaultSeverity()));
        }
    }

    private static bool LooksLikeARecord(TableRow row, Header header) => header.Cells
        .Where(cell => cell.Column is DateColumn or NumberColumn && header.Layout.Needed.Contains(cell.Column))
        .Select(cell => row.Cells.ElementAtOrDefault(cell.Index).Text)
        .All(text => PrintedDate.Parse(text) is not null || PrintedNumber.Parse(text) is not null)
        && row.Cells.Count(cell => !cell.IsEmpty) >= Math.Max(header.Layout.Needed.Length - 1, 3);

    /// <summary>Whether a workbook's sheet is there for its readers: notes, a summary, or the lists behind its drop-down cells.</summary>
    private bool IsCommentary(Header? header, List<TableRow> opening)
    {
        if (sheet.Name is not { } name || sheetKind is not null || header?.Missing.Count() < 2)
            return false;

        var hasFigures = opening.Any(row => row.Cells.Any(cell => cell.BeginsWithDigit) && row.Cells.Sum(cell => cell.BeginsWithDigit ? 2 : cell.IsEmpty ? 0 : 1) > 3);
        return NamesOfNotes.Any(start => Spelling.Key(name).StartsWith(start, StringComparison.Ordinal)) || (header is null && (sheet.IsHidden || !hasFigures));
    }

    private Header Checked(Header? header, TableLayout? named, List<TableRow> opening)
    {
        if (!isRegistryTable && header is { IsComplete: true, Layout: { IsKeptByRegistry: true, Kind: var kind } })
            throw new UnreadableTableException("registry-table", $"this is a table of {kind.Word()}, which only the registry keeps, as {ProjectLayout.PathOf(kind)}. Have this file withdrawn.");
        if (header is null)
            throw NoHeader(named);
        if (!header.IsComplete)
            throw MissingColumns(header);
        if (header.Rivals.FirstOrDefault(pair => pair.Taken.Likeness == pair.Rival.Likeness) is ({ } one, { } other))
            throw new UnreadableTableException("duplicate-column", $"both \"{one.Text}\" and \"{other.Text}\" could be {one.Column.Name}. Rename or remove the one that is not.", header.Row.Number);
        if (opening.TakeWhile(row => row.Number < header.Row.Number).FirstOrDefault(row => LooksLikeARecord(row, header)) is { } above)
            throw new UnreadableTableException("row-above-header", "this looks like a record, but stands above the header. Move the header to the top.", above.Number);
        return header;
    }

    private static UnreadableTableException NoHeader(TableLayout? named) => named is null
        ? new("unknown-table", "neither its name nor a header tells what kind of records this is. Begin its name with the kind (such as deliveries or emissions) and use that kind's headers, or have it withdrawn.")
        : new("no-header", $"no header of {named.Kind.Word()} is in the first {HeaderSearch.RowsSearched} rows. Add a row with {Names(named.Needed)}.");

    private static UnreadableTableException MissingColumns(Header header)
    {
        var slips = header.Cells.Where(cell => header.Missing.Contains(cell.Column)).Select(cell => $" \"{cell.Text}\" may be a misspelling.");
        return new(
            "missing-column",
            $"the header lacks {Names(header.Missing)}, so no row is read.{string.Concat(slips)} A table of {header.Layout.Kind.Word()} needs {Names(header.Layout.Needed)}.",
            header.Row.Number);
    }

    private static string Names(IEnumerable<Column> columns) => string.Join(", ", columns.Select(column => column.Name));

    // What nobody sees must not raise the credits, whether by being read or by being left out.
    private TableReading ReadUnder(Header header)
    {
        if (sheet.IsHidden && header.Layout.Kind.FaultSeverity() != Severity.Blocking)
            return Nothing(new("hidden-sheet", "the sheet is hidden, and is left out. Show it if its rows should count, or else delete it."), Severity.Held);

        var table = new TableReader(path, sheet, header, settings).Read();
        return table with { Findings = [.. Warnings(header), .. table.Findings] };
    }

    private IEnumerable<Finding> Warnings(Header header)
    {
        var place = new RowSource(path, sheet.Name, header.Row.Number);
        if (sheet.IsHidden)
            yield return place.Finding("hidden-sheet", Severity.Warning, "the sheet is hidden, but its rows count. Delete it if they should not.");
        if (sheet.HasDoubtfulEncoding)
            yield return new("doubtful-encoding", Severity.Warning, $"{path}: the file is not valid UTF-8 and is read as Windows-1252, which seems to garble its letters. Save it as CSV UTF-8.") { File = path };
        foreach (var (taken, rival) in header.Rivals)
            yield return place.Finding("column-ignored", Severity.Warning, $"\"{taken.Text}\" is read as {taken.Column.Name}, and \"{rival.Text}\" is ignored. If that is wrong, rename them.");
        foreach (var cell in header.Cells.Where(cell => cell is { Likeness: Likeness.Vague, Column: NumberColumn } && header.Layout.Optional.Contains(cell.Column)))
            yield return place.Finding("column-assumed", Severity.Warning, $"\"{cell.Text}\" is read as {cell.Column.Name}. Give it that header if this is right, and another if not.");
        foreach (var (text, column) in header.Lookalikes)
            yield return place.Finding("column-ignored", Severity.Warning, $"the column \"{text}\" is ignored. If it is {column.Name}, give it that header.");
    }

    private TableReading Nothing(UnreadableTableException why, Severity severity) => new(null, [], [], [why.ToFinding(path, severity, sheet.Name)]);
}
