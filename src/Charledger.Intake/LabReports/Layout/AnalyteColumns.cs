using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A table with a column for each analyte and a row for each sample or replicate. With no analyte, it lists the samples.</summary>
internal sealed class AnalyteColumns : Table
{
    private readonly List<(Column Column, ReportCell Label, Analyte Analyte)> results = [];
    private readonly List<Column> qualifiers;
    private readonly Header header;
    private readonly bool hasOneRow;

    public AnalyteColumns(Header header, List<Column> columns, List<ReportLine> rows, Surroundings around, Sightings found)
        : base(columns, around, found)
    {
        this.header = header;
        hasOneRow = rows.Count == 1 || (rows[0].Part.IsPage && rows[1].Below(rows[0]) > 3);
        var isAboutReflectance = columns.Exists(column => column.AnalyteLabel?.Meaning.Analyte?.IsOfReflectance() == true) || (around.IsAboutReflectance && columns.TrueForAll(column => column.AnalyteLabel is null));
        foreach (var column in columns.Where(column => column.Tally.Figures > 0 || column.AnalyteLabel?.Meaning.IsKnown == true))
        {
            if (column is { Role: ColumnRole.Result, AnalyteLabel: { } label })
                results.Add((column, label, label.Meaning.Analyte!.Value));
            else if (isAboutReflectance && column.Title is { } title && LooseResults.AnalyteOf(title, around) is { } analyte && analyte.IsOfReflectance() && column.Role != ColumnRole.DetectionLimit && !column.Says(Term.Statistic) && !column.Says(Term.Limit))
                results.Add((column, title, analyte));
        }

        // The table's title may name the one analyte whose replicates it lists.
        if (results.Count == 0 && header.NamesColumns && around.Title is { Meaning: { IsKnown: true, Analyte: { } only } } heading)
            results.AddRange(columns.Where(column => column is { Role: ColumnRole.Result, HoldsFigures: true }).Select(column => (column, heading, only)));
        qualifiers = columns.FindAll(column => column.Field is null && !column.HoldsFigures && column.AnalyteLabel is null);
        if (results.Count > 0 && !columns.Exists(column => column.Field?.NamesSample() == true) && !around.Sample.IsNamed && columns[0] is { HoldsFigures: false, Role: ColumnRole.Unknown or ColumnRole.Label or ColumnRole.Aside } first
            && rows.Exists(row => !row.Cells[0].Meaning.IsPlain && row.Cells[0].Text.Any(char.IsAsciiDigit)))
        {
            first.NameSamples();
        }
    }

    protected override bool Read(ReportCell?[] row)
    {
        if (results.Count == 0)
            return List(row);
        if (!results.Exists(result => row[result.Column.Index]?.Figure is not null))
            return false;
        var name = NameOf(row);
        if (name.Kind is RowKind.Other)
            return true;
        var sample = Around.Sample.With(name.Names);
        var shared = qualifiers.Select(column => row[column.Index]).Where(cell => cell is { Figure: null, Meaning.IsQualifier: true }).ToList();
        foreach (var (column, label, analyte) in results)
        {
            if (row[column.Index] is not { } cell || (name.Kind == RowKind.Count && analyte != Analyte.Reflectance))
                continue;
            Add(new(name.Kind == RowKind.Count ? Analyte.ReadingCount : analyte, cell, label, sample, Around.Heading)
            {
                Own = shared.Count == 0 ? [cell.Figure?.Suffix ?? Meaning.None, label.Meaning] : [cell.Figure?.Suffix ?? Meaning.None, label.Meaning, .. QualifiersOf(cell, shared!, analyte)],
                Column = column.Meanings,
                IsMean = name.Kind == RowKind.Mean || column.Says(Term.Mean),
                HasUnclearLabel = !label.Meaning.IsKnown,
            });
        }

        NoteFields(row);
        return true;
    }

    /// <summary>A unit belongs to the figure before it, unless the row has only one.</summary>
    private static IEnumerable<Meaning> QualifiersOf(ReportCell figure, List<ReportCell> cells, Analyte analyte) =>
        cells.Where(cell => cells.Count(other => other.Meaning.Unit is null == cell.Meaning.Unit is null) == 1
                ? cell.Meaning.Unit is null || Notes.Fits(cell.Meaning.Unit, analyte) || cell.Left == figure.Right
                : cell == cells.Find(other => other.Left >= figure.Right))
            .Select(cell => cell.Meaning);

    private bool List(ReportCell?[] row)
    {
        if (!header.NamesColumns || !Columns.Exists(column => column.Field?.NamesSample() == true && row[column.Index] is not null) || Array.Exists(row, cell => cell?.Meaning is { Analyte: not null, IsKnown: true }))
            return false;
        Found.Listed.Add(new(Around.Sample.Part, NameOf(row).Names));
        NoteFields(row);
        if (hasOneRow && Found.Listed.Count > 0 && !isListed)
        {
            foreach (var column in Columns.Where(column => column.Field is not null && row[column.Index] is not null))
                Around.Add(new(column.Field!.Value, column.Title!, [row[column.Index]!]));
        }

        isListed = true;
        return true;
    }

    private bool isListed;
}
