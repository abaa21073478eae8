using System.Text.RegularExpressions;
using Charledger.Core.Projects;
using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A table of reflectance classes, each with its number or its share of the readings.</summary>
internal sealed partial class Histogram : ReportTable
{
    private const int FewestClasses = 3;
    private const double Benchmark = 2;
    private const double HighestReflectance = 20;

    private readonly List<(ReportColumn Classes, List<ResultColumn> Tallies)> panels = [];
    private readonly double step;
    private readonly bool hasClassAtBenchmark;

    public Histogram(
        List<ReportColumn> columns,
        List<ReportColumn> classes,
        List<ReportLine> rows,
        ReportContext context,
        ReportContents found
    )
        : base(columns, context, found)
    {
        var edges = ColumnFinder
            .CellsOf(classes[0], columns, rows)
            .Select(cell => NumberIn(cell.Text))
            .OfType<double>()
            .Order()
            .ToList();
        step = edges.Zip(edges.Skip(1), (one, next) => next - one).Where(gap => gap > 0).DefaultIfEmpty().Min();
        hasClassAtBenchmark = edges.Exists(edge => edge >= Benchmark && edge < Benchmark + step / 2 - 1e-9);
        foreach (var column in classes)
        {
            var end = classes.Find(other => other.Index > column.Index)?.Index ?? columns.Count;
            panels.Add((column, Tallies(columns[(column.Index + 1)..end], rows)));
        }
    }

    public static bool IsRange(ReportCell cell) =>
        cell.Figure is null
        && char.IsAsciiDigit(cell.Text.TrimStart('[', '(', ']', '>', '≥', ' ').FirstOrDefault())
        && Range().IsMatch(cell.Text);

    /// <summary>The first number of a range, or zero for a class that is open below.</summary>
    public static double? LowerEdgeOf(ReportCell name) =>
        name.Text[0] is '<' or '≤'
        || (!IsRange(name) && name.Meaning.Main.ContainsAny(LabTerm.BelowTwo, LabTerm.To, LabTerm.Under))
            ? 0
            : NumberIn(name.Text);

    /// <summary>
    /// The columns of classes, where the table is a histogram. There are several where it is set in halves.
    /// </summary>
    public static List<ReportColumn>? ClassesIn(
        List<ReportColumn> columns,
        List<ReportLine> rows,
        ReportContext context
    )
    {
        if (!context.IsAboutReflectance || rows.Count < FewestClasses || rows.Count > 1000)
            return null;
        var ranges = columns.FindAll(column =>
            ColumnFinder
                .CellsOf(column, columns, rows)
                .Count(cell =>
                    IsRange(cell)
                    && cell.Text.AsSpan().ContainsAny('.', ',')
                    && NumberIn(cell.Text) < HighestReflectance
                ) >= FewestClasses
        );
        if (ranges.Count > 0)
            return ranges;
        var hasTally = columns.Exists(column => column.Analyte is null && column.Says(LabTerm.Count, LabTerm.Share));
        var edges = columns.Find(column =>
            column.HoldsFigures
            && NamesClasses(column)
            && ColumnFinder.CellsOf(column, columns, rows).Any(cell => cell.IsNumber && !cell.Figure!.IsWhole)
        );
        return edges is null ? null : [edges];

        bool NamesClasses(ReportColumn column) =>
            column.Says(LabTerm.From, LabTerm.To, LabTerm.Midpoint, LabTerm.Class)
            || (hasTally && column is { Index: 0, Analyte: Analyte.Reflectance });
    }

    protected override bool Read(ReportCell?[] row)
    {
        var isRow = false;
        foreach (var (classes, tallies) in panels)
        {
            if (row[classes.Index] is not { } name || NumberIn(name.Text) is not { } edge || IsSummary(name.Meaning))
            {
                isRow |= ReadSummary(row, tallies);
                continue;
            }

            foreach (var tally in tallies.Where(tally => row[tally.Column.Index]?.IsNumber == true))
            {
                var cell = row[tally.Column.Index]!;
                Found.Bins.Add(
                    new(
                        LowerEdge(name, edge, classes),
                        cell,
                        IsShare(tally.Column) || cell.Figure!.Suffix.Has(LabTerm.Percent),
                        tally.SampleIn(Context.Sample)
                    )
                );
                Context.NoteResult(Analyte.Reflectance);
                isRow = true;
            }
        }

        return isRow;
    }

    private static bool IsSummary(Meaning label) =>
        label.UnknownWords > 1 || label.HasAny(LabTerm.Total, LabTerm.Mean, LabTerm.Share, LabTerm.Count);

    private static double? NumberIn(string text) =>
        FirstNumber().Match(text) is { Success: true } number
            ? PrintedNumber.Parse(number.Value.Replace(',', '.'))?.Value(DecimalMark.Point)
            : null;

    private static bool IsShare(ReportColumn column) =>
        column.Title?.Meaning is { } title && (title.Has(LabTerm.Percent) || title.Has(LabTerm.Fraction));

    /// <summary>Counts are exact, so shares are read only where there are no counts.</summary>
    private List<ResultColumn> Tallies(List<ReportColumn> after, List<ReportLine> rows)
    {
        var apt = after.FindAll(column =>
            column.HoldsFigures && !column.Says(LabTerm.Cumulative, LabTerm.To, LabTerm.Midpoint, LabTerm.Mean)
        );
        var counts = apt.FindAll(column =>
            !IsShare(column)
            && ColumnFinder
                .CellsOf(column, Columns, rows)
                .Count(cell => cell.Figure is { Number: not null, IsWhole: false }) * 4
                < column.Tally.Figures
        );
        var tallies = counts.Count > 0 ? counts : apt;
        var named = new ResultColumns(tallies).In(Context.Sample);
        return named.Count > 1 && named.TrueForAll(result => result.Names.Count > 0)
            ? named
            : [.. tallies.Take(1).Select(column => new ResultColumn(column, []))];
    }

    /// <summary>A class that straddles the benchmark counts as below it, so only its lower edge matters.</summary>
    private double? LowerEdge(ReportCell name, double edge, ReportColumn classes)
    {
        if (name.Figure?.Number is not { Bound: Bound.Exact } || classes.Says(LabTerm.From))
            return LowerEdgeOf(name);
        if (classes.Says(LabTerm.To) || classes.Says(LabTerm.Midpoint))
            return Math.Round(edge - (classes.Says(LabTerm.To) ? step : step / 2), 6);
        return hasClassAtBenchmark && step > 0.011 ? null : edge;
    }

    private bool ReadSummary(ReportCell?[] row, List<ResultColumn> tallies)
    {
        if (Array.Find(row, cell => cell is not null) is not { Figure: null } label)
            return false;
        var isTotal = label.Meaning is { IsKnown: true, Analyte: null } && label.Meaning.Main.Contains(LabTerm.Total);
        if (!isTotal && tallies.Count < 2)
            return false;
        var analyte = isTotal ? Analyte.ReadingCount : Labels.AnalyteOf(label, Context);
        if (analyte is null)
            return true;
        foreach (var tally in tallies)
        {
            if (row[tally.Column.Index] is not { IsNumber: true } cell)
                continue;

            // Only a total of counts is the number of readings.
            if (isTotal && (IsShare(tally.Column) || !cell.Figure!.IsWhole))
                continue;
            Add(
                new(analyte.Value, cell, label, tally.SampleIn(Context.Sample), Context.Section)
                {
                    Own = [cell.Figure!.Suffix, label.Meaning],
                }
            );
        }

        return true;
    }

    /// <summary>"1.5 - 2.0", "[1.5; 2.0)" or "1.5 ≤ Ro &lt; 2.0".</summary>
    [GeneratedRegex(
        // The lower edge, what joins the two, and the upper edge.
        @"^[\[(\]>≥ ]*\d+(?:[.,]\d+)?\s?%?\s?"
            + @"(?:[-–—−;]|to|bis|à|a|, |[<≤] ?R\w* ?)"
            + @"\s?[<≤]?\s?\d+(?:[.,]\d+)?\s?%?[)\]\[]?$"
    )]
    private static partial Regex Range();

    [GeneratedRegex(@"\d+(?:[.,]\d+)?")]
    private static partial Regex FirstNumber();
}
