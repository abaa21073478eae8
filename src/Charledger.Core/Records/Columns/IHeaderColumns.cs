namespace Charledger.Core.Records.Columns;

/// <summary>What a kind's declaration may ask about a table's header. The reader of files supplies it.</summary>
internal interface IHeaderColumns
{
    bool Has(RecordColumn column);

    /// <summary>Whether the column's header or its cells state a unit.</summary>
    bool StatesUnit(RecordColumn column);
}
