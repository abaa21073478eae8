using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>The rows under one header on one page or sheet. What its columns hold decides how they are read.</summary>
internal abstract class Table(List<Column> columns, Surroundings around, Sightings found)
{
    private readonly RowNames rowNames = new(columns);

    protected List<Column> Columns => columns;

    protected Surroundings Around => around;

    protected Sightings Found => found;

    public static Table Of(Header header, List<ReportLine> rows, Surroundings around, Sightings found)
    {
        var columns = ColumnFinder.Find(header, rows);
        if (Histogram.ClassColumn(columns, rows, around) is { } classes)
            return new Histogram(columns, classes, rows, around, found);
        var labels = AnalyteRows.LabelColumns(columns, rows, around);
        if (labels.Count > 0 && (labels[0].Role == ColumnRole.Label || !columns.Exists(column => column.AnalyteLabel?.Meaning.Analyte is not (null or Analyte.DryMatter) && column.HoldsFigures)))
            return new AnalyteRows(columns, labels, rows, around, found);
        if (ReadingColumns.Fit(columns, rows, around))
            return new ReadingColumns(columns, rows, around, found);
        return new AnalyteColumns(header, columns, rows, around, found);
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

        return around.IsQualityControl || Read(row);
    }

    /// <param name="row">A cell or null for each column.</param>
    protected abstract bool Read(ReportCell?[] row);

    protected RowName NameOf(ReportCell?[] row) => rowNames.Read(row);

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
