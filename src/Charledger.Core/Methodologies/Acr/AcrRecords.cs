using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>The tables that only ACR's equations read.</summary>
internal static class AcrRecords
{
    /// <summary>Under another methodology they count for nothing. Grid electricity would then go uncharged, so meters block.</summary>
    public static IEnumerable<Finding> Unused(JoinedProject project)
    {
        var records = project.Records;
        (RecordKind Kind, IReadOnlyList<Row> Rows)[] tables =
        [
            (RecordKind.Compositions, records.Compositions),
            (RecordKind.Lagoons, records.Lagoons),
            (RecordKind.Meters, records.Meters),
            (RecordKind.Coproducts, records.Coproducts),
        ];
        return from table in tables
            where project.Methodology is not AcrIbiBiochar && table.Rows.Count > 0
            select table
                .Rows[0]
                .Source.Finding(
                    "table-unused",
                    table.Kind == RecordKind.Meters ? Severity.Blocking : Severity.Warning,
                    $"{project.Methodology.Id} does not use {table.Kind.Word()}. Remove the table, and put any emission that it holds in emissions."
                );
    }
}
