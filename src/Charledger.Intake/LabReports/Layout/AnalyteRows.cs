using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A table with a row for each analyte: a certificate, samples side by side, or a long export.</summary>
internal sealed class AnalyteRows : Table
{
    private readonly List<Panel> panels = [];
    private readonly bool isOfControls;

    public AnalyteRows(List<Column> columns, List<Column> labels, List<ReportLine> rows, Surroundings around, Sightings found)
        : base(columns, around, found)
    {
        isOfControls = columns.Exists(column => column.Says(Term.Recovery)) && !columns.Exists(column => column.Field?.NamesSample() == true || column.Field == FieldKind.Kind);
        foreach (var label in labels)
        {
            var end = labels.Find(other => other.Index > label.Index)?.Index ?? EndOfLastPanel(label, rows);
            var own = columns[(label == labels[0] ? 0 : label.Index)..end];
            var candidates = own.FindAll(column => column.Index > label.Index ? column.HoldsFigures || (column.Role == ColumnRole.Result && column.Tally.Figures > 0) : column.Role == ColumnRole.Result && column.HoldsFigures);
            panels.Add(new(label, own, candidates));
        }
    }

    /// <summary>The columns that name analytes. There are several where tables stand side by side.</summary>
    public static List<Column> LabelColumns(List<Column> columns, List<ReportLine> rows, Surroundings around)
    {
        var hits = new int[columns.Count];
        foreach (var cell in rows.Take(2000).SelectMany(row => row.Cells).Where(cell => cell.Figure is null))
        {
            var isLabel = cell.Meaning is { IsQualifier: false } meaning && (meaning.Analyte is not null || (meaning.IsKnown && meaning.Main.Contains(Term.Other)));
            if (ColumnFinder.Of(cell, columns) is { } column && (isLabel || (column.Role == ColumnRole.Label && LooseResults.AnalyteOf(cell, around) is not null)))
                hits[column.Index]++;
        }

        var labels = new List<Column>();
        var apt = columns.Where(column => hits[column.Index] > 0 && column.Role != ColumnRole.Aside && column.Field is null or FieldKind.Description or FieldKind.BareName && 5 * hits[column.Index] >= Math.Min(column.Tally.Texts, 25));
        foreach (var column in apt)
        {
            if (labels is not [.., var last] || columns[last.Index..column.Index].Exists(between => between.HoldsFigures && between.Role is ColumnRole.Result or ColumnRole.Unknown) && (column.Role == ColumnRole.Label || last.Role != ColumnRole.Label) && columns.Skip(column.Index).Any(after => after.HoldsFigures))
                labels.Add(column);
            else if (column.Role == ColumnRole.Label && (last.Role != ColumnRole.Label || hits[column.Index] > hits[last.Index] || (hits[column.Index] == hits[last.Index] && rows[0].Part is { IsPage: false })))
                labels[^1] = column;
        }

        return labels;
    }

    protected override bool Read(ReportCell?[] row)
    {
        var name = NameOf(row);
        if (isOfControls || (name.Kind == RowKind.Other && Columns.Exists(column => column.Field is not null)))
            return true;
        NoteFields(row);
        var isRow = false;
        foreach (var panel in panels)
            isRow |= Read(panel, row, name);
        return isRow;
    }

    /// <summary>A second column of results, after a column of labels that are none of ours, belongs to another table.</summary>
    private int EndOfLastPanel(Column label, List<ReportLine> rows)
    {
        var results = Columns.FindAll(column => column.Index > label.Index && column.Role == ColumnRole.Result && column.HoldsFigures);
        foreach (var (one, next) in results.Zip(results.Skip(1)))
        {
            var start = Columns[(one.Index + 1)..next.Index].Find(column => !column.HoldsFigures && column.Role is ColumnRole.Label or ColumnRole.Unknown && rows.SelectMany(row => row.Cells).Count(cell => ColumnFinder.Of(cell, Columns) == column && cell.Text.Length > 3 && !cell.Meaning.IsQualifier && cell.Text[0] != '±') > 1);
            if (start is not null)
                return start.Index;
        }

        return Columns.Count;
    }

    private bool Read(Panel panel, ReportCell?[] row, RowName name)
    {
        if (LabelIn(panel, row) is not { } label)
            return false;
        if (LooseResults.AnalyteOf(label, Around) is not { } analyte || label.Meaning.Main.Any(term => term is Term.Limit or Term.DetectionLimit or Term.Uncertainty or Term.Statistic or Term.Recovery or Term.QualityControl or Term.Standard))
            return !label.IsKey && panel.Candidates.Exists(column => row[column.Index] is not null);
        var results = panel.ResultsIn(Around).FindAll(result => row[result.Column.Index] is { } cell && (cell.Figure is not null || !cell.Meaning.IsQualifier));
        if (results.Count == 0)
            return !label.IsKey && panel.Columns.TrueForAll(column => row[column.Index] is not { IsNumber: true } || column.Role != ColumnRole.Unknown && column.HoldsFigures);
        var notes = panel.Columns.Where(column => column != panel.Label && column.Field is null).Select(column => row[column.Index]).Where(cell => cell is { Figure: null }).Select(cell => cell!.Meaning).ToList();
        var qualifiers = notes.FindAll(meaning => meaning.IsQualifier);
        var unitCell = panel.Columns.Where(column => column.Role == ColumnRole.Aside && (column.Says(Term.Unit) || column.Says(Term.Basis))).Select(column => row[column.Index]).FirstOrDefault(cell => cell is { Figure: null, Meaning.IsQualifier: false });
        foreach (var result in results)
        {
            var cell = row[result.Column.Index]!;
            var beside = results.Count > 1 && qualifiers.Count > 1 && row.ElementAtOrDefault(result.Column.Index + 1) is { Figure: null, Meaning.IsQualifier: true } next ? next.Meaning : Meaning.None;
            Add(new(analyte, cell, label, result.SampleIn(Around).With(name.Names), Around.Heading)
            {
                Own = [cell.Figure?.Suffix ?? Meaning.None, beside, .. qualifiers, label.Meaning, unitCell is null ? Meaning.None : Meaning.OfUnit(unitCell.Meaning)],
                Column = [.. result.Column.Meanings, .. panel.Label.Meanings, .. panel.Columns.Where(column => column.Role == ColumnRole.Aside && column.Says(Term.Unit)).SelectMany(column => column.Meanings)],
                ColumnSetsBasis = result.Column.Basis is { } basis && panel.Candidates.Exists(other => other.Role == ColumnRole.Result && other.Basis is { } its && its != basis),
                IsMean = result.Column.Says(Term.Mean) || label.Meaning.Has(Term.Mean) || name.Kind == RowKind.Mean,
                DetectionLimit = panel.Columns.Where(column => column.Role == ColumnRole.DetectionLimit).Select(column => row[column.Index]).LastOrDefault(limit => limit?.IsNumber == true),
                IsByContext = label.Meaning.Analyte is null,
                HasUnclearLabel = !label.Meaning.IsKnown,
                HasRivals = result.HasRivals && results.Count(other => row[other.Column.Index]!.IsNumber) > 1 && beside.AsBasis is null && cell.Figure?.Suffix.AsBasis is null,
            });
        }

        return true;
    }

    /// <summary>A row may leave out what the one above has said: the analyte of a second basis, or the "carbon" of "of which organic".</summary>
    private ReportCell? LabelIn(Panel panel, ReportCell?[] row)
    {
        var label = row[panel.Label.Index];
        var above = panel.LabelAbove ?? (Around.Title is { Meaning: { IsKnown: true, Analyte: not null } } title ? title : null);
        if (label is null)
            return panel.Columns.Exists(column => row[column.Index] is { } cell && (column.Says(Term.Replicate) && !column.HoldsFigures | cell.Figure?.IsWhole == true || cell.Meaning.IsQualifier && cell.Meaning.AsBasis is not null)) ? above : null;
        if (row.ElementAtOrDefault(panel.Label.Index + 1) is { Figure: null } more && Columns[panel.Label.Index + 1] is { Role: ColumnRole.Unknown or ColumnRole.Label } && more.Meaning.IsKnown && more.Meaning.All.Any(term => term is >= Term.Variant and <= Term.Reactive) && !more.Meaning.Main.Any(Terms.IsSubstance))
            label = label.Then(more);
        var meaning = label.Meaning;
        if (meaning is { IsKnown: true, Analyte: null } && above?.Meaning.Analyte is { } analyte && !analyte.IsOfReflectance() && !meaning.All.Any(Terms.IsSubstance))
        {
            if (meaning.Main.Any(term => term is >= Term.Organic and <= Term.Reactive) && analyte.Substance() == Term.Carbon)
                return label.Then(label.Part.IsPage ? new(label.Part, [label.Words[^1] with { Text = "C" }]) : new(label.Part, 0, "C", label.Left, label.Right));
            if (meaning.Main.Any(term => term is Term.Mean or Term.Replicate || term.IsBasis()) && above.Meaning.Basis is null | meaning.Basis is null)
                return above.Then(label);
        }

        panel.LabelAbove = label;
        return label;
    }

    /// <summary>A column of labels with the columns that belong to it.</summary>
    private sealed class Panel(Column label, List<Column> columns, List<Column> candidates)
    {
        private (Identity For, List<ResultColumn> Results)? known;

        public Column Label => label;

        public List<Column> Columns => columns;

        public List<Column> Candidates => candidates;

        public ReportCell? LabelAbove { get; set; }

        public List<ResultColumn> ResultsIn(Surroundings around)
        {
            if (!ReferenceEquals(known?.For, around.Sample))
                known = (around.Sample, ResultColumns.Among(candidates, around));
            return known!.Value.Results;
        }
    }
}
