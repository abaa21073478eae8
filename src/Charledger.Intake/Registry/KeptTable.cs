using Charledger.Core.Records;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Tables;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Registry;

/// <summary>Writes a registry table anew without losing the columns that people added to it.</summary>
internal static class KeptTable
{
    /// <param name="before">The table so far, which was read without a fault; null if there is none.</param>
    /// <param name="written">
    /// The table as <see cref="RegistryTables"/> writes it. Its columns win over those of the same name in
    /// <paramref name="before"/>.
    /// </param>
    /// <param name="rows">
    /// The rows in <paramref name="written"/>, in its order. One that was read from <paramref name="before"/> keeps its
    /// other cells.
    /// </param>
    public static byte[] WithOtherColumns(RecordKind kind, byte[]? before, byte[] written, IReadOnlyList<Row> rows)
    {
        var old = before is null ? [] : Lines(before);
        if (HeaderSearch.Find(old, kind.Table(), []) is not { } header)
            return written;

        var fresh = Lines(written).Select(line => line.Cells.Select(cell => cell.Text).ToList()).ToList();
        var others = header
            .Row.Cells.Index()
            .Where(cell =>
                !cell.Item.IsEmpty
                && header.Cells.All(known => known.Index != cell.Index)
                && !fresh[0].Contains(cell.Item.Text, StringComparer.OrdinalIgnoreCase)
            )
            .ToList();
        var byNumber = old.ToLookup(line => line.Number);
        if (others.Count == 0)
            return written;
        return CsvText.Write(
            fresh[0].Concat(others.Select(column => column.Item.Text)),
            rows.Zip(fresh.Skip(1), (row, cells) => Padded(cells).Concat(OtherCellsOf(row)))
        );

        IEnumerable<string?> Padded(List<string> cells) =>
            fresh[0].Select((_, index) => cells.ElementAtOrDefault(index));
        IEnumerable<string?> OtherCellsOf(Row row) =>
            others.Select(column =>
                byNumber[row.Source.Row].FirstOrDefault()?.Cells.ElementAtOrDefault(column.Index).Text
            );
    }

    /// <summary>A row that is entered anew keeps the other cells of the one that it replaces, if there is one.</summary>
    public static TRow InPlaceOf<TRow>(this TRow row, Row? replaced)
        where TRow : Row => replaced is null ? row : row with { Source = replaced.Source };

    private static List<TableRow> Lines(byte[] table)
    {
        using var file = TableFile.Open(table);
        return [.. file.Sheets[0].Rows()];
    }
}
