using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Tables;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>Lays out a CSV, TSV or XLSX file as a grid.</summary>
internal static class SheetGrid
{
    /// <summary>A report is held in memory whole, unlike a table of records.</summary>
    private const int MostCells = 3_000_000;

    public static ReportGrid Of(byte[] bytes, Glossary glossary, CancellationToken cancellation)
    {
        using var file = TableFile.Open(bytes);
        var (lines, cells, number) = (new List<ReportLine>(), 0, 0);

        // What a workbook hides is its workings, not what the laboratory reports.
        foreach (var sheet in file.Sheets.Where(sheet => !sheet.IsHidden))
        {
            var part = new Part(++number, sheet.Name, null, glossary);
            var merged = sheet.Merged.ToLookup(range => (range.FirstRow, range.FirstColumn));
            var reachingDown = new List<(int LastRow, ReportCell Cell)>();
            foreach (var row in sheet.Rows())
            {
                cancellation.ThrowIfCancellationRequested();
                reachingDown.RemoveAll(merge => merge.LastRow < row.Number);
                lines.Add(new(part, row.Number, 1, CellsOf(row, part, merged, reachingDown)));
                if ((cells += lines[^1].Cells.Count) > MostCells)
                {
                    throw new UnreadableReportException(
                        "too-many-cells",
                        "the report is over the limit of 3 million cells. Split it into several files."
                    );
                }
            }
        }

        return new(lines, []) { Delimiter = file.Sheets is [var only] ? only.Delimiter : null };
    }

    private static List<ReportCell> CellsOf(
        TableRow row,
        Part part,
        ILookup<(int, int), MergedRange> merged,
        List<(int LastRow, ReportCell Cell)> reachingDown
    )
    {
        // Instruments write comments with no regard for the delimiter.
        if (
            part.SheetName is null
            && row.Cells is [{ Text: ['#', ' ', ..] opening }, ..]
            && opening.Count(' ') > 2
            && !opening.StartsWith("# of ", StringComparison.OrdinalIgnoreCase)
        )
        {
            return
            [
                new(
                    part,
                    row.Number,
                    string.Join(", ", row.Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text))[2..],
                    0,
                    1
                ),
            ];
        }

        var cells = new List<ReportCell>(row.Cells.Count);
        cells.AddRange(reachingDown.Select(merge => merge.Cell));
        var isRepeating = cells.Count > 0;
        for (var column = 0; column < row.Cells.Count; column++)
        {
            if (row.Cells[column] is not { IsEmpty: false } cell)
                continue;
            var range = merged.Count == 0 ? null : merged[(row.Number, column)].FirstOrDefault();
            var text = cell.Text.AsSpan().ContainsAny('\n', '\r') ? cell.Text.ReplaceLineEndings(" ") : cell.Text;
            cells.Add(
                new(part, row.Number, text, column, column + 1)
                {
                    IsTyped = cell.Kind == CellKind.Number,
                    Box = range is null ? null : (column, range.LastColumn + 1),
                }
            );
            if (range?.LastRow > row.Number)
                reachingDown.Add((range.LastRow, cells[^1]));
        }

        return isRepeating ? [.. cells.OrderBy(cell => cell.Left)] : cells;
    }
}
