using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>Tables that count for nothing, because only another methodology reads them.</summary>
internal static class UnusedTables
{
    public static IEnumerable<Finding> Of(RecordSet records, Methodology methodology)
    {
        foreach (var table in RecordKinds.Tables.Where(table => !methodology.OwnRecords.Contains(table.Kind)))
        {
            if (table.UnusedSeverity is not { } severity || table.RowsOf(records) is not [var first, ..])
                continue;
            yield return first.Source.Finding(
                "table-unused",
                severity,
                $"{methodology.Id} does not use {table.Kind.Word()}. "
                    + "Remove the table, and put any emission that it holds in emissions."
            );
        }
    }
}
