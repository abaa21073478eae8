using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// Raw reflectance readings: a column for each sample, or one sample's readings in a block of many columns.
/// </summary>
internal sealed class ReadingColumns(
    List<ReportColumn> columns,
    List<ReportColumn> readings,
    ReportContext context,
    ReportContents found
) : ReportTable(columns, context, found)
{
    /// <summary>Fewer figures than this are replicate means, or the numbers along a chart's axis.</summary>
    public const int FewestReadings = 20;

    private readonly ResultColumns results = new(readings);

    /// <summary>
    /// The columns of readings, if the table is of nothing else. One with a column of samples is read row by row
    /// instead.
    /// </summary>
    public static List<ReportColumn>? In(List<ReportColumn> columns, List<ReportLine> rows, ReportContext context)
    {
        var hasOtherAnalyte = columns.Exists(column =>
            column.Analyte is not (null or Analyte.Reflectance) && column.Tally.Figures > 0
        );
        if (
            !context.IsAboutReflectance
            || hasOtherAnalyte
            || columns.Exists(column => column.Field?.IdentifiesSample() == true)
        )
        {
            return null;
        }

        var readings = WithDecimals(columns, rows);
        if (readings.Count == 0)
            return null;
        var goesOn = context.HasReadings && rows[0].Part.IsPage;
        var areEnough = rows.Count > 2 && readings.Sum(column => column.Tally.Figures) >= FewestReadings;
        return goesOn || areEnough ? readings : null;
    }

    protected override bool Read(ReportCell?[] row)
    {
        var named = results.In(Context.Sample);
        var isBlock = named.TrueForAll(result => result.Names.Count == 0);
        var figures = (isBlock ? readings.ConvertAll(column => new ResultColumn(column, [])) : named).FindAll(result =>
            row[result.Column.Index]?.IsNumber == true
        );
        var label =
            Array.Find(row, cell => cell is not null) is { Figure: null } text && !Histogram.IsRange(text)
                ? text
                : null;
        var isSummary = label is not null && (label.Meaning.StrayTokens == 0 || label.Meaning.Analyte is not null);
        var isBesideBlock = isSummary && isBlock && figures.Count < readings.Count;
        if (figures.Count == 0 || isBesideBlock)
            return false;
        var analyte = isSummary ? Labels.AnalyteOf(label!, Context) : Analyte.Reflectance;
        var numbersColumns =
            label is null
            && figures.Count > 3
            && figures.TrueForAll(result => row[result.Column.Index]!.Figure!.IsWhole);
        var isOfStandard = !isSummary && IsMarkedAsStandard(row, figures.Count);
        if (analyte is null || numbersColumns || isOfStandard)
            return true;

        foreach (var result in figures)
        {
            var cell = row[result.Column.Index]!;
            Add(
                new(analyte.Value, cell, isSummary ? label! : cell, result.SampleIn(Context.Sample), Context.Section)
                {
                    Own = [cell.Figure!.Suffix, isSummary ? label!.Meaning : Meaning.None],
                }
            );
        }

        Context.HasReadings = true;
        return true;
    }

    protected override bool SpeaksOfRow(ReportColumn column, ReportCell?[] row) =>
        readings.Count(each => row[each.Index]?.IsNumber == true) <= 2 || !IsOfTableBeside(column, row);

    private bool IsMarkedAsStandard(ReportCell?[] row, int figures) =>
        Columns.Exists(column => SetsAside(row[column.Index]) && !(figures > 2 && IsOfTableBeside(column, row)));

    /// <summary>Whether it marks readings of a standard.</summary>
    private static bool SetsAside(ReportCell? cell) =>
        cell is { Figure: null } && cell.Meaning.HasAny(LabTerm.QualityControl, LabTerm.Standard);

    /// <summary>To the right of a block, a label with a value of its own is no remark on the row's readings.</summary>
    private bool IsOfTableBeside(ReportColumn column, ReportCell?[] row) =>
        column.Index > readings[0].Index
        && !column.Says(LabTerm.Remark, LabTerm.Type)
        && Array.Exists(row[(column.Index + 1)..], cell => cell is not null);

    /// <summary>Columns of whole numbers count the readings, or give the microscope stage's position.</summary>
    private static List<ReportColumn> WithDecimals(List<ReportColumn> columns, List<ReportLine> rows)
    {
        var decimals = rows.SelectMany(row => row.Cells)
            .Where(cell => cell.IsNumber && !cell.Figure!.IsWhole)
            .CountBy(cell => ColumnFinder.Of(cell, columns)?.Index ?? 0)
            .ToDictionary();
        var apt = columns.FindAll(column =>
            column is { HoldsFigures: true, Role: ColumnRole.Result or ColumnRole.Unknown }
            && 2 * decimals.GetValueOrDefault(column.Index) > column.Tally.Figures
            && column.Unit != LabTerm.OtherUnit
        );

        // A few figures beside a block are its statistics.
        var most = apt.Max(column => (int?)column.Tally.Figures) ?? 0;
        apt.RemoveAll(column => column.Meanings is [] && 2 * column.Tally.Figures < most);

        // One heading may stand over a whole block.
        return apt.Exists(column => column.Says(LabTerm.Reflectance))
            ? apt.FindAll(column => column.Says(LabTerm.Reflectance) || column.Meanings is [])
            : apt;
    }
}
