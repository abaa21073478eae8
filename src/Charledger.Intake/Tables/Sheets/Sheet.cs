using System.Collections.ObjectModel;
using Charledger.Intake.Refusals;

namespace Charledger.Intake.Tables.Sheets;

/// <param name="Number">The row's number as a spreadsheet shows it.</param>
/// <param name="Cells">From column A on. Rows differ in length.</param>
internal sealed record TableRow(int Number, IReadOnlyList<Cell> Cells);

/// <summary>
/// Merged cells, whose value stands in the first of them alone. Rows are numbered from 1 and columns indexed from 0.
/// </summary>
internal sealed record MergedRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn);

/// <summary>
/// A worksheet, or the whole of a text file. Its rows are read on demand, from one sheet of a file at a time.
/// </summary>
internal sealed record Sheet(Func<RowCursor> Open)
{
    /// <summary>Null for a text file.</summary>
    public string? Name { get; init; }

    /// <summary>Null for a worksheet.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether letters beyond ASCII may have been decoded as other letters.</summary>
    public bool HasDoubtfulEncoding { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>Where it begins, if it is one of several tables that stand below each other on a sheet.</summary>
    public int? FirstRow { get; init; }

    public IReadOnlyList<MergedRange> Merged { get; init; } = [];

    /// <summary>The notes and comments on its cells, by the number of their row.</summary>
    public IReadOnlyDictionary<int, string> Comments { get; init; } = ReadOnlyDictionary<int, string>.Empty;

    /// <summary>The texts of its page header and footer.</summary>
    public IReadOnlyList<string> Margins { get; init; } = [];

    /// <summary>The rows that hold anything.</summary>
    /// <exception cref="UnreadableTableException">The sheet is damaged, or passes a limit.</exception>
    public IEnumerable<TableRow> Rows()
    {
        using var cursor = Open();
        while (cursor.Next())
        {
            if (!cursor.IsBlank())
                yield return cursor.ToRow();
        }
    }
}
