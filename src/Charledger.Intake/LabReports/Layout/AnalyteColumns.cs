using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A table with a column for each analyte, and a row for each sample, replicate or basis.</summary>
internal sealed class AnalyteColumns : ReportTable
{
    /// <summary>Enough rows to tell what a column holds.</summary>
    private const int RowsAsked = 50;

    private readonly List<(ReportColumn Column, ReportCell Label, Analyte Analyte)> results;
    private readonly List<ReportColumn> qualifying;
    private readonly bool repeatsSamples;

    public AnalyteColumns(
        List<ReportColumn> columns,
        List<(ReportColumn Column, ReportCell Label, Analyte Analyte)> results,
        List<ReportLine> rows,
        ReportContext context,
        ReportContents found
    )
        : base(columns, context, found)
    {
        this.results = results;
        qualifying = columns.FindAll(column =>
            column is { Field: null or FieldKind.Description, HoldsFigures: false, AnalyteLabel: null }
            && !column.Says(LabTerm.Method)
        );
        repeatsSamples =
            columns.Exists(column =>
                column.AnalyteLabel is null && column.Says(LabTerm.Replicate, LabTerm.Basis, LabTerm.Reading)
            )
            || results is [(_, _, Analyte.Reflectance)]
            || columns.Exists(column =>
                column is { AnalyteLabel: null, HoldsFigures: true }
                && CountsReplicates([.. ColumnFinder.CellsOf(column, columns, rows.Take(RowsAsked))])
            );
        var holdsNames =
            columns[0] is { HoldsFigures: false, Role: ColumnRole.Unknown or ColumnRole.Label or ColumnRole.Aside }
            && rows.Exists(row => row.Cells[0].Meaning.IsCode);
        if (holdsNames && !columns.Exists(column => column.Field?.NamesSample() == true))
            columns[0].Recast(ColumnRole.Field, FieldKind.Unheaded);
    }

    /// <summary>The columns that hold analytes, each with the label that says which.</summary>
    public static List<(ReportColumn Column, ReportCell Label, Analyte Analyte)> ResultsAmong(
        List<ReportColumn> columns,
        ReportHeader header,
        ReportContext context
    )
    {
        var results = new List<(ReportColumn Column, ReportCell Label, Analyte Analyte)>();
        context.IsAboutReflectance =
            columns.Exists(column => column.Analyte?.IsOfReflectance() == true)
            || (context.IsAboutReflectance && columns.TrueForAll(column => column.Analyte is null));
        foreach (var column in columns)
        {
            if (
                column is { Role: ColumnRole.Result, AnalyteLabel: { Meaning.Analyte: { } analyte } label }
                && (column.Tally.Figures > 0 || label.Meaning.IsKnown)
            )
            {
                results.Add((column, label, analyte));
            }
            else if (
                column is { HoldsFigures: true, AnalyteLabel: null, Title: { } title }
                && Labels.AnalyteOf(title, context) is { } byContext
                && byContext.IsOfReflectance()
            )
            {
                results.Add((column, title, byContext));
            }
        }

        // Under "I-TEQ" alone, the rows are sooner congeners than samples.
        var namesSamples = columns.Exists(column => column.Field?.IsAnySampleId() == true);
        if (!namesSamples && results.TrueForAll(result => result.Analyte.IsPollutantSum()))
            results.Clear();

        // The table's title may name the one analyte whose replicates it lists.
        if (
            results.Count == 0
            && header.NamesColumns
            && context.Title is { Meaning: { IsLabel: true, NamesSum: false, Analyte: { } only } } heading
        )
        {
            results.AddRange(
                columns
                    .Where(column => column is { Role: ColumnRole.Result, HoldsFigures: true })
                    .Select(column => (column, heading, only))
            );
        }

        return results;
    }

    protected override bool Read(ReportCell?[] row)
    {
        if (!results.Exists(result => MayBeResult(row[result.Column.Index])))
            return false;

        var qualifiers = qualifying
            .Select(column => row[column.Index])
            .OfType<ReportCell>()
            .Where(cell => cell.Figure is null && cell.Meaning.Qualifies)
            .ToList();
        var name = NameOf(
            row,
            mayBeOfSampleAbove: repeatsSamples || qualifiers.Exists(cell => cell.Meaning.AsBasis is not null)
        );
        if (name.Kind == RowKind.Other)
            return true;
        var sample = Context.Sample.With(name.Names);
        foreach (var (column, label, analyte) in results)
        {
            if (row[column.Index] is not { } cell || (name.Kind == RowKind.Count && analyte != Analyte.Reflectance))
                continue;
            var suffix = cell.Figure?.Suffix ?? Meaning.None;
            var heading = HeadingOf(column, label);
            Add(
                new(name.Kind == RowKind.Count ? Analyte.ReadingCount : analyte, cell, label, sample, Context.Section)
                {
                    Own =
                        qualifiers.Count == 0
                            ? [suffix, heading]
                            : [suffix, heading, .. QualifiersOf(cell, analyte, qualifiers)],
                    Column = column.Meanings,
                    Method = analyte.KeepsMethod() ? TabledMethods.OfColumn(column, Columns, row) : null,
                    IsMean = name.Kind == RowKind.Mean || column.Says(LabTerm.Mean),
                }
            );
        }

        NoteFields(row);
        return true;
    }

    /// <summary>
    /// In a sheet, unknown text where a figure belongs is a result that cannot be read, and must be reported.
    /// </summary>
    private static bool MayBeResult(ReportCell? cell) =>
        cell is { Figure: not null } or { Part.IsPage: false, Meaning.IsKnown: false };

    /// <summary>A line of units under a column of our template overrules the column's name.</summary>
    private static Meaning HeadingOf(ReportColumn column, ReportCell label) =>
        label.Meaning.IsTemplate && column.Own is [_, .., { Meaning.Unit: not null } units] && units != label
            ? units.Meaning
            : label.Meaning;

    /// <summary>Those of a row's units and bases that belong to one of its figures.</summary>
    private IEnumerable<Meaning> QualifiersOf(ReportCell figure, Analyte analyte, List<ReportCell> qualifiers) =>
        qualifiers
            .Where(each => OwnerOf(each) is { } owner ? owner == analyte : Applies(each, qualifiers, figure, analyte))
            .Select(each => each.Meaning);

    /// <summary>1, 2, 1, 2, whatever its heading.</summary>
    private static bool CountsReplicates(List<ReportCell> cells) =>
        cells is [{ Text: "1" }, { Text: "2" }, ..]
        && cells.Count(cell => cell.Text == "1") > 1
        && cells.TrueForAll(cell => cell.Text is [>= '1' and <= '9'] || cell.Figure is null);

    /// <summary>The analyte of a column such as "TOC unit".</summary>
    private Analyte? OwnerOf(ReportCell qualifier) => ColumnFinder.Of(qualifier, Columns)?.Title?.Meaning.Analyte;

    /// <summary>Where a row has several units or several bases, each belongs to the figure before it.</summary>
    private static bool Applies(ReportCell qualifier, List<ReportCell> all, ReportCell figure, Analyte analyte)
    {
        var isUnit = qualifier.Meaning.Unit is not null;
        var alike = all.FindAll(other => other.Meaning.Unit is not null == isUnit);
        return alike.Count > 1
            ? qualifier == alike.Find(other => other.Left >= figure.Right)
            : !isUnit || analyte.IsUsuallyIn(qualifier.Meaning.Unit) || qualifier.Left == figure.Right;
    }
}
