using System.Text;
using System.Text.RegularExpressions;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;
using CsvHelper;

namespace Charledger.Intake.Tables;

/// <summary>The rows of a CSV or TSV file.</summary>
internal sealed partial class DelimitedText(CsvReader reader) : RowCursor
{
    private const int OpeningBytes = 32 * 1024;

    /// <summary>Far more than a real row holds. It keeps an unclosed quotation mark from filling memory.</summary>
    private const int RowBytes = 4 * 1024 * 1024;

    public override Cell this[int column] =>
        column < Count ? Cell.OfText(FormulaGuard.Remove(reader.GetString(column))) : default;

    public static Sheet Open(byte[] bytes)
    {
        var (encoding, start) = TextEncoding.Of(bytes);
        var opening = encoding.GetString(bytes, start, Math.Min(bytes.Length - start, OpeningBytes));
        RefuseWhatIsNoTable(opening);

        // Excel hides a sep= line, so the row after it is row 1.
        var hint = SeparatorHint().Match(opening);
        start += encoding.GetByteCount(hint.Value);
        var options = new CsvReaderOptions
        {
            Separator = hint.Success ? hint.Groups[1].Value[0] : Delimiters.Of(opening),
            Encoding = encoding,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            PoolStrings = true,
            MaxRecordSize = RowBytes,
        };

        // The parser keeps to its limit on a row only where it reads from a stream.
        var sheet = new Sheet(() =>
            new DelimitedText(CsvReader.Create(new MemoryStream(bytes, start, bytes.Length - start), options))
        )
        {
            Delimiter = options.Separator,
            HasDoubtfulEncoding = TextEncoding.IsDoubtful(bytes.AsSpan(start), encoding),
        };
        RefuseEndlessLine(bytes.AsSpan(start), (byte)options.Separator);
        RefuseTooManyRows(bytes, sheet);
        return sheet;
    }

    public override ReadOnlySpan<byte> Bytes(int column) => column < Count ? reader.GetSpan(column) : [];

    public override bool Next()
    {
        try
        {
            if (!reader.Read())
                return false;
        }
        catch (CsvFormatException)
        {
            throw TableLimits.CellTooLong(Number + 1);
        }

        Count = reader.FieldCount;
        if (++Number > TableLimits.Rows + 1)
            throw TableLimits.TooManyRows();
        if (Count > TableLimits.Columns)
            throw TableLimits.TooManyColumns(Number);
        if (
            reader.RawRecord.Length > TableLimits.CellCharacters
            || reader.RawRecord.ContainsAny((byte)'\n', (byte)'\r')
        )
        {
            CheckCells();
        }

        return true;
    }

    public override void Dispose() => reader.Dispose();

    private static void RefuseWhatIsNoTable(string opening)
    {
        if (opening.TrimEnd('\0').Count(c => c is < '\t' or (> '\r' and < '\u001A')) * 100 > opening.Length)
        {
            throw UnreadableTableException.NotATable(
                "neither text nor a workbook, but perhaps a picture or an archive"
            );
        }
        if (Markup().IsMatch(opening))
            throw UnreadableTableException.OtherSpreadsheet("a web page or XML, as some exports named .xls are");
    }

    // The parser would take ten bytes for each cell of such a line, and could not say which limit it passes.
    private static void RefuseEndlessLine(ReadOnlySpan<byte> bytes, byte separator)
    {
        for (var start = 0; bytes.Length - start > RowBytes; )
        {
            var stretch = bytes.Slice(start, RowBytes);
            var end = stretch.LastIndexOfAny((byte)'\n', (byte)'\r');
            if (end < 0)
            {
                var row = Math.Max(bytes[..start].Count((byte)'\n'), bytes[..start].Count((byte)'\r')) + 1;
                throw stretch.Count(separator) >= TableLimits.Columns
                    ? TableLimits.TooManyColumns(row)
                    : TableLimits.CellTooLong(row);
            }

            start += end + 1;
        }
    }

    // Counting first spares the memory that five million rows would take before they were refused.
    private static void RefuseTooManyRows(ReadOnlySpan<byte> bytes, Sheet sheet)
    {
        if (bytes.Count((byte)'\n') <= TableLimits.Rows && bytes.Count((byte)'\r') <= TableLimits.Rows)
            return;

        using var cursor = sheet.Open();
        while (cursor.Next())
            continue;
    }

    private static bool IsProperlyQuoted(ReadOnlySpan<byte> raw) =>
        raw.Trim(" \t"u8) is [(byte)'"', .. var inner, (byte)'"']
        && inner.Count((byte)'"') == 2 * inner.Count("\"\""u8);

    private void CheckCells()
    {
        for (var column = 0; column < Count; column++)
        {
            if (Encoding.UTF8.GetCharCount(reader.GetSpan(column)) > TableLimits.CellCharacters)
                throw TableLimits.CellTooLong(Number);

            var raw = reader.GetRawSpan(column);
            if (raw.ContainsAny((byte)'\n', (byte)'\r') && !IsProperlyQuoted(raw))
            {
                throw new UnreadableTableException(
                    "unclosed-quote",
                    "a quotation mark opens a cell and is not closed, so it swallows the rows below. "
                        + "Close or remove it.",
                    Number
                );
            }
        }
    }

    [GeneratedRegex(
        """^"?sep=([\t;|,:~^])"?[\t;|, ]*(\r\n?|\n)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SeparatorHint();

    [GeneratedRegex(
        @"^\s*<(\?xml|!doctype|html|table|head|meta)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Markup();
}
