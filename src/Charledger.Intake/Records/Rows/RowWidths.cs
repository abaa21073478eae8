using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records.Rows;

/// <summary>
/// Finds the rows of a text file whose cells have slipped from under their headers, most often because 12,5 was typed
/// without quotation marks. Empty cells past the header are harmless only where every row has the same number of them.
/// </summary>
internal sealed class RowWidths(int namedColumns)
{
    private int headerWidth;
    private int narrowest = int.MaxValue;
    private int widest;
    private bool isStrict;

    public void NoteHeader(RowCursor header) => headerWidth = Math.Max(headerWidth, header.Count);

    public void NoteRecord(RowCursor row) =>
        (narrowest, widest) = (Math.Min(narrowest, row.Count), Math.Max(widest, row.Count));

    public bool IsTooShort(RowCursor row) => row.Count < namedColumns;

    public bool IsTooLong(RowCursor row)
    {
        if (row.Count <= namedColumns)
            return false;
        if (row.Count <= headerWidth)
            return IsDigits(row[namedColumns]) && IsDigits(row[namedColumns - 1]);
        var isWiderThanOthers = isStrict && row.Count > narrowest;
        return !row.IsBlank(namedColumns) || (isWiderThanOthers && HasSplitNumber(row));
    }

    /// <summary>Takes what the pass showed, and says whether that changes how any row is judged.</summary>
    public bool Settle() => isStrict = widest > headerWidth && widest > narrowest;

    private static bool HasSplitNumber(RowCursor row) =>
        Enumerable.Range(1, row.Count - 1).Any(column => IsDigits(row[column - 1]) && row[column].BeginsWithDigit);

    private static bool IsDigits(Cell cell) => !cell.IsEmpty && cell.Text.TrimStart('-').All(char.IsAsciiDigit);
}
