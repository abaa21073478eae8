using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Records;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Mappings;

/// <summary>Reads a developer's records or one of the registry's tables.</summary>
internal static class RecordFileReader
{
    public static FileReading Read(
        string path,
        string sha256,
        byte[] bytes,
        ReadingSettings? settings,
        IReadOnlyList<FileReading>? mappings = null
    )
    {
        try
        {
            using var file = TableFile.Open(bytes);
            var context = new FileContext(path, settings, mappings ?? []);
            return Read(context, sha256, TablesOf(context, file));
        }
        catch (UnreadableTableException unreadable)
        {
            return Refused(path, sha256, unreadable);
        }
    }

    /// <summary>
    /// The tables of an open file: one for each sheet, unless it takes mappings to read several on one.
    /// </summary>
    public static IReadOnlyList<Sheet> TablesOf(FileContext file, TableFile opened) =>
        [.. opened.Sheets.Select(WithDittos).SelectMany(sheet => StackedOn(file, sheet) ?? [sheet])];

    /// <summary>Reads some or all of the tables of a file that is open.</summary>
    public static FileReading Read(FileContext file, string sha256, IReadOnlyList<Sheet> all)
    {
        var sheets = (
            from sheet in all
            let read = ReadSheet(file, sheet)
            where read is not null
            select read with
            {
                Summary = read.Summary with { FirstRow = sheet.FirstRow },
            }
        ).ToList();
        List<TableReading> tables = [.. sheets.SelectMany(sheet => sheet.Tables)];
        List<Finding> findings = [.. tables.SelectMany(table => table.Findings).Distinct()];
        var records = Reversals.Applied(Gathered(tables), findings);
        var isSound = findings.All(finding => finding.Severity == Severity.Warning);
        var reading = new FileReading(file.Path, sha256, ReadStatus.Refused, findings)
        {
            Tables =
                ProjectLayout.KindOf(file.Path) == SourceKind.Records
                    ? [.. sheets.Select(sheet => sheet.Summary)]
                    : null,
        };
        if (sheets.Exists(sheet => sheet.IsRead))
            return reading with { Status = isSound ? ReadStatus.Accepted : ReadStatus.Held, Records = records };
        if (tables.Count > 0 && (!isSound || all[0].Name is null))
            return reading;
        return Refused(
            file.Path,
            sha256,
            new("empty-file", "the file holds no table. Send it again with its header and rows, or withdraw it.")
        );
    }

    /// <summary>A file of unknown kind may hold charges, so it blocks.</summary>
    public static FileReading Refused(string path, string sha256, UnreadableTableException why) =>
        new(
            path,
            sha256,
            ReadStatus.Refused,
            [why.ToFinding(path, KindNamedBy(path)?.RefusalSeverity ?? Severity.Blocking)]
        );

    private static Sheet WithDittos(Sheet sheet) =>
        sheet.Name is null ? sheet : sheet with { Open = () => new DittoCells(sheet.Open()) };

    /// <summary>Null where the sheet is one table, or is understood as it stands.</summary>
    private static IReadOnlyList<Sheet>? StackedOn(FileContext file, Sheet sheet)
    {
        try
        {
            if (ProjectLayout.KindOf(file.Path) != SourceKind.Records || StackedTables.In(sheet) is not [_, ..] tables)
                return null;

            var hasMapping = tables.Any(table =>
                MappingMatch.Nearest(file.Mappings, table, MappedSheet.OpeningOf(table) ?? []) is not null
            );
            return hasMapping || ReadSheet(new(file.Path, file.Settings, []), sheet)?.Summary.NeedsMapping is true
                ? tables
                : null;
        }
        catch (UnreadableTableException)
        {
            // Reading the sheet will say what is wrong with it.
            return null;
        }
    }

    /// <summary>A mapping comes before what the header seems to say. Null for an empty sheet.</summary>
    private static SheetReading? ReadSheet(FileContext file, Sheet sheet)
    {
        if (MappedSheet.Read(file, sheet) is { } mapped)
            return mapped;

        var reader = new SheetReader(file.Path, sheet, KindNamedBy(file.Path), file.Settings, file.Faulty);
        if (reader.Read() is not { } table)
            return null;
        var summary = new TableSummary(
            sheet.Name,
            table.Kind is { } kind ? [new(kind, table.Rows.Count)] : [],
            table.IgnoredColumns
        )
        {
            NeedsMapping =
                table.Kind is null
                && table.Findings is [{ Code: var code }]
                && HeaderChecks.MendedByMapping.Contains(code),
        };
        return new([table], summary, IsRead: table.Kind is not null);
    }

    private static RecordTable? KindNamedBy(string path) =>
        ProjectLayout.RegistryTableAt(path) is { } kind
            ? kind.Table()
            : RecordKinds.TableNamed(path[(path.LastIndexOf('/') + 1)..]);

    private static RecordSet Gathered(List<TableReading> tables)
    {
        var records = new RecordSet
        {
            Rejected = [.. tables.SelectMany(table => table.Rejected)],
            Reversals = tables.SelectMany(table => table.Reversals).ToList() is { Count: > 0 } reversals
                ? reversals
                : null,
            Voided = tables.SelectMany(table => table.Voided).ToList() is { Count: > 0 } voided ? voided : null,
        };
        foreach (var ofKind in tables.Where(table => table.Rows.Count > 0).GroupBy(table => table.Kind!.Value))
            records = ofKind.Key.Table().WithRows(records, ofKind.SelectMany(table => table.Rows));
        return records;
    }
}
