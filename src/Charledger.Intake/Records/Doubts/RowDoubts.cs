using Charledger.Core.Records;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records.Doubts;

/// <summary>Asks, of each row of one table in turn, whether anything casts doubt on it.</summary>
/// <param name="opening">The sheet's first rows.</param>
internal sealed class RowDoubts(string path, Sheet sheet, RecordHeader header, IReadOnlyList<TableRow> opening)
{
    private static readonly RowDoubt OnHiddenSheet = new(
        "hidden-row",
        DoubtKind.Unsure,
        "this avoided emission is on a hidden sheet",
        "show the sheet"
    );

    public Subtotals Subtotals { get; } = new(header, sheet.Name);

    public RowStatus Status { get; } = new(path, sheet, header, opening);

    /// <summary>Null for a text file, which has no look.</summary>
    public RowLook? Look { get; } = sheet.Name is null ? null : new(header);

    /// <param name="isUsable">Whether the record's ids and amount could be read.</param>
    public RowDoubt? On(RowCursor row, Row record, bool isUsable)
    {
        var (subtotal, look, status) = (
            isUsable ? Subtotals.DoubtOn(row, record) : null,
            Look?.DoubtOn(row),
            Status.DoubtOn(row, record)
        );
        if (subtotal?.Kind == DoubtKind.Subtotal)
            return subtotal;

        // A charge that is void would still count, so a value that is not known comes first.
        return (look?.Kind > DoubtKind.Unsure ? look : status ?? look)
            ?? (sheet.IsHidden && record is EmissionRow { Category: Category.Avoided } ? OnHiddenSheet : subtotal);
    }
}
