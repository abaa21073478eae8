using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Raw reflectance readings: a column for each sample, or one sample's readings in a block of many columns.</summary>
internal sealed class ReadingColumns : Table
{
    /// <summary>Fewer figures than this are replicate means, or the numbers along a chart's axis.</summary>
    public const int FewestReadings = 20;

    private readonly List<Column> readings;
    private (Identity For, List<ResultColumn> Results)? known;

    public ReadingColumns(List<Column> columns, List<ReportLine> rows, Surroundings around, Sightings found)
        : base(columns, around, found) => readings = Candidates(columns, rows);

    public static bool Fit(List<Column> columns, List<ReportLine> rows, Surroundings around)
    {
        if (!around.IsAboutReflectance || columns.Exists(column => column.Field is < FieldKind.Description && column.Tally.Texts > 0 || column.AnalyteLabel?.Meaning.Analyte is not (null or Analyte.Reflectance) && column.Tally.Figures > 0))
            return false;
        var candidates = Candidates(columns, rows);
        var goesOn = around.Sample.Part.IsPage && around.HasReadings;
        return candidates.Count > 0 && (goesOn || (rows.Count > 2 && candidates.Sum(column => column.Tally.Figures) >= FewestReadings))
            && !(candidates.Count == 1 && columns.Exists(column => column.Field is < FieldKind.Description));
    }

    protected override bool Read(ReportCell?[] row)
    {
        if (!ReferenceEquals(known?.For, Around.Sample))
            known = (Around.Sample, ResultColumns.Among(readings, Around));
        var results = known!.Value.Results.Exists(result => result.IsOneOfSeveral) ? known.Value.Results : readings.ConvertAll(column => new ResultColumn(column, known.Value.Results is [var only] ? only.Names : [], false));
        var label = Array.Find(row, cell => cell is not null) is { Figure: null } text && !Histogram.IsRange(text) ? text : null;
        var figures = results.Where(result => row[result.Column.Index]?.IsNumber == true).ToList();
        if (figures.Count == 0 || (label is not null && !label.Meaning.HasAny(Term.Reading, Term.Replicate) && figures.Count < results.Count && !results[0].IsOneOfSeveral))
            return false;
        var analyte = label is null || (label.Meaning.Strays > 0 && label.Meaning.Analyte is null && !label.Meaning.HasAny(Term.QualityControl, Term.Standard)) ? Analyte.Reflectance : LooseResults.AnalyteOf(label, Around);
        var isColumnNumbers = figures.Count > 3 && figures.TrueForAll(result => row[result.Column.Index]!.Figure!.IsWhole) && label is null;
        if (analyte is null || isColumnNumbers || (analyte == Analyte.Reflectance && NameOf(row).Kind == RowKind.Other))
            return true;
        foreach (var result in figures)
        {
            var cell = row[result.Column.Index]!;
            Add(new(analyte.Value, cell, label ?? result.Column.Title ?? Around.Title ?? cell, result.SampleIn(Around), Around.Heading)
            {
                Own = [cell.Figure!.Suffix, label?.Meaning ?? Meaning.None],
                Column = analyte == Analyte.Reflectance ? result.Column.Meanings : [],
            });
        }

        Around.HasReadings = true;
        return true;
    }

    /// <summary>Columns of whole numbers count the readings, or give the microscope stage's position.</summary>
    private static List<Column> Candidates(List<Column> columns, List<ReportLine> rows)
    {
        var decimals = new int[columns.Count];
        foreach (var cell in rows.SelectMany(row => row.Cells).Where(cell => cell.IsNumber && !cell.Figure!.IsWhole))
            decimals[ColumnFinder.Of(cell, columns)?.Index ?? 0]++;
        var apt = columns.FindAll(column => column.HoldsFigures && 2 * decimals[column.Index] > column.Tally.Figures && column.Role is ColumnRole.Result or ColumnRole.Unknown && !column.Says(Term.OtherUnit));
        var named = apt.FindAll(column => column.AnalyteLabel is not null || column.Says(Term.Reflectance));
        return named.Count > 0 ? named : apt;
    }
}
