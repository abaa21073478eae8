using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Core.Sources;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records;

/// <summary>Tells what kind of table a sheet is, and reads it if its header allows.</summary>
/// <param name="fileKind">The kind that the file's name tells.</param>
internal sealed class SheetReader(
    string path,
    Sheet sheet,
    RecordTable? fileKind,
    ReadingSettings? settings,
    FaultyRowCount faulty
)
{
    private static readonly string[] NamesOfNotes = Spelling.Keys(
        "readme, note, info, instruction, about, cover, help, legend, lists, summary, hinweise"
    );

    private readonly bool isRegistryTable = ProjectLayout.RegistryTableAt(path) is not null;
    private readonly RecordTable? sheetKind = RecordKinds.TableNamed(sheet.Name);

    /// <summary>Null for an empty sheet.</summary>
    public TableReading? Read()
    {
        var named = isRegistryTable ? fileKind : sheetKind ?? fileKind;
        RecordHeader? header = null;
        try
        {
            var opening = sheet.Rows().Take(HeaderSearch.RowsSearched).ToList();
            if (opening.Count == 0)
                return null;

            header = HeaderSearch.Find(opening, named, isRegistryTable ? [] : RecordKinds.Tables);
            if (IsCommentary(header, opening))
            {
                return Nothing(
                    new(
                        "sheet-left-out",
                        "the sheet is no table that we know, and is left out. "
                            + "If it holds records, name it after their kind."
                    ),
                    Severity.Warning
                );
            }

            var isOfOtherKind = named is not null && header is not null && header.Table != named;
            var own = (isOfOtherKind ? AsNamed(named!, header!, opening) : header)?.WithColumnsShownBy(opening)
                ?? throw HeaderChecks.NoHeader(named);
            if (own.IsComplete)
                header = own;
            return (OutOfPlace(own) ?? HeaderChecks.Refusal(own, opening)) is { } refusal
                ? throw refusal
                : ReadUnder(own, opening);
        }
        catch (UnreadableTableException unreadable)
        {
            return Nothing(
                unreadable,
                unreadable.Code == TableReader.SecondHeaderCode ? Severity.Blocking : SeverityOf(named, header)
            );
        }
    }

    /// <summary>
    /// A table whose kind is unknown may hold charges. Where the name and the header point to different kinds, the
    /// graver counts.
    /// </summary>
    private static Severity SeverityOf(RecordTable? named, RecordHeader? header)
    {
        var known = named ?? (header is { IsComplete: true } ? header.Table : null);
        if (known is null)
            return Severity.Blocking;
        var shown = header is { Table.IsKeptByRegistry: false } ? header.Table : known;
        return IsAtLeastAsGrave(shown.RefusalSeverity, known.RefusalSeverity)
            ? shown.RefusalSeverity
            : known.RefusalSeverity;
    }

    /// <summary>Severities are declared with the gravest first.</summary>
    private static bool IsAtLeastAsGrave(Severity one, Severity other) => one <= other;

    /// <summary>
    /// The header of a table whose name tells one kind, though its header looks more like another. The name stands,
    /// unless it has both kinds in it, as batch-emissions.csv does. Even then, what is named as a charge does not
    /// become a load.
    /// </summary>
    private RecordHeader? AsNamed(RecordTable named, RecordHeader shown, List<TableRow> opening)
    {
        var isInName = shown.Table.IsMentionedIn($"{Path.GetFileName(path)} {sheet.Name}");
        if (isInName && IsAtLeastAsGrave(shown.Table.FaultSeverity, named.FaultSeverity))
            return shown;
        if (named.YieldsToOtherKinds && shown.IsDistinctive)
            return shown;

        var own = HeaderSearch.Find(opening, named, [])?.WithColumnsShownBy(opening);
        return own is not { IsComplete: true } && shown is { IsDistinctive: true, Table.IsKeptByRegistry: false }
            ? throw HeaderChecks.OtherKind(named, shown)
            : own;
    }

    /// <summary>
    /// Whether a workbook's sheet is there for its readers: notes, a summary, or the lists behind its drop-down cells.
    /// </summary>
    private bool IsCommentary(RecordHeader? header, List<TableRow> opening)
    {
        if (sheet.Name is not { } name || sheetKind is { YieldsToOtherKinds: false } || header?.Missing.Count() < 2)
            return false;

        if (NamesOfNotes.Any(start => Spelling.Key(name).StartsWith(start, StringComparison.Ordinal)))
            return true;
        return header is null && (sheet.IsHidden || !opening.Exists(MayBeRecord));
    }

    /// <summary>
    /// Two figures, or one figure and two other cells, are more than a note or a list of choices has.
    /// </summary>
    private static bool MayBeRecord(TableRow row)
    {
        var figures = row.Cells.Count(cell => cell.BeginsWithDigit);
        return figures > 1 || (figures == 1 && row.Cells.Count(cell => !cell.IsEmpty) > 2);
    }

    private UnreadableTableException? OutOfPlace(RecordHeader header) =>
        !isRegistryTable && header is { IsComplete: true, Table: { IsKeptByRegistry: true, Kind: var kind } }
            ? new(
                "registry-table",
                $"this is a table of {kind.Word()}, which only the registry keeps, "
                    + $"as {ProjectLayout.PathOf(kind)}. Withdraw this file."
            )
            : null;

    // What nobody sees must not raise the credits, whether by being read or by being left out.
    public TableReading ReadUnder(RecordHeader header, IReadOnlyList<TableRow> opening, IRowSteps? steps = null)
    {
        var table = new TableReader(path, sheet, header, settings, faulty, steps).Read(opening);
        if (sheet.IsHidden && header.Table.FaultSeverity != Severity.Blocking)
        {
            List<Row> losses = [.. table.Rows.Where(row => row is DeliveryRow load && load.IsAllLost())];
            var but = losses.Count > 0 ? ", but for its losses" : "";
            return Nothing(
                new(
                    "hidden-sheet",
                    $"the sheet is hidden, and is left out{but}. Show it if its rows should count, or else delete it."
                ),
                Severity.Held
            ) with
            {
                Kind = losses.Count > 0 ? table.Kind : null,
                Rows = losses,
            };
        }

        var place = new RowSource(path, sheet.Name, header.Row.Number);
        return table with
        {
            Findings = [.. SheetWarnings(place), .. HeaderChecks.Warnings(header, place), .. table.Findings],
            IgnoredColumns = [.. header.Unread.Select(cell => cell.Text).Where(text => text.Length > 0)],
        };
    }

    private IEnumerable<Finding> SheetWarnings(RowSource place)
    {
        if (sheet.IsHidden)
        {
            yield return place.Finding(
                "hidden-sheet",
                Severity.Warning,
                "the sheet is hidden, but its rows count. Delete it if they should not."
            );
        }

        if (sheet.HasDoubtfulEncoding)
        {
            const string Message =
                "the file is not valid UTF-8 and is read as Windows-1252, which seems to garble its letters. "
                + "Save it as CSV UTF-8.";
            yield return new("doubtful-encoding", Severity.Warning, $"{path}: {Message}") { File = path };
        }
    }

    private TableReading Nothing(UnreadableTableException why, Severity severity) =>
        new(null, [], [], [why.ToFinding(path, severity, sheet.Name)]);
}
