using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A table with a row for each analyte: a certificate, samples side by side, or a long export.</summary>
internal sealed class AnalyteRows(
    List<ReportColumn> columns,
    List<Panel> panels,
    List<ReportLine> rows,
    ReportContext context,
    ReportContents found
) : ReportTable(columns, context, found)
{
    /// <summary>"Number of measurements" may stand above the first row that names reflectance.</summary>
    private bool opensWithReflectance =
        rows.Select(row => row.Cells[0].Meaning.Analyte)
            .FirstOrDefault(analyte => analyte is not null)
            ?.IsOfReflectance() == true;

    private readonly Dictionary<Panel, bool> isAboutReflectance = [];
    private readonly bool hasFields = columns.Exists(column => column.Field?.DescribesSample() == true);
    private readonly bool hasRecoveries = columns.Exists(column => column.Says(LabTerm.Recovery));

    public List<Panel> Panels => panels;

    /// <summary>A table of recoveries that names no sample is all of controls.</summary>
    public bool IsOfNoSample(RowName name) => hasFields ? name.Kind == RowKind.Other : hasRecoveries;

    protected override bool Read(ReportCell?[] row)
    {
        (Context.IsAboutReflectance, opensWithReflectance) = (
            Context.IsAboutReflectance || opensWithReflectance,
            false
        );

        var name = NameOf(row, mayBeOfSampleAbove: true);
        if (IsOfNoSample(name))
            return true;
        NoteFields(row);
        var isRow = false;
        foreach (var panel in panels)
        {
            // Side by side, each panel keeps to its own matter.
            if (panels.Count > 1)
                Context.IsAboutReflectance = isAboutReflectance.GetValueOrDefault(panel, Context.IsAboutReflectance);
            isRow |= Read(panel, row, name);
            isAboutReflectance[panel] = Context.IsAboutReflectance;
        }

        return isRow;
    }

    private bool Read(Panel panel, ReportCell?[] row, RowName name)
    {
        if (panel.LabelIn(row, Context) is not { } label)
            return false;
        var candidates = panel.ResultsIn(Context.Sample);
        var results = candidates.FindAll(result =>
            row[result.Column.Index] is { } cell && (cell.Figure is not null || !cell.Meaning.Qualifies)
        );
        if (Labels.AnalyteOf(label, Context) is not { } analyte)
            return results.Count > 0 && !label.IsKey;
        if (results.Count == 0)
            return !label.IsKey && (candidates.Count == 0 || ReadStray(panel, row, label, analyte));
        var qualifiers = panel.QualifiersIn(row);
        var numbers = results.Count(result => row[result.Column.Index]!.IsNumber);
        var isRowOfMeans = label.Meaning.Has(LabTerm.Mean) || name.Kind == RowKind.Mean;
        foreach (var result in results)
        {
            var cell = row[result.Column.Index]!;
            var suffix = cell.Figure?.Suffix ?? Meaning.None;
            var beside = numbers > 1 && qualifiers.Count > 1 ? QualifierAfter(result.Column, row) : Meaning.None;
            var hasOwnBasis = beside.AsBasis is not null || suffix.AsBasis is not null;
            var isOneOfSeveral = result.HasRivals && numbers > 1 && !hasOwnBasis;
            Add(
                new(analyte, cell, label, result.SampleIn(Context.Sample).With(name.Names), Context.Section)
                {
                    Own = [suffix, beside, .. qualifiers, label.Meaning],
                    Column = [.. result.Column.Meanings, .. panel.Headings],
                    ColumnSetsBasis = panel.HasSeveralBases && result.Column.Basis is not null,
                    IsMean = isRowOfMeans || result.IsMean || result.Column.Says(LabTerm.Mean),
                    DetectionLimit = panel.DetectionLimitIn(row),
                    Method = analyte.KeepsMethod() ? TabledMethods.InRow(panel, row) : null,
                    HasRivals = result.IsUnclear || panel.IsOutOfLine || isOneOfSeveral,
                }
            );
        }

        return true;
    }

    private static Meaning QualifierAfter(ReportColumn column, ReportCell?[] row) =>
        row.ElementAtOrDefault(column.Index + 1) is { Figure: null, Meaning.Qualifies: true } next
            ? next.Meaning
            : Meaning.None;

    /// <summary>
    /// On a page, a row with a number but no result may be set out of line, and must not be lost in silence.
    /// </summary>
    private bool ReadStray(Panel panel, ReportCell?[] row, ReportCell label, Analyte analyte)
    {
        if (
            label.Part.IsPage
            && panel.Columns.Select(column => row[column.Index]).LastOrDefault(cell => cell?.IsNumber == true)
                is { } stray
        )
        {
            Add(
                new(analyte, stray, label, Context.Sample, Context.Section)
                {
                    Own = [stray.Figure!.Suffix, .. panel.QualifiersIn(row), label.Meaning],
                    HasRivals = true,
                }
            );
        }

        return true;
    }
}
