using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// A column of analytes' labels with the columns that belong to it. A table has several where it is set in halves.
/// </summary>
internal sealed class Panel
{
    /// <summary>Enough rows to tell what a column holds.</summary>
    private const int RowsAsked = 2000;

    private readonly List<Column> candidates;
    private readonly List<Column> qualifying;
    private readonly ResultColumns results;
    private ReportCell? labelAbove;

    private Panel(Column label, List<Column> columns)
    {
        (Label, Columns) = (label, columns);
        candidates = columns.FindAll(column =>
            column.Role == ColumnRole.Result
                ? column.Tally.Figures > 0
                : column.HoldsFigures && column.Index > label.Index
        );
        qualifying = columns.FindAll(column =>
            column != label
            && column.Field is null
            && (
                column.Says(Term.Unit, Term.Basis)
                || !column.Says(Term.Method, Term.Standard, Term.Limit, Term.Uncertainty)
            )
        );
        results = new(candidates);
        Headings =
        [
            .. label.Meanings.Where(meaning => meaning.Analyte is null),
            .. columns.Where(IsOfUnits).SelectMany(column => column.Meanings),
        ];
        HasSeveralBases =
            candidates
                .Where(column => column.Role is ColumnRole.Result or ColumnRole.Unknown)
                .Select(column => column.Basis)
                .OfType<Term>()
                .Distinct()
                .Count() > 1;
        IsOutOfLine = columns.Exists(column =>
            column is { Role: ColumnRole.Result, Basis: not null, Tally: { Figures: 0, Texts: > 1 } }
            && column.Index > label.Index
            && columns.Exists(bare => bare.Index > column.Index && bare is { HoldsFigures: true, Own: [] })
        );
    }

    public Column Label { get; }

    public List<Column> Columns { get; }

    /// <summary>What the headings of its labels and its units say about every row: "Parameter (dry basis)".</summary>
    public Meaning[] Headings { get; }

    public bool HasSeveralBases { get; }

    public static List<Panel> In(List<Column> columns, List<ReportLine> rows, Surroundings around)
    {
        var labels = LabelColumns(columns, rows, around);

        // Above rows of analytes, "dry matter" is a basis. Any other analyte in the header makes the rows samples.
        if (
            labels is not [var first, ..]
            || (
                first.Role != ColumnRole.Label
                && columns.Exists(column => column is { HoldsFigures: true, Analyte: not (null or Analyte.DryMatter) })
            )
        )
        {
            return [];
        }

        foreach (var column in columns.Where(column => column.Field is not null))
        {
            Reconsider(
                column,
                first,
                [.. ColumnFinder.CellsOf(column, columns, rows.Take(RowsAsked))],
                HasRepeats(first)
            );
        }

        var starts = labels.Select((label, nth) => nth == 0 ? 0 : label.Index).ToList();
        return
        [
            .. labels.Select(
                (label, nth) =>
                    new Panel(
                        label,
                        columns[
                            starts[nth]..(nth + 1 < starts.Count ? starts[nth + 1] : EndOfLast(label, columns, rows))
                        ]
                    )
            ),
        ];

        bool HasRepeats(Column label) =>
            ColumnFinder
                .CellsOf(label, columns, rows.Take(RowsAsked))
                .CountBy(cell => cell.Text)
                .Any(same => same.Value > 1);
    }

    /// <summary>
    /// Whether the header is set off from its rows: a basis stands above the units, and figures stand under nothing.
    /// </summary>
    public bool IsOutOfLine { get; }

    public List<ResultColumn> ResultsIn(Surroundings around) => results.In(around);

    /// <summary>
    /// The row's unit and basis. In their own columns they count even with words that the vocabulary lacks.
    /// </summary>
    public List<Meaning> QualifiersIn(ReportCell?[] row) =>
        [
            .. from column in qualifying
            let cell = row[column.Index]
            where cell is { Figure: null } && (cell.Meaning.Qualifies || IsOfUnits(column))
            select cell.Meaning.Qualifies ? cell.Meaning : Meaning.OfUnit(cell.Meaning),
        ];

    /// <summary>Of a reporting limit and a detection limit, the higher.</summary>
    public ReportCell? DetectionLimitIn(ReportCell?[] row) =>
        Columns
            .Where(column => column.Role == ColumnRole.DetectionLimit)
            .Select(column => row[column.Index])
            .MaxBy(cell =>
                cell?.Figure?.Number is { } limit
                    ? Math.Min(limit.WithPoint ?? double.MaxValue, limit.WithComma ?? double.MaxValue)
                    : (double?)null
            )
            is { IsNumber: true } highest
            ? highest
            : null;

    /// <summary>
    /// A row may leave out what the one above has said: the analyte of a second basis, or the "carbon" of "of which
    /// organic".
    /// </summary>
    public ReportCell? LabelIn(ReportCell?[] row, Surroundings around)
    {
        var above = around.Title is { Meaning.IsLabel: true } title && title.IsAfter(labelAbove) ? title : labelAbove;
        if (row[Label.Index] is not { } label)
        {
            return Columns.Exists(column => row[column.Index] is { } cell && GivesVariant(column, cell))
                ? Narrowed(above, row)
                : null;
        }

        if (
            above?.Meaning.Analyte is { } analyte
            && !analyte.IsOfReflectance()
            && label.Meaning is { IsKnown: true, Analyte: null } meaning
            && !meaning.All.Any(Terms.IsSubstance)
        )
        {
            if (
                analyte.Substance() == Term.Carbon
                && meaning.Main.Any(term => term is >= Term.Organic and <= Term.Reactive)
            )
            {
                return label.Then("C");
            }

            if (
                meaning.Main.ContainsAny(Term.Mean, Term.Replicate)
                || (
                    meaning is { Basis: not null, Qualifies: true }
                    && !meaning.Has(Term.Share)
                    && above.Meaning.Basis is null
                )
            )
            {
                return above.Then(label);
            }
        }

        labelAbove = label;
        return Narrowed(label, row);
    }

    /// <summary>
    /// Beside analytes, "This sample" or "Reported" heads results, and "Code" or "Name" is the analyte's unless both
    /// repeat, as they do for several samples.
    /// </summary>
    private static void Reconsider(Column field, Column labels, List<ReportCell> cells, bool labelsRepeat)
    {
        if (
            field.Index > labels.Index
            && field.Title?.Meaning.Main is [.., Term.Sample or Term.Issued]
            && cells.Exists(cell => cell.IsNumber && !cell.Figure!.IsWhole)
        )
        {
            field.Recast(ColumnRole.Result);
        }
        else if (
            field.Field is FieldKind.BareName or FieldKind.Description
            && field.Title?.Meaning.Has(Term.Sample) != true
            && cells.DistinctBy(cell => cell.Text).Count() is var kinds
            && (kinds == cells.Count || (kinds > 1 && !labelsRepeat))
        )
        {
            field.Recast(field == labels ? ColumnRole.Label : ColumnRole.Aside);
        }
    }

    private static bool IsOfUnits(Column column) =>
        column.Role == ColumnRole.Aside && column.Says(Term.Unit, Term.Basis);

    private static bool GivesVariant(Column column, ReportCell cell) =>
        (
            column.Title?.Meaning.Main is [Term.Replicate] or [Term.Replicate, Term.Number]
            && column.Title.Meaning.Strays == 0
        )
        || (
            cell.Figure is null
            && cell.Meaning.IsKnown
            && (cell.Meaning.AsBasis is not null || cell.Meaning.HasAny(Term.Organic, Term.Inorganic))
        );

    /// <summary>
    /// The columns that name analytes. Of two with no result between them, such as a code and a name, the one with more
    /// different labels is taken.
    /// </summary>
    private static List<Column> LabelColumns(List<Column> columns, List<ReportLine> rows, Surroundings around)
    {
        var hits = new int[columns.Count];
        var named = columns.ConvertAll(_ => new HashSet<string>());
        foreach (
            var cell in rows.Take(RowsAsked)
                .SelectMany(row => row.Cells)
                .Where(cell => cell is { Figure: null, Meaning.IsQualifier: false })
        )
        {
            if (
                ColumnFinder.Of(cell, columns) is { } column
                && (
                    cell.Meaning.Analyte is not null
                    || cell.Meaning.Main is [Term.Other]
                    || (column.Role == ColumnRole.Label && Labels.AnalyteOf(cell, around) is not null)
                )
            )
            {
                hits[column.Index]++;
                named[column.Index].Add(cell.Text);
            }
        }

        var labels = new List<Column>();
        foreach (var column in columns.Where(column => MayHoldLabels(column, hits[column.Index])))
        {
            if (labels is not [.., var last] || BeginsPanel(column, last, columns))
            {
                labels.Add(column);
            }
            else if (
                column.Role == ColumnRole.Label
                && (last.Role != ColumnRole.Label || named[column.Index].Count > named[last.Index].Count)
            )
            {
                labels[^1] = column;
            }
        }

        return labels;
    }

    private static bool MayHoldLabels(Column column, int hits) =>
        hits > 0
        && column switch
        {
            { Role: ColumnRole.Label } => true,
            { Field: FieldKind.ReportDate or FieldKind.Kind or FieldKind.Other }
                when 2 * hits > column.Tally.Texts && hits > 1 => true,
            { HoldsFigures: true }
            or { Role: ColumnRole.Aside, Index: > 0 }
            or { Field: not (null or FieldKind.Description or FieldKind.BareName) } => false,
            _ => hits >= Math.Min(column.Tally.Texts / 5.0, 5),
        };

    /// <summary>Labels under "Metals, mg/kg dry" have a heading that would suit results.</summary>
    private static bool BeginsPanel(Column column, Column last, List<Column> columns) =>
        (
            column is { Role: ColumnRole.Label } or { Role: ColumnRole.Result, Tally.Figures: 0 }
            || last.Role != ColumnRole.Label
        )
        && columns[last.Index..column.Index]
            .Exists(between => between is { HoldsFigures: true, Role: ColumnRole.Result or ColumnRole.Unknown })
        && columns.Skip(column.Index).Any(after => after.HoldsFigures);

    /// <summary>
    /// A second column of results, after a column of labels that are none of ours, belongs to another table.
    /// </summary>
    private static int EndOfLast(Column label, List<Column> columns, List<ReportLine> rows)
    {
        var results = columns.FindAll(column =>
            column.Index > label.Index && column is { Role: ColumnRole.Result, HoldsFigures: true }
        );
        var between = results is [var first, .., var last] ? columns[(first.Index + 1)..last.Index] : [];
        return between
            .Find(column =>
                column is { HoldsFigures: false, Role: ColumnRole.Label or ColumnRole.Unknown }
                && ColumnFinder
                    .CellsOf(column, columns, rows)
                    .Count(cell => cell.Text.Length > 3 && !cell.Meaning.Qualifies && cell.Text[0] != '±') > 1
            )
            ?.Index
            ?? columns.Count;
    }

    /// <summary>"Carbon" and "organic" may stand in two cells.</summary>
    private ReportCell? Narrowed(ReportCell? label, ReportCell?[] row)
    {
        var next = Columns.Find(column => column.Index == Label.Index + 1);
        var narrows =
            next is { Role: not (ColumnRole.Aside or ColumnRole.Result) }
            && row[next.Index] is { Figure: null, Meaning: { IsKnown: true } more }
            && more.All.Any(term => term is >= Term.Variant and <= Term.Reactive)
            && !more.Main.Any(Terms.IsSubstance);
        return narrows ? label?.Then(row[next!.Index]!) : label;
    }
}
