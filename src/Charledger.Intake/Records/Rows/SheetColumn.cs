using Charledger.Core.Projects;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Records.Rows;

/// <summary>One column of one sheet, with what its cells have shown so far.</summary>
internal sealed class SheetColumn(HeaderCell header)
{
    public HeaderCell Header { get; } = header;

    public RecordColumn Column { get; } = header.Column;

    public int Index { get; } = header.Index;

    /// <summary>
    /// For a column that a mapping works out: its cell in the current row. The column then has no place in the sheet.
    /// </summary>
    public Func<RowReader, Cell>? Derivation { get; init; }

    /// <summary>The last date that was read from it.</summary>
    public DateOnly? LastDay { get; set; }

    /// <summary>The year of the last month that was written as Jul-26 is.</summary>
    public int? LastShortYear { get; set; }

    public Evidence<DecimalMark> Marks { get; } = new();

    public Evidence<DateOrder> Orders { get; } = new();

    /// <summary>How its ambiguous values are read on this pass.</summary>
    public ColumnStyle Style { get; set; }

    /// <summary>Whether it has a value such as 1.234.</summary>
    public bool HasAmbiguousPoint { get; set; }

    /// <summary>Whether it has a value such as 1,234.</summary>
    public bool HasAmbiguousComma { get; set; }

    public bool HasAmbiguousDate { get; set; }

    /// <summary>The latest day of a month among the cells that a workbook stores as dates.</summary>
    public int LatestStoredDay { get; set; }

    /// <summary>The sum of its numbers so far, as written, by which a total without a label is known.</summary>
    public double Sum { get; set; }

    /// <summary>The largest of its numbers for which neither the header nor the cell states a unit.</summary>
    public double LargestBare { get; set; }

    /// <summary>The unit of the number last read: its cell's own, or else the header's.</summary>
    public StatedUnit? Unit { get; set; }

    /// <summary>
    /// The words read so far. A column has few, and looking one up afresh costs more than all else in a row.
    /// </summary>
    public List<(string Text, object Value)> Words { get; } = [];

    public bool ReadsDifferently(ColumnStyle one, ColumnStyle other)
    {
        var points = HasAmbiguousPoint && (one.MarkInPointed, one.IsMixed) != (other.MarkInPointed, other.IsMixed);
        var commas = HasAmbiguousComma && (one.MarkInCommaed, one.IsMixed) != (other.MarkInCommaed, other.IsMixed);
        var dates =
            HasAmbiguousDate
            && (one.Order, one.ShownOrder ?? DateOrder.Dmy, one.IsMixed)
                != (other.Order, other.ShownOrder ?? DateOrder.Dmy, other.IsMixed);
        return points || commas || dates;
    }
}
