using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables;

namespace Charledger.Intake.Records;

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
            var faulty = new FaultyRowCount();
            var tables = file
                .Sheets.Select(sheet => new SheetReader(path, sheet, KindNamedBy(path), settings, faulty).Read())
                .OfType<TableReading>()
                .ToList();
            List<Finding> findings = [.. tables.SelectMany(table => table.Findings)];
            var records = Reversals.Applied(Gathered(tables), findings);
            var isSound = findings.All(finding => finding.Severity == Severity.Warning);
            if (tables.Any(table => table.Kind is not null))
            {
                return new(path, sha256, isSound ? ReadStatus.Accepted : ReadStatus.Held, findings)
                {
                    Records = records,
                };
            }

            return tables.Count > 0 && (!isSound || file.Sheets[0].Name is null)
                ? new(path, sha256, ReadStatus.Refused, findings)
                : Refused(
                    path,
                    sha256,
                    new(
                        "empty-file",
                        "the file holds no table. Send it again with its header and rows, or have it withdrawn."
                    )
                );
        }
        catch (UnreadableTableException unreadable)
        {
            return Refused(path, sha256, unreadable);
        }
    }

    /// <summary>A file of unknown kind may hold charges, so it blocks.</summary>
    public static FileReading Refused(string path, string sha256, UnreadableTableException why) =>
        new(
            path,
            sha256,
            ReadStatus.Refused,
            [why.ToFinding(path, KindNamedBy(path)?.FaultSeverity ?? Severity.Blocking)]
        );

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
        };
        foreach (var ofKind in tables.Where(table => table.Rows.Count > 0).GroupBy(table => table.Kind!.Value))
            records = ofKind.Key.Table().WithRows(records, ofKind.SelectMany(table => table.Rows));
        return records;
    }
}
