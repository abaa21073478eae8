using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Mappings;

/// <summary>What became of one table of a file, for its receipt.</summary>
/// <param name="Sheet">Null for a text file.</param>
/// <param name="IgnoredColumns">The headers of the columns from which nothing is read.</param>
internal sealed record TableSummary(
    string? Sheet,
    IReadOnlyList<RecordCount> Records,
    IReadOnlyList<string> IgnoredColumns
)
{
    /// <summary>Where it begins, if its sheet has several tables.</summary>
    public int? FirstRow { get; init; }

    /// <summary>The path of the mapping that was applied to it, if any.</summary>
    public string? Mapping { get; init; }

    /// <summary>The rows that no record came of, because of a filter.</summary>
    public IReadOnlyList<DroppedRows> Dropped { get; init; } = [];

    /// <summary>Whether it was not understood, or its mapping has left a question open.</summary>
    public bool NeedsMapping { get; init; }

    /// <summary>What tells it from the file's other tables. Null for the only table of a text file.</summary>
    public string? Name() => NameOf(Sheet, FirstRow);

    public static string? NameOf(string? sheet, int? firstRow) =>
        firstRow is null ? sheet : FormattableString.Invariant($"{sheet} from row {firstRow}").TrimStart();
}

internal sealed record RecordCount(RecordKind Kind, int Rows);

/// <summary>The rows that a filter dropped for having one value in one column.</summary>
/// <param name="Column">Null for all the rows of a table whose mapping says that it holds no records.</param>
/// <param name="MayBeCharges">Whether dropping them may have raised the credits.</param>
internal sealed record DroppedRows(string? Column, string Value, int Rows, int FirstRow, bool MayBeCharges)
{
    public string InWords() =>
        Column is null
            ? $"{Rows.Counted("row")}, since the table is said to hold no records"
            : $"{Rows.Counted("row")} {RowFilter.Where(Column, Value)}";
}
