using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Pdf;
using Charledger.Intake.Pdf.Painting;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>Lays out a CSV, TSV or XLSX file as a grid.</summary>
internal sealed class SheetGrid
{
    /// <summary>A report is held in memory whole, unlike a table of records.</summary>
    private const int MostCells = 3_000_000;

    private const int LongestStamp = 30;

    private readonly List<ReportLine> seen = [];
    private readonly List<ReportLine> written = [];
    private readonly List<Remark> remarks = [];
    private int cellCount;
    private bool isAllSeen = true;

    public static ReportGrid Of(byte[] bytes, Glossary glossary)
    {
        using var file = TableFile.Open(bytes);
        var grid = new SheetGrid();

        // A hidden sheet comes last, so that it changes nothing in how the others are read.
        foreach (var (at, sheet) in file.Sheets.OrderBy(sheet => sheet.IsHidden).Index())
        {
            var part = new ReportPart(at + 1, sheet.Name, null, glossary) { IsHidden = sheet.IsHidden };
            grid.AddRows(sheet, part);
            if (!sheet.IsHidden)
                grid.AddComments(sheet, part);
        }

        // A short text in a page's header is a stamp, such as DRAFT. A long one is small print.
        var stamps = file
            .Sheets.Where(sheet => !sheet.IsHidden)
            .SelectMany(sheet => sheet.Margins)
            .Where(text => text.Length <= LongestStamp);
        return new(grid.seen, [.. stamps])
        {
            AsWritten = grid.isAllSeen ? null : grid.written,
            Remarks = grid.remarks,
            Delimiter = file.Sheets is [var only] ? only.Delimiter : null,
        };
    }

    private void AddRows(Sheet sheet, ReportPart part)
    {
        var merged = sheet.Merged.ToLookup(range => (range.FirstRow, range.FirstColumn));
        var reachingDown = new List<(int LastRow, ReportCell Cell)>();
        var hiddenRows = 0;
        foreach (var row in sheet.Rows())
        {
            reachingDown.RemoveAll(merge => merge.LastRow < row.Number);
            var line = new ReportLine(part, row.Number, 1, CellsOf(row, part, merged, reachingDown));
            if ((cellCount += line.Cells.Count) > MostCells)
            {
                throw new UnreadableReportException(
                    "too-many-cells",
                    "the report is over the limit of 3 million cells. Split it into several files."
                );
            }

            var isPlain = line.Cells.All(cell => cell.Look.IsRead());
            var shown = isPlain ? line.Cells : [.. line.Cells.Select(cell => Shown(cell, row)).OfType<ReportCell>()];
            isAllSeen &= isPlain;
            written.Add(line);
            if (shown.Count == 0)
                hiddenRows++;
            else
                seen.Add(isPlain && hiddenRows == 0 ? line : new(part, row.Number - hiddenRows, 1, shown));
        }
    }

    private void AddComments(Sheet sheet, ReportPart part) =>
        remarks.AddRange(
            from comment in sheet.Comments
            where !string.IsNullOrWhiteSpace(comment.Value)
            orderby comment.Key
            select new Remark(
                new(part, comment.Key, OnOneLine(comment.Value), 0, 1),
                CommentKind.Note,
                comment.Key,
                comment.Key
            )
        );

    /// <summary>What a person reads in a cell: all of it, what is left beside its struck part, or nothing.</summary>
    private static ReportCell? Shown(ReportCell written, TableRow row)
    {
        if (written.Look.IsRead())
            return written;
        return
            written.Look == Look.Struck
            && row.Cells.ElementAtOrDefault((int)written.Left) is { StruckText: not null } cell
            ? new(written.Part, row.Number, OnOneLine(cell.Text), written.Left, written.Right)
            {
                Box = written.Box,
                Footnote = cell.Footnote,
            }
            : null;
    }

    private static Look LookOf(Cell cell, ReportPart part) =>
        cell switch
        {
            _ when part.IsHidden || cell.IsHidden => Look.Hidden,
            { Kind: CellKind.Error } => Look.Uncalculated,
            { StruckText: { } struck } when Corrections.MayBeOneFigure(struck, cell.Text) => Look.Illegible,
            { IsStruck: true } or { StruckText: not null } => Look.Struck,
            { MayBeStruck: true } => Look.Crossed,
            _ => Look.Plain,
        };

    private static string OnOneLine(string text) =>
        text.AsSpan().ContainsAny('\n', '\r') ? text.ReplaceLineEndings(" ") : text;

    /// <summary>
    /// Instruments write comments into text files with no regard for the delimiter. "# of points" is a label.
    /// </summary>
    private static bool IsComment(TableRow row) =>
        row.Cells is [{ Text: ['#', ' ', ..] opening }, ..]
        && opening.Count(' ') > 2
        && !opening.StartsWith("# of ", StringComparison.OrdinalIgnoreCase);

    /// <summary>A row's cells as they were written. One that is struck in part holds that part.</summary>
    private static List<ReportCell> CellsOf(
        TableRow row,
        ReportPart part,
        ILookup<(int, int), MergedRange> merged,
        List<(int LastRow, ReportCell Cell)> reachingDown
    )
    {
        if (part.SheetName is null && IsComment(row))
        {
            var comment = string.Join(", ", row.Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text));
            return [new(part, row.Number, comment[2..], 0, 1)];
        }

        var cells = new List<ReportCell>(row.Cells.Count);
        cells.AddRange(reachingDown.Select(merge => merge.Cell));
        var isRepeating = cells.Count > 0;
        for (var column = 0; column < row.Cells.Count; column++)
        {
            if (row.Cells[column] is not { IsEmpty: false } cell)
                continue;
            var range = merged.Count == 0 ? null : merged[(row.Number, column)].FirstOrDefault();
            var text = OnOneLine(cell.StruckText is [_, ..] struck ? struck : cell.Text);
            cells.Add(
                new(part, row.Number, text, column, column + 1)
                {
                    Look = LookOf(cell, part),
                    Footnote = cell.Footnote,

                    // A failed formula counts as a figure, so that the result which it stands for is missed.
                    Figure = part.FigureIn(cell.Kind == CellKind.Error ? "0.0" : text),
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
