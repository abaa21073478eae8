namespace Charledger.Intake.Refusals;

/// <summary>How large a table may be, and the refusal that names each limit.</summary>
internal static class TableLimits
{
    public const long FileBytes = 500_000_000;
    public const long UnpackedBytes = 1_000_000_000;
    public const int Rows = 5_000_000;
    public const int FaultyRows = 100_000;
    public const int CellCharacters = 32_000;

    /// <summary>
    /// The characters in all of a workbook's cells. A text that many cells share counts for each of them.
    /// </summary>
    public const long TextCharacters = 200_000_000;

    /// <summary>As many as a spreadsheet has.</summary>
    public const int Columns = 16_384;

    /// <summary>
    /// Each row of a sheet is as wide as its widest, so one cell in the far corner would make reading it take hours.
    /// </summary>
    public const long CellsSpanned = 250_000_000;

    public static UnreadableTableException FileTooLarge() =>
        new("file-too-large", "the file is over the limit of 500 MB for a table. Split it into several files.");

    public static UnreadableTableException WorkbookTooLarge() =>
        new(
            "workbook-too-large",
            "the workbook unpacks to more than the limit of 1 GB. Split it, or save its sheets as CSV."
        );

    public static UnreadableTableException TooMuchAtOnce(string limit) =>
        new("workbook-too-large", $"the workbook is over the limit of {limit}. Split it, or save its sheets as CSV.");

    public static UnreadableTableException TooMuchText() =>
        new(
            "workbook-too-large",
            "the workbook's cells are over the limit of 200 million characters of text. "
                + "Split it, or delete its long texts."
        );

    public static UnreadableTableException SpansTooMuch(string sheet) =>
        new(
            "workbook-too-large",
            $"with sheet {sheet}, the workbook spans more than the limit of 250 million cells. "
                + "Delete what stands far below or beside its tables."
        );

    public static UnreadableTableException TooManyRows() =>
        new("too-many-rows", "the file is over the limit of 5 million rows. Split it into several files.");

    /// <param name="example">The finding on the first of them.</param>
    public static UnreadableTableException TooManyFaultyRows(string? example) =>
        new(
            "too-many-faulty-rows",
            "the file is over the limit of 100,000 rows that are faulty or held, so no row of this table is read. "
                + "Mend or delete them, and send it again."
                + (example is null ? "" : $" The first is {example}")
        );

    public static UnreadableTableException TooManyColumns(int row) =>
        new(
            "too-many-columns",
            "the row is over the limit of 16,384 columns. Check that the file is a table with one line for each row.",
            row
        );

    public static UnreadableTableException CellTooLong(int? row) =>
        new(
            "cell-too-long",
            "a cell is over the limit of 32,000 characters. Shorten it, or close the quotation mark that opens it.",
            row
        );
}
