using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Fields;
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

    private readonly List<ReportColumn> candidates;
    private readonly List<ReportColumn> qualifying;
    private readonly ResultColumns results;
    private ReportCell? labelAbove;

    private Panel(ReportColumn label, List<ReportColumn> columns)
    {
        (Label, Columns) = (label, columns);
        candidates = columns.FindAll(column =>
            column.Role == ColumnRole.Result
                ? column.Tally.Figures > 0
                : column.HoldsFigures && column.Index > label.Index
        );
        qualifying = columns.FindAll(column => column != label && MayHoldQualifiers(column));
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
                .OfType<LabTerm>()
                .Distinct()
                .Count() > 1;
        IsOutOfLine = columns.Exists(column =>
            column is { Role: ColumnRole.Result, Basis: not null, Tally: { Figures: 0, Texts: > 1 } }
            && column.Index > label.Index
            && columns.Exists(bare => bare.Index > column.Index && bare is { HoldsFigures: true, Own: [] })
        );
    }

    public ReportColumn Label { get; }

    public List<ReportColumn> Columns { get; }

    /// <summary>What the headings of its labels and its units say about every row: "Parameter (dry basis)".</summary>
    public Meaning[] Headings { get; }

    public bool HasSeveralBases { get; }

    /// <summary>
    /// Whether the header is set off from its rows: a basis stands above the units, and figures stand under nothing.
    /// </summary>
    public bool IsOutOfLine { get; }

    public static List<Panel> In(List<ReportColumn> columns, List<ReportLine> rows, ReportContext context)
    {
        var labels = LabelColumns.Among(columns, rows.Take(RowsAsked), context);

        // Above rows of analytes, "dry matter" is a basis. Any other analyte in the header makes the rows samples.
        if (
            labels is not [var first, ..]
            || (
                first.Role != ColumnRole.Label
                && columns.Exists(column =>
                    column
                        is {
                            HoldsFigures: true,
                            Analyte: not (null or Analyte.DryMatter),
                            AnalyteLabel.Meaning.NamesSum: false
                        }
                )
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

        var panels = new List<Panel>();
        foreach (var (nth, label) in labels.Index())
        {
            var start = nth == 0 ? 0 : label.Index;
            var end = nth + 1 < labels.Count ? labels[nth + 1].Index : EndOfLast(label, columns, rows);
            panels.Add(new(label, columns[start..end]));
        }

        return panels;

        bool HasRepeats(ReportColumn label) =>
            ColumnFinder
                .CellsOf(label, columns, rows.Take(RowsAsked))
                .CountBy(cell => cell.Text)
                .Any(same => same.Value > 1);
    }

    public List<ResultColumn> ResultsIn(SampleIdentity sample) => results.In(sample);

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
    public ReportCell? DetectionLimitIn(ReportCell?[] row)
    {
        var highest = Columns
            .Where(column => column.Role == ColumnRole.DetectionLimit)
            .Select(column => row[column.Index])
            .MaxBy(LeastValueOf);
        return highest is { IsNumber: true } ? highest : null;

        static double? LeastValueOf(ReportCell? cell) =>
            cell?.Figure?.Number is { } limit
                ? Math.Min(limit.WithPoint ?? double.MaxValue, limit.WithComma ?? double.MaxValue)
                : null;
    }

    /// <summary>
    /// A row may leave out what the one above has said: the analyte of a second basis, or the "carbon" of "of which
    /// organic".
    /// </summary>
    public ReportCell? LabelIn(ReportCell?[] row, ReportContext context)
    {
        var above = context.Title is { Meaning.IsLabel: true } title && title.IsAfter(labelAbove) ? title : labelAbove;
        if (row[Label.Index] is not { } label)
        {
            return Columns.Exists(column => row[column.Index] is { } cell && GivesVariant(column, cell))
                ? Narrowed(above, row)
                : null;
        }

        if (above is not null && CompletedFrom(above, label) is { } completed)
            return completed;

        labelAbove = label;
        return Narrowed(label, row);
    }

    /// <summary>
    /// A label that names no substance, with what the label above supplies. Null if it needs nothing from there.
    /// </summary>
    private static ReportCell? CompletedFrom(ReportCell above, ReportCell label)
    {
        if (above.Meaning.Analyte is not { } analyte || analyte.IsOfReflectance())
            return null;
        if (label.Meaning is not { IsKnown: true, Analyte: null } meaning || meaning.All.Any(LabTerms.IsSubstance))
            return null;
        if (analyte.Substance() == LabTerm.Carbon && meaning.Main.Any(LabTerms.IsKindOfCarbon))
            return label.Then("C");
        var addsBasis =
            meaning is { Basis: not null, Qualifies: true }
            && !meaning.Has(LabTerm.Share)
            && above.Meaning.Basis is null;
        return addsBasis || meaning.Main.ContainsAny(LabTerm.Mean, LabTerm.Replicate) ? above.Then(label) : null;
    }

    /// <summary>
    /// Beside analytes, "This sample" or "Reported" heads results, and "Code" or "Name" is the analyte's unless both
    /// repeat, as they do for several samples.
    /// </summary>
    private static void Reconsider(ReportColumn field, ReportColumn labels, List<ReportCell> cells, bool labelsRepeat)
    {
        if (
            field.Index > labels.Index
            && field.Title?.Meaning.Main is [.., LabTerm.Sample or LabTerm.Issued]
            && cells.Exists(cell => cell.IsNumber && !cell.Figure!.IsWhole)
        )
        {
            field.Recast(ColumnRole.Result);
        }
        else if (
            field.Field is FieldKind.BareName or FieldKind.Description
            && field.Title?.Meaning.Has(LabTerm.Sample) != true
        )
        {
            var kinds = cells.DistinctBy(cell => cell.Text).Count();
            if (kinds == cells.Count || (kinds > 1 && !labelsRepeat))
                field.Recast(field == labels ? ColumnRole.Label : ColumnRole.Aside);
        }
    }

    private static bool IsOfUnits(ReportColumn column) =>
        column.Role == ColumnRole.Aside && column.Says(LabTerm.Unit, LabTerm.Basis);

    private static bool MayHoldQualifiers(ReportColumn column) =>
        column.Field is null
        && (
            column.Says(LabTerm.Unit, LabTerm.Basis)
            || !column.Says(LabTerm.Method, LabTerm.Standard, LabTerm.Limit, LabTerm.Uncertainty)
        );

    /// <summary>Whether a cell makes its row another replicate, basis or kind of the analyte above.</summary>
    private static bool GivesVariant(ReportColumn column, ReportCell cell)
    {
        if (
            column.Title?.Meaning is
            { StrayTokens: 0, Main: [LabTerm.Replicate] or [LabTerm.Replicate, LabTerm.Number] }
        )
        {
            return true;
        }
        return cell is { Figure: null, Meaning.IsKnown: true }
            && (cell.Meaning.AsBasis is not null || cell.Meaning.HasAny(LabTerm.Organic, LabTerm.Inorganic));
    }

    /// <summary>
    /// A second column of results, after a column of labels that are none of ours, belongs to another table.
    /// </summary>
    private static int EndOfLast(ReportColumn label, List<ReportColumn> columns, List<ReportLine> rows)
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
        if (next is null or { Role: ColumnRole.Aside or ColumnRole.Result })
            return label;
        var narrows =
            row[next.Index] is { Figure: null, Meaning: { IsKnown: true } more }
            && more.All.Any(LabTerms.NarrowsSubstance)
            && !more.Main.Any(LabTerms.IsSubstance);
        return narrows ? label?.Then(row[next.Index]!) : label;
    }
}
