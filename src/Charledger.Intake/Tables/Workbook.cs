using System.Globalization;
using ExcelDataReader;

namespace Charledger.Intake.Tables;

/// <summary>The rows of one sheet of an XLSX file.</summary>
internal sealed class Workbook : RowCursor
{
    private readonly IExcelDataReader reader;
    private readonly IReadOnlySet<(int Row, int Column)> uncalculated;

    /// <summary>How much text each of the file's sheets was found to have.</summary>
    private readonly long[] textBySheet;
    private readonly int sheet;
    private readonly long textElsewhere;
    private long text;

    private Workbook(IExcelDataReader reader, int sheet, IReadOnlySet<(int, int)> uncalculated, long[] textBySheet)
    {
        (this.reader, this.sheet, this.uncalculated, this.textBySheet) = (reader, sheet, uncalculated, textBySheet);
        textElsewhere = textBySheet.Sum() - textBySheet[sheet];
        reader.Reset();
        for (var skipped = 0; skipped < sheet; skipped++)
            reader.NextResult();
        Count = reader.FieldCount;
    }

    public override Cell this[int column] =>
        column >= Count
            ? default
            : reader.GetValue(column) switch
            {
                null or "" when reader.GetCellError(column) is { } error => Cell.OfError($"#{error}"),
                null or "" when uncalculated.Contains((Number, column)) => Cell.OfError(
                    "a formula saved without its result"
                ),
                null => default,
                string { Length: > TableLimits.CellCharacters } => throw TableLimits.CellTooLong(Number),
                double number => NumberFormats.Apply(
                    number,
                    reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)
                ),
                int number => NumberFormats.Apply(
                    number,
                    reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)
                ),
                DateTime { Year: < 1900 } time => Cell.OfText(time.ToString("HH:mm:ss", CultureInfo.InvariantCulture)),
                DateTime moment => Cell.OfDate(DateOnly.FromDateTime(moment)),
                var other => Cell.OfText(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
            };

    public static TableFile Open(byte[] bytes) =>
        Guarded(() =>
        {
            var package = WorkbookPackage.Inspect(bytes);
            var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            return new TableFile(SheetsOf(reader, package), reader);
        });

    public override bool Next()
    {
        Number++;
        if (!Guarded(reader.Read))
            return false;
        CountText();
        return true;
    }

    // The reader is the file's, and serves its other sheets too.
    public override void Dispose() { }

    // Counted as cells give it, so it is the same whether a text is shared, inline or a formula's result.
    private void CountText()
    {
        for (var column = 0; column < Count; column++)
            text += (reader.GetValue(column) as string)?.Length ?? 0;
        textBySheet[sheet] = Math.Max(textBySheet[sheet], text);
        if (textElsewhere + text > TableLimits.TextCharacters)
            throw TableLimits.TooMuchText();
    }

    private static List<Sheet> SheetsOf(IExcelDataReader reader, WorkbookPackage package)
    {
        var sheets = new List<Sheet>();
        var places = 0L;
        var textBySheet = new long[reader.ResultsCount];
        for (; sheets.Count < reader.ResultsCount; reader.NextResult())
        {
            places += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
            if (places > TableLimits.CellsSpanned)
                throw TableLimits.SpansTooMuch(reader.Name);

            var (index, uncalculated) = (sheets.Count, package.UncalculatedCells(reader.Name));
            sheets.Add(
                new(() => Guarded(() => new Workbook(reader, index, uncalculated, textBySheet)))
                {
                    Name = reader.Name,
                    IsHidden = reader.VisibleState is not (null or "visible"),
                    Merged =
                    [
                        .. (reader.MergeCells ?? []).Select(range => new MergedRange(
                            range.FromRow + 1,
                            range.FromColumn,
                            range.ToRow + 1,
                            range.ToColumn
                        )),
                    ],
                }
            );
        }

        return sheets;
    }

    // A damaged package surfaces as whatever the zip, XML or workbook reader happens to throw.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (UnreadableTableException or OutOfMemoryException))
        {
            throw new UnreadableTableException(
                "damaged-workbook",
                "the workbook is damaged or cut short. Save it again, and send the new copy."
            );
        }
    }
}
