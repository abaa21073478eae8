using System.Globalization;
using System.Text;
using Charledger.Core.Records;
using CsvHelper;

namespace Charledger.Intake.Tables;

/// <summary>
/// Writes CSV that is safe to open in a spreadsheet, and that <see cref="TableFile"/> reads back unchanged.
/// </summary>
internal static class CsvText
{
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n", ValidateFieldCount = false };

    /// <summary>
    /// A table in UTF-8. Pass numbers and dates as such: only text is guarded, so a negative number stays a number.
    /// </summary>
    public static byte[] Write(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        using var bytes = new MemoryStream();
        Write(header, rows, bytes);
        return bytes.ToArray();
    }

    /// <summary>The same, written as it goes.</summary>
    public static void Write(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows, Stream output)
    {
        using var text = new StreamWriter(
            output,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            bufferSize: 16_384,
            leaveOpen: true
        );
        using var writer = CsvWriter.Create(text, Options, leaveOpen: true);
        foreach (var row in rows.Prepend(header))
        {
            foreach (var field in row.Select(Written))
                writer.WriteField(field, NeedsQuotes(field) ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
            writer.EndRecord();
        }
    }

    /// <summary>An empty table with our own headers.</summary>
    public static byte[] Template(this RecordTable table) => Write(table.TemplateHeader, []);

    // Unquoted, another delimiter could be taken for the file's own, and start a cell that is not guarded.
    private static bool NeedsQuotes(string field) => field.AsSpan().ContainsAny(';', '\t', '|');

    private static string Written(object? value) =>
        value switch
        {
            null => "",
            bool flag => flag ? "yes" : "no",
            DateOnly or DateTimeOffset => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => FormulaGuard.Add(value.ToString() ?? ""),
        };
}
