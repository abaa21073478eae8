using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records;

/// <summary>What one sheet gave.</summary>
internal sealed record TableReading(
    RecordKind? Kind,
    IReadOnlyList<Row> Rows,
    IReadOnlyList<RejectedRow> Rejected,
    IReadOnlyList<Finding> Findings
)
{
    public IReadOnlyList<ReversalRow> Reversals { get; init; } = [];

    public IReadOnlyList<RejectedRow> Voided { get; init; } = [];

    /// <summary>The headers of the columns from which nothing was read.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];
}

/// <summary>
/// Reads the rows under a complete header. A column's style is known only at its end, so the first pass goes by the
/// settings and by custom. A second is made only where the sheet has proved that wrong for a value that it matters to.
/// </summary>
internal sealed class TableReader(
    string path,
    Sheet sheet,
    RecordHeader header,
    ReadingSettings? settings,
    FaultyRowCount faulty,
    IRowSteps? steps = null
)
{
    public const string SecondHeaderCode = "second-header";

    /// <summary>Matching a header is slow. Past so many rows of words, the rest are simply faulty.</summary>
    private const int MostHeadersTried = 50;

    private readonly SheetColumn[] columns = steps?.Columns ?? [.. header.Cells.Select(cell => new SheetColumn(cell))];
    private readonly RowWidths? widths = sheet.Delimiter is null ? null : new(header.Row.Cells.Count);
    private readonly RecordTable table = header.Table;
    private readonly int faultyElsewhere = faulty.Count;
    private TableRecords records = new(header.Table.Kind);
    private int headersTried;

    // A sound sheet is read even after another has used up the file's limit.
    private bool IsOverLimit => faulty.Count > Math.Max(TableLimits.FaultyRows, faultyElsewhere);

    /// <param name="opening">The sheet's first rows.</param>
    public TableReading Read(IReadOnlyList<TableRow> opening)
    {
        SettleStyles();
        ReadRows(opening);

        // A pass that ended at the limit has not seen the whole sheet, so the next one still counts as the first.
        if (IsOverLimit && SettleStyles())
            ReadRows(opening);
        if (!IsOverLimit && SettleStyles() | (widths?.Settle() ?? false))
            ReadRows(opening);
        if (IsOverLimit)
            throw TableLimits.TooManyFaultyRows(records.Findings.First?.Message);
        return new(
            table.Kind,
            records.Rows,
            records.Rejected,
            [.. records.Findings.ToList(), .. columns.SelectMany(DoubtsAbout)]
        )
        {
            Reversals = records.Reversals,
        };
    }

    private bool SettleStyles()
    {
        var changed = false;
        foreach (var column in columns)
        {
            var (before, after) = (column.Style, ColumnStyle.Of(column, columns, sheet.Delimiter, settings));
            changed |= column.ReadsDifferently(before, after);
            (column.Style, column.Sum, column.LastShortYear, column.LastDay) = (after, 0, null, null);
        }

        return changed;
    }

    private void ReadRows(IReadOnlyList<TableRow> opening)
    {
        (records, headersTried, faulty.Count) = (new(table.Kind), 0, faultyElsewhere);
        steps?.BeginPass();
        var additive = columns
            .Where(column => column.Column is NumberColumn { IsAdditive: true })
            .Select(column => column.Index)
            .ToHashSet();
        using var cursor =
            sheet.Merged.Count == 0 ? sheet.Open() : new MergedCells(sheet.Open(), sheet.Merged, additive);
        var reader = new RowReader(cursor, columns, new(path, sheet.Name, 0));
        var doubts = table.IsKeptByRegistry ? null : new RowDoubts(path, sheet, header, opening);
        while (cursor.Next() && !IsOverLimit)
        {
            if (cursor.Number == header.Row.Number)
                widths?.NoteHeader(cursor);
            else if (cursor.Number > header.Row.Number && !cursor.IsBlank())
                ReadRow(cursor, reader, doubts);
        }

        if (doubts is not null)
            records.SettleDoubts(doubts.Subtotals);
    }

    private void ReadRow(RowCursor cursor, RowReader reader, RowDoubts? doubts)
    {
        reader.BeginRow();
        var isRagged = widths?.IsTooLong(cursor) ?? false;
        if (!isRagged && steps is not null && steps.Drops(reader))
        {
            NoteDropped(cursor, reader.Source, doubts);
            return;
        }
        var record = isRagged ? null : RecordIn(reader);
        if (isRagged)
        {
            reader.Fault(
                "ragged-row",
                null,
                "the row has more cells than the header. "
                    + "Put quotation marks around any number or text that has the delimiter in it, "
                    + "or use a decimal point."
            );
        }

        var isUsable = !reader.HasFault || reader.IsKept;
        faulty.Count += reader.HasFault ? 1 : 0;
        if (!isUsable && cursor.ToRow() is var row)
        {
            doubts?.Status.NoteHeading(row);
            if (IsNoRecord(row, reader.Source))
                return;
        }

        widths?.NoteRecord(cursor);
        var doubt = record is null ? null : doubts?.On(cursor, record, isUsable);
        if (record is not null && steps?.Doubt is { } unmet && doubt?.Kind != DoubtKind.Subtotal)
            doubt = unmet;
        if (doubt is null && !reader.HasFault)
            records.Rows.Add(record!);
        else
            AddUnsound(cursor, reader, record, doubt, doubts);
        if (doubt is null && record is DeliveryRow load && doubts?.Status.ReplacedBy(cursor, load) is { } replaced)
        {
            records.Reversals.Add(
                new(load.DeliveryId, load.BatchId, load.Date) { Source = load.Source, Named = replaced }
            );
        }
        var countsAsRead = doubt is null ? !reader.HasFault : doubt.Kind != DoubtKind.Subtotal && isUsable;
        if (countsAsRead)
            Warn(cursor, reader, doubts);
    }

    /// <summary>
    /// A heading or a note has nothing in the columns that a mapping goes by, and may still void other rows.
    /// </summary>
    private void NoteDropped(RowCursor cursor, RowSource source, RowDoubts? doubts)
    {
        if (
            table.FaultSeverity == Severity.Blocking
            || Enumerable.Range(0, cursor.Count).Count(index => !cursor[index].IsEmpty)
                > RowsBesideRecords.MostCellsOfNote
        )
        {
            return;
        }

        var row = cursor.ToRow();
        doubts?.Status.NoteHeading(row);
        if (RowsBesideRecords.IsNote(row, columns))
            records.AddNote(row, source);
    }

    private Row RecordIn(RowReader reader)
    {
        var record = table.ReadRow(reader);
        return steps?.Completed(record, reader) ?? record;
    }

    private void AddUnsound(RowCursor cursor, RowReader reader, Row? record, RowDoubt? doubt, RowDoubts? doubts)
    {
        var (faults, usable) = (reader.Faults.ToList(), !reader.HasFault || reader.IsKept ? record : null);
        var reversal = record is DeliveryRow load
            ? LoadReversals.Of(reader, load, doubt?.Kind, doubts!.Status.TakenBackBy(cursor))
            : null;
        if (doubt is null)
        {
            records.AddFaulty(Identity(reader), faults, usable);
            if (reversal is not null)
                records.Reversals.Add(reversal);
            return;
        }

        // Until a mapping says whether the row counts, its other faults are nothing to mend.
        var doubted = new DoubtedRow(doubt, usable, Identity(reader))
        {
            Faults = doubt.IsForMapping ? [] : faults,
            Reversal = reversal,
        };
        faulty.Count += faults.Count == 0 && !doubted.IsKept ? 1 : 0;
        records.AddDoubted(doubted);
    }

    private void Warn(RowCursor cursor, RowReader reader, RowDoubts? doubts)
    {
        doubts?.Look?.NoteCorrections(cursor, reader);
        if (widths?.IsTooShort(cursor) ?? false)
        {
            reader.Doubt(
                "short-row",
                null,
                "the row has fewer cells than the header, and the last are taken as empty. "
                    + "Check that none is missing before them."
            );
        }

        for (var doubt = 0; doubt < reader.Doubts.Count; doubt++)
            records.Findings.Add(reader.Source, reader.Doubts[doubt], Severity.Warning);
    }

    private bool IsNoRecord(TableRow row, RowSource source)
    {
        if (
            columns.All(column => !row.Cells.ElementAtOrDefault(column.Index).Text.Any(char.IsLetterOrDigit))
            || RowsBesideRecords.IsTotal(row, header, columns)
        )
        {
            return true;
        }

        if (RowsBesideRecords.IsNote(row, columns))
        {
            records.AddNote(row, source);
            return true;
        }

        return RowsBesideRecords.CouldBeHeader(row) && IsHeaderAgain(row);
    }

    private bool IsHeaderAgain(TableRow row)
    {
        if (row.Cells.Select(cell => cell.Text).SequenceEqual(header.Row.Cells.Select(cell => cell.Text)))
            return true;
        if (
            ++headersTried > MostHeadersTried
            || HeaderSearch.Find([row], table, RecordKinds.Tables) is not { IsComplete: true } again
        )
        {
            return false;
        }

        return again.ReadsAs(header)
            ? true
            : throw new UnreadableTableException(
                SecondHeaderCode,
                "a second table begins here, with other columns or units. Give it a file or sheet of its own.",
                row.Number
            );
    }

    /// <summary>Whichever of the row's ids are legible.</summary>
    private RejectedRow Identity(RowReader reader)
    {
        var date = table.Needed.OfType<DateColumn>().Select(reader.OptionalDate).FirstOrDefault();
        return new(table.Kind, IdUnder(table.Needed[0]), IdUnder(CommonColumns.BatchId), date)
        {
            Source = reader.Source,
            ProcessId = IdUnder(CommonColumns.ProcessId),
            DeliveryId = table.Kind == RecordKind.Samples ? IdUnder(SampleRecords.DeliveryId) : default,
        };

        Id IdUnder(RecordColumn like) =>
            Array.Find(columns, each => each.Column.Name == like.Name)?.Column is IdColumn column
                ? reader.OptionalId(column)
                : default;
    }

    private IEnumerable<Finding> DoubtsAbout(SheetColumn column)
    {
        var place = new RowSource(path, sheet.Name, header.Row.Number);

        // A spreadsheet that expects the other order turns what it can into dates, swapped, and leaves the rest as
        // text.
        if (column.Orders.IsMixed || (column.Orders.Style is not null && column.LatestStoredDay is > 0 and <= 12))
        {
            yield return place.Finding(
                "mixed-dates",
                Severity.Warning,
                $"the dates under {column.Column.Name} are written in more than one way, "
                    + "so day and month may be swapped in some. Check them, and write them all as year-month-day."
            );
        }

        if (column is { LargestBare: > 0 and < 1, Column: NumberColumn number } && MayBeTypedAsFraction(number))
        {
            yield return place.Finding(
                "perhaps-a-fraction",
                Severity.Warning,
                $"every {number.Name} is under 1, and is read as a percentage. "
                    + "End its header with (%) if that is right, and with (fraction) if not."
            );
        }

        // In a file that would customarily have points, one mistyped comma can be all the evidence there is.
        var takesPointsAsThousands = column is { HasAmbiguousPoint: true, Style.MarkInPointed: DecimalMark.Comma };
        if (sheet.Delimiter == ',' && takesPointsAsThousands && settings?.DecimalMark != DecimalMark.Comma)
        {
            yield return place.Finding(
                "points-as-thousands",
                Severity.Warning,
                $"{column.Column.Name} has decimal commas, so a number such as 1.234 in it "
                    + "is read as 1234. If that is wrong, write all its numbers with a decimal point."
            );
        }
    }

    // Where a percentage under 1 is rare, each such row has been refused already. Gases are nearly always under
    // 1 %.
    private static bool MayBeTypedAsFraction(NumberColumn column) =>
        column.Units == UnitSet.Percent && column is { IsRarelyUnderOne: false, TakesDetectionLimit: false };
}
