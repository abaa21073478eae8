using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Mappings;

/// <summary>
/// Finds the tables of a sheet on which one stands below another, as meter readings do above fuel receipts.
/// </summary>
internal static class StackedTables
{
    /// <summary>Such sheets are kept by hand. A longer one is an export, and is not searched.</summary>
    private const int MostRows = 2_000;

    /// <summary>Each as a sheet of its own, with the title above it. None if the sheet has a single table.</summary>
    public static IReadOnlyList<Sheet> In(Sheet sheet)
    {
        var rows = sheet.Rows().Take(MostRows + 1).ToList();
        var headers = Enumerable.Range(0, rows.Count).Where(index => IsHeader(rows, index)).ToList();
        var starts = headers
            .Where((header, place) => place > 0 && !Texts(rows[header]).SequenceEqual(Texts(rows[headers[place - 1]])))
            .Select(header => StartAfterGap(rows, header))
            .OfType<int>()
            .Prepend(1)
            .ToList();
        if (rows.Count > MostRows || starts.Count < 2)
            return [];

        return
        [
            .. starts.Zip(starts.Skip(1).Append(int.MaxValue), (first, next) =>
                sheet with
                {
                    FirstRow = first,
                    Open = () => new RowsBetween(sheet.Open(), first, next),
                }
            ),
        ];
    }

    private static IEnumerable<string> Texts(TableRow row) => row.Cells.Select(cell => cell.Text);

    private static int Filled(TableRow row) => row.Cells.Count(cell => !cell.IsEmpty);

    /// <summary>A row of words, right above two rows with figures that are no wider than it.</summary>
    private static bool IsHeader(List<TableRow> rows, int index) =>
        Heading.CouldBeOne(rows[index])
        && index + 2 < rows.Count
        && rows[index + 1].Number == rows[index].Number + 1
        && rows.GetRange(index + 1, 2)
            .TrueForAll(below =>
                Filled(below) >= 2 && !Heading.CouldBeOne(below) && Filled(below) <= Filled(rows[index]) + 1
            );

    /// <summary>The row after the empty one that stands above a header and its titles. Null if there is none.</summary>
    private static int? StartAfterGap(List<TableRow> rows, int header)
    {
        var first = header;
        while (first > 0 && Filled(rows[first - 1]) == 1 && rows[first - 1].Number == rows[first].Number - 1)
            first--;
        return first > 0 && rows[first - 1].Number < rows[first].Number - 1 ? rows[first].Number : null;
    }

    private sealed class RowsBetween(RowCursor rows, int first, int next) : RowCursor
    {
        public override Cell this[int column] => rows[column];

        public override bool Next()
        {
            while (rows.Next() && rows.Number < next)
            {
                (Number, Count) = (rows.Number, rows.Count);
                if (Number >= first)
                    return true;
            }

            return false;
        }

        public override void Dispose() => rows.Dispose();
    }
}
