using Charledger.Core.Records;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Records.Rows;

namespace Charledger.Intake.Records;

/// <summary>What a mapping does to the rows of one table, for one kind of record.</summary>
internal interface IRowSteps
{
    /// <summary>The columns to read, some of which it works out.</summary>
    SheetColumn[] Columns { get; }

    /// <summary>A table may be read more than once, and only the last pass counts.</summary>
    void BeginPass();

    /// <summary>Whether the current row gives no record.</summary>
    bool Drops(RowReader row);

    /// <summary>The doubt on a row that was not dropped, if a filter has not met its value.</summary>
    RowDoubt? Doubt { get; }

    /// <summary>The record just read, with whatever is left for the join to look up.</summary>
    Row Completed(Row record, RowReader row);
}
