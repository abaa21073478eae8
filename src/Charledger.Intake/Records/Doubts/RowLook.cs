using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records.Doubts;

/// <summary>
/// The doubts that a workbook's row raises by how it looks. Only the columns that are read are asked.
/// </summary>
internal sealed class RowLook(RecordHeader header)
{
    private static readonly RowDoubt Struck = new(
        "struck-row",
        DoubtKind.Superseded,
        "the row is struck through",
        "take the line off"
    );
    private static readonly RowDoubt Hidden = new(
        "hidden-row",
        DoubtKind.Unsure,
        "the row is hidden",
        "show it, or clear the filter"
    );
    private static readonly RowDoubt PerhapsStruck = new(
        "struck-row",
        DoubtKind.Unsure,
        "a rule of conditional formatting may strike the row through, and only a spreadsheet can tell whether it does",
        "remove the rule"
    );

    public RowDoubt? DoubtOn(RowCursor row)
    {
        var (filled, struck, hidden, mayBeStruck) = (0, 0, 0, false);
        RowDoubt? onValue = null;
        foreach (var column in header.Cells)
        {
            if (row[column.Index] is not { IsEmpty: false } cell)
                continue;
            filled++;
            struck += cell.IsStruck ? 1 : 0;
            hidden += cell.IsHidden ? 1 : 0;
            mayBeStruck |= cell.MayBeStruck;
            onValue ??= DoubtOn(cell, column);
        }

        if (struck * 2 > filled)
            return Struck;
        if (hidden == filled && filled > 0)
            return Hidden;
        return onValue ?? (mayBeStruck ? PerhapsStruck : null);
    }

    /// <summary>A warning for each cell in which a struck value stands beside the one that is read.</summary>
    public void NoteCorrections(RowCursor row, RowReader reader)
    {
        foreach (var column in header.Cells)
        {
            if (row[column.Index] is { StruckText: { } struck } cell)
            {
                reader.Doubt(
                    "struck-text",
                    column.Column,
                    $"{column.Column.Name} is read as {RowReader.Quoted(cell.Text)}, "
                        + $"without the {RowReader.Quoted(struck)} that is struck through. Delete what is struck."
                );
            }
        }
    }

    private RowDoubt? DoubtOn(Cell cell, HeaderCell column)
    {
        if (cell.IsStruck)
        {
            return new(
                "struck-cell",
                DoubtKind.ValueUnsure,
                $"its {column.Column.Name}, {RowReader.Quoted(cell.Text)}, is struck through",
                "enter the right value without a line through it"
            );
        }

        if (!(cell.IsHidden || column.IsUnseen) || header.MayBeReadUnseen(column.Column))
            return null;

        return column.IsUnseen
            ? new(
                "hidden-column",
                DoubtKind.ValueUnsure,
                $"its {column.Column.Name} is in a column that is hidden or struck out, "
                    + $"{RowReader.Quoted(column.Text)}",
                "show the column, or delete it and give that header to the right one"
            )
            : new(
                "hidden-cell",
                DoubtKind.ValueUnsure,
                $"its {column.Column.Name}, {RowReader.Quoted(cell.Text)}, cannot be seen in the sheet",
                "give the cell a format and a colour that show it"
            );
    }
}
