using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>The rows under one header on one page or sheet. What its columns hold decides how they are read.</summary>
internal abstract class Table(List<Column> columns, Surroundings around, Sightings found)
{
    private readonly RowNames rowNames = new(columns);
    private readonly Ticks ticks = new(columns);

    protected List<Column> Columns => columns;

    protected Surroundings Around => around;

    protected Sightings Found => found;

    public static Table Of(Header header, List<ReportLine> rows, Surroundings around, Sightings found)
    {
        var columns = ColumnFinder.Find(header, rows);
        if (Histogram.ClassesIn(columns, rows, around) is { } classes)
            return new Histogram(columns, classes, rows, around, found);
        if (Panel.In(columns, rows, around) is { Count: > 0 } panels)
            return new AnalyteRows(columns, panels, rows, around, found);
        if (ReadingColumns.In(columns, rows, around) is { } readings)
            return new ReadingColumns(columns, readings, around, found);
        return AnalyteColumns.ResultsAmong(columns, header, around) is { Count: > 0 } results
            ? new AnalyteColumns(columns, results, rows, around, found)
            : new SampleList(columns, rows, around, found);
    }

    /// <summary>Reads a line that stands under the header. False if it turns out to be none of the table's rows.</summary>
    public bool Read(ReportLine line)
    {
        var row = new ReportCell?[columns.Count];
        foreach (var cell in line.Cells)
        {
            if (ColumnFinder.Of(cell, columns) is not { } column)
                return false;
            row[column.Index] = row[column.Index]?.Then(cell) ?? cell;
        }

        return around.IsQualityControl || ticks.LeaveOut(row) || Read(row);
    }

    /// <param name="row">A cell or null for each column.</param>
    protected abstract bool Read(ReportCell?[] row);

    protected RowName NameOf(ReportCell?[] row, bool mayBeOfSampleAbove) => rowNames.Read(row, mayBeOfSampleAbove);

    /// <summary>Keeps the report's number and date, where a table repeats them in each row.</summary>
    protected void NoteFields(ReportCell?[] row)
    {
        foreach (var column in columns)
        {
            if (column.Field is >= FieldKind.ReportNumber and <= FieldKind.ReportDate && row[column.Index] is { } cell)
                found.Fields.Add(new(column.Field.Value, column.Title ?? cell, [cell]));
        }
    }

    protected void Add(Observation observation)
    {
        found.Observations.Add(observation);
        around.NoteResult(observation.Analyte);
    }
}
