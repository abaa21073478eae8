using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Intake.Values;

namespace Charledger.Intake.Records.Rows;

/// <summary>How a column's ambiguous values are read. A null leaves them unread.</summary>
/// <param name="MarkInPointed">The decimal mark for a number such as 1.234.</param>
/// <param name="MarkInCommaed">The decimal mark for a number such as 1,234.</param>
/// <param name="ShownOrder">The order that the table itself shows. Only this turns 03.04.2025 round.</param>
/// <param name="Order">That, or else the project's setting.</param>
/// <param name="IsMixed">Whether the column proves both styles, so that nothing can settle it.</param>
internal readonly record struct ColumnStyle(
    DecimalMark? MarkInPointed,
    DecimalMark? MarkInCommaed,
    DateOrder? ShownOrder,
    DateOrder? Order,
    bool IsMixed
)
{
    /// <summary>
    /// The column's own values decide; then its header, the table's other columns and the project's settings.
    /// </summary>
    public static ColumnStyle Of(
        SheetColumn column,
        IReadOnlyList<SheetColumn> table,
        char? delimiter,
        ReadingSettings? settings
    )
    {
        if (column.Marks.IsMixed || column.Orders.IsMixed)
            return new(null, null, null, null, IsMixed: true);

        // Coordinates are pasted from maps, with points, whatever their writer's own habit.
        var typed = table.Where(other =>
            other.Column != CommonColumns.Latitude && other.Column != CommonColumns.Longitude
        );
        var tableMark = Agreed(typed.Select(other => other.Marks));
        var mark = column.Marks.Style ?? tableMark ?? settings?.DecimalMark;
        var shown = column.Orders.Style ?? column.Header.StatedOrder ?? Agreed(table.Select(other => other.Orders));
        var order = shown ?? settings?.DateOrder;
        var isConfirmed = tableMark is not null && tableMark == settings?.DecimalMark;
        if (delimiter != ',' || column.Marks.Style is not null || isConfirmed)
            return new(mark, mark, shown, order, IsMixed: false);

        // Whoever parts cells with commas writes decimal points. One hint to the contrary raises a doubt, but does not
        // make 1.234 a thousand.
        return new(mark == DecimalMark.Comma ? null : DecimalMark.Point, mark, shown, order, IsMixed: false);
    }

    private static T? Agreed<T>(IEnumerable<Evidence<T>> columns)
        where T : struct, Enum =>
        columns
            .Where(column => column.IsMixed || column.Style is not null)
            .Select(column => column.Style)
            .Distinct()
            .ToList()
            is [var only]
            ? only
            : null;
}
