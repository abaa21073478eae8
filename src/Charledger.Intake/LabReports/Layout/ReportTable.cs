using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>The rows under one header on one page or sheet. What its columns hold decides how they are read.</summary>
internal abstract class ReportTable(List<ReportColumn> columns, ReportContext context, ReportContents found)
{
    private readonly RowNames rowNames = new(columns);
    private RowStatuses? statuses;
    private RowName name = new(RowKind.Sample, []);

    public List<ReportColumn> Columns => columns;

    protected ReportContext Context => context;

    protected ReportContents Found => found;

    public static ReportTable Of(
        ReportHeader header,
        List<ReportLine> rows,
        ReportContext context,
        ReportContents found
    )
    {
        var columns = ColumnFinder.Find(header, rows);
        var table = Of(columns, header, rows, context, found);
        table.statuses = new(columns, header, rows);
        return table;
    }

    private static ReportTable Of(
        List<ReportColumn> columns,
        ReportHeader header,
        List<ReportLine> rows,
        ReportContext context,
        ReportContents found
    )
    {
        if (Histogram.ClassesIn(columns, rows, context) is { } classes)
            return new Histogram(columns, classes, rows, context, found);
        if (Panel.In(columns, rows, context) is { Count: > 0 } panels)
        {
            if (!context.IsQualityControl)
            {
                found.ColumnsOfControls.AddRange(
                    columns.Select(column => column.DoubtfulControl?.Text).OfType<string>()
                );
            }

            return new AnalyteRows(columns, panels, rows, context, found);
        }

        if (ReadingColumns.In(columns, rows, context) is { } readings)
            return new ReadingColumns(columns, readings, context, found);
        return AnalyteColumns.ResultsAmong(columns, header, context) is { Count: > 0 } results
            ? new AnalyteColumns(columns, results, rows, context, found)
            : new SampleList(columns, rows, context, found);
    }

    /// <summary>Reads a line that stands under the header. Null if it does not fit the columns.</summary>
    public ScannedRow? Read(ReportLine line)
    {
        var row = new ReportCell?[columns.Count];
        foreach (var cell in line.Cells)
        {
            if (ColumnFinder.Of(cell, columns) is not { } column)
                return null;
            row[column.Index] = row[column.Index]?.Then(cell) ?? cell;
        }

        if (context.IsQualityControl)
            return new(this, row, name, IsRead: true);

        var (results, bins) = (found.Observations.Count, found.Bins.Count);
        var said = statuses!.Read(row, SpeaksOfRow);
        var isRow = Read(row);
        for (var at = results; at < found.Observations.Count; at++)
        {
            var seen = found.Observations[at];
            var column = columns[Math.Max(0, Array.IndexOf(row, seen.Cell))];
            seen.Status = Status.Graver(Status.Graver(said?[column.Index], column.Status), context.StatusOf(seen));
            seen.Revision = statuses.RevisionOf(row);
        }

        if (found.Bins.Count > bins && said?.Aggregate(Status.Graver) is { Verdict: >= Verdict.Unknown } ofClass)
            found.Notices.Add(new(ofClass, IsOfAll: true));
        return new(this, row, name, isRow);
    }

    /// <summary>Whether a remark in a column is on the row's results.</summary>
    protected virtual bool SpeaksOfRow(ReportColumn column, ReportCell?[] row) => true;

    /// <param name="row">A cell or null for each column.</param>
    protected abstract bool Read(ReportCell?[] row);

    protected RowName NameOf(ReportCell?[] row, bool mayBeOfSampleAbove) =>
        name = rowNames.Read(row, mayBeOfSampleAbove);

    /// <summary>Keeps the report's number and date, where a table repeats them in each row.</summary>
    protected void NoteFields(ReportCell?[] row)
    {
        foreach (var column in columns)
        {
            var isOfReport = column.Field is FieldKind.ReportNumber or FieldKind.OrderNumber or FieldKind.ReportDate;
            if (isOfReport && row[column.Index] is { } cell)
                found.Fields.Add(new(column.Field!.Value, column.Title ?? cell, [cell]));
        }
    }

    protected void Add(Observation observation)
    {
        found.Observations.Add(observation);
        context.NoteResult(observation.Analyte);
    }
}
