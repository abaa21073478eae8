using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>Tables that count for nothing, because only another methodology reads them.</summary>
internal static class UnusedTables
{
    /// <summary>Grid electricity would go uncharged, so a table of meters blocks.</summary>
    public static IEnumerable<Finding> Of(RecordSet records, Methodology methodology)
    {
        (RecordKind Kind, IReadOnlyList<Row> Rows, Severity Severity)[] tables =
        [
            (RecordKind.Compositions, records.Compositions, Severity.Warning),
            (RecordKind.Lagoons, records.Lagoons, Severity.Warning),
            (RecordKind.Meters, records.Meters, Severity.Blocking),
            (RecordKind.Coproducts, records.Coproducts, Severity.Warning),
        ];
        return from table in tables
            where table.Rows.Count > 0 && !methodology.OwnRecords.Contains(table.Kind)
            let place = table.Rows[0].Source
            select place.Finding(
                "table-unused",
                table.Severity,
                $"{methodology.Id} does not use {table.Kind.Word()}. "
                    + "Remove the table, and put any emission that it holds in emissions."
            );
    }
}
