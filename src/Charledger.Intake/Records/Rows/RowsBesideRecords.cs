using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Records.Rows;

/// <summary>
/// Knows the rows that people put among their records: totals, notes and the header once more.
/// It is asked about rows that failed as records. A total that passes as one is found later, among the doubts.
/// </summary>
internal static partial class RowsBesideRecords
{
    public const int MostCellsOfNote = 3;

    public static bool IsTotal(TableRow row, RecordHeader header, IReadOnlyList<SheetColumn> columns)
    {
        if (
            columns.Any(column => column.Column is DateColumn && RowReader.DateIn(CellOf(row, column).Text) is not null)
        )
        {
            return false;
        }

        var filled = columns.Where(column => column.Column is not DateColumn && !CellOf(row, column).IsEmpty).ToList();
        var emptyNeeded = columns.Except(filled).Count(column => header.Table.Needed.Contains(column.Column));
        var addsUp = filled.Any(column =>
            CellOf(row, column).IsColumnSum || IsSumOfRowsAbove(CellOf(row, column), column)
        );
        if (!row.Cells.Any(cell => TotalLabel().IsMatch(cell.Text)))
            return addsUp && !filled.Any(IsWordOrId);
        // What a mapping works out is empty in every row, so there the label must not be merely a firm's name.
        var isMapped = columns.Any(column => column.Derivation is not null);
        var cannotBeRecord = isMapped
            ? row.Cells.Any(cell => IsBareTotalLabel(cell.Text))
                || TotalLabel().IsMatch(row.Cells.First(cell => !cell.IsEmpty).Text)
            : emptyNeeded >= 2 || !columns.Any(column => column.Column is NumberColumn);
        return cannotBeRecord || (addsUp && filled.Count(IsWordOrId) <= 1);

        static bool IsWordOrId(SheetColumn column) =>
            column.Column is not NumberColumn && column.Column.Name != AmountUnits.Column.Name;
    }

    /// <summary>Whether an id calls its row a total: "Total March", "B1 subtotal".</summary>
    public static bool IsTotalLabel(string text) => TotalLabel().IsMatch(text) || Subtotal().IsMatch(text);

    /// <summary>
    /// The same for any other cell, where "Total Energies" is a customer and "total of 3 bags" a remark.
    /// </summary>
    public static bool IsBareTotalLabel(string text)
    {
        if (Subtotal().IsMatch(text))
            return true;
        if (TotalLabel().Match(text) is not { Success: true } label)
            return false;
        var namesPeriodOrId =
            text.Split(' ') is [_, var what] && (CalendarWords.Month(what) is not null || what.Any(char.IsAsciiDigit));
        return label.Index + label.Length == text.Length || namesPeriodOrId;
    }

    /// <summary>
    /// A sentence or a month on a row of its own, or a caption with no amount beside it. A record whose cells another
    /// delimiter parts is none.
    /// </summary>
    public static bool IsNote(TableRow row, IReadOnlyList<SheetColumn> columns) =>
        row.Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text).ToList() switch
        {
            [['#', ' ', ..], ..] => true,
            [var text] when CalendarWords.Month(text) is not null => true,
            [var text]
                when text.Contains(' ', StringComparison.Ordinal)
                    && text.Count(c => c is ',' or ';' or '\t' or '|') < 2 => true,
            { Count: <= MostCellsOfNote } => BeginsWithCaption(row)
                && !columns.Any(column =>
                    column.Column is NumberColumn && PrintedNumber.Parse(CellOf(row, column).Text) is not null
                ),
            _ => false,
        };

    /// <summary>Whether it begins as the lines of a title or a footer do: "Period:", "Checked by".</summary>
    public static bool BeginsWithCaption(TableRow row) =>
        Caption().IsMatch(row.Cells.FirstOrDefault(cell => !cell.IsEmpty).Text);

    public static bool CouldBeHeader(TableRow row) =>
        row.Cells.Count > 2 && !row.Cells.Any(cell => cell.BeginsWithDigit);

    private static Cell CellOf(TableRow row, SheetColumn column) => row.Cells.ElementAtOrDefault(column.Index);

    // The row itself has been read by now, so the column's sum holds it twice.
    private static bool IsSumOfRowsAbove(Cell cell, SheetColumn column) =>
        PrintedNumber.Parse(cell.Text) is { } number
        && new[] { number.WithPoint, number.WithComma }.Any(value =>
            value > 0 && Math.Abs((column.Sum / 2) - value.Value) < 0.01
        );

    [GeneratedRegex(
        // Text that opens with such a word.
        @"^\W*((grand|sub)[ -]?)?(totals?|overall|year to date|totaux|totale?s?|sum|summe|zwischensumme"
            + @"|gesamt\w*|insgesamt|somme|sous-total|suma|average|mean|mittelwert|Σ)(\s|:|\W*$)"
            // Or that ends as a pivot table's totals do: "March Total".
            + @"|\s(total|ergebnis):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex TotalLabel();

    [GeneratedRegex(
        "(sub|sous|grand)[ _-]?total"
            + "|(zwischen|monats|tages|wochen|gesamt|teil)(summe|ergebnis)"
            + "|[ _-](totals?|sum|summe|gesamt)$"
            + @"|^(total|sum|summe)[_-]\p{L}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Subtotal();

    [GeneratedRegex(
        @"^([\p{L} .]+:(\s|$)"
            + @"|(exported|generated|printed|created|prepared|checked|approved|signed|erstellt|gedruckt)(\s|$))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Caption();
}
