using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>Finds the columns of figures that a column of statuses or signs is about.</summary>
internal sealed class StatusScopes
{
    private readonly List<ReportColumn> columns;
    private readonly List<ReportCell> headings;
    private readonly List<StatusColumn> telling;
    private readonly ILookup<ReportColumn?, ReportCell> cells;
    private readonly Dictionary<StatusColumn, List<ReportColumn>> ofStatuses = [];
    private readonly Dictionary<StatusColumn, (List<ReportColumn>, bool)> ofSigns = [];

    public StatusScopes(
        List<ReportColumn> columns,
        ReportHeader header,
        List<StatusColumn> telling,
        ILookup<ReportColumn?, ReportCell> cells
    )
    {
        (this.columns, this.telling, this.cells) = (columns, telling, cells);
        headings = [.. header.Lines.SelectMany(line => line.Cells)];
        var hasResults = columns.Exists(column => column is { Role: ColumnRole.Result, Tally.Figures: > 0 });
        Figures = columns.FindAll(column =>
            !telling.Exists(each => each.Column == column && each.Kind != StatusKind.Remark)
            && column switch
            {
                { Role: ColumnRole.Result } => column.Tally.Figures > 0,
                { Role: ColumnRole.Unknown } => (!hasResults || column.Title?.Meaning.IsCode != false)
                    && cells[column].Any(cell => cell.IsNumber),
                _ => false,
            }
        );
    }

    /// <summary>The columns that may hold results.</summary>
    public List<ReportColumn> Figures { get; }

    /// <summary>A status is of its whole row, unless each result has its own.</summary>
    public List<ReportColumn> OfStatus(StatusColumn status)
    {
        if (ofStatuses.TryGetValue(status, out var known))
            return known;
        var title = status.Column.Title;
        var namesItsFigure = title is null ? status.IsGuessed : title.Meaning.Analyte is not null;
        var isOfOneFigure = HeadingsLike(status.Column).Count > 1 || namesItsFigure;
        return ofStatuses[status] = isOfOneFigure && Figures.Count > 0 ? FigureOf(status).Columns : columns;
    }

    /// <summary>
    /// A sign is of one figure, on whatever bases that is given. Where it is not clear which, these are the candidates.
    /// </summary>
    public (List<ReportColumn> Columns, bool IsClear) OfSign(StatusColumn sign)
    {
        if (ofSigns.TryGetValue(sign, out var known))
            return known;

        // "ND" in a sample's own column is a result.
        var isSamplesColumn =
            sign.Column is { Title.Meaning.IsCode: true, HoldsFigures: true } && sign.Kind != StatusKind.Sign;
        var isResult = Figures.Contains(sign.Column) || isSamplesColumn;
        return ofSigns[sign] = Figures.Count == 0 || isResult || IsOfLimit(sign) ? ([], true) : FigureOf(sign);
    }

    private static bool AreOneResult(List<ReportColumn> results) =>
        results.Count == 1
        || (
            results.DistinctBy(column => column.Analyte).Count() == 1
            && results.Select(column => column.Basis).OfType<LabTerm>().Distinct().Count() == results.Count
        );

    /// <summary>Columns that are empty are headings only, and still show how the table is laid out.</summary>
    private List<ReportCell> HeadingsLike(ReportColumn column) =>
        headings.FindAll(heading => heading.Text == column.Own.LastOrDefault()?.Text);

    private (List<ReportColumn> Columns, bool IsClear) FigureOf(StatusColumn status)
    {
        var (own, alike) = (status.Column, HeadingsLike(status.Column));
        var analyte = own.Title?.Meaning.Analyte;
        if (
            analyte is not null
            && Figures.FindAll(column => column.Analyte == analyte) is [_, ..] named
            && AreOneResult(named)
        )
        {
            return (named, true);
        }

        if (alike.Count <= 1 && AreOneResult(Figures))
            return (Figures, true);

        var before = Figures.FindLast(column => column.Index < own.Index);
        var after = Figures.Find(column => column.Index > own.Index);

        // One heading at the edge of several results may be for any of them.
        var isAtEdge = after is null || (before is null && status.Kind != StatusKind.Sign);
        if (alike.Count == 1 && analyte is null && isAtEdge)
            return (Figures, false);

        var goesBefore = status switch
        {
            _ when alike.Count > 1 => alike[0].Left < Figures[0].Left,
            _ when before is null || after is null => before is null,
            { Kind: StatusKind.Sign } => true,
            { Kind: StatusKind.Qualifier, IsGuessed: false } => false,
            _ => SideOfOtherSigns(own),
        };
        return goesBefore switch
        {
            true when after is not null => ([after], true),
            false when before is not null => ([before], true),
            _ => ([.. new[] { before, after }.OfType<ReportColumn>()], false),
        };
    }

    /// <summary>
    /// Whether the table's signs go before their figures, where one that stands at the edge of the figures shows it.
    /// </summary>
    private bool? SideOfOtherSigns(ReportColumn own) =>
        telling
            .Select(other => other.Column)
            .Where(other => other != own && other.Title is null && cells[other].Any(cell => cell.Text is "<" or ">"))
            .Where(other => other.Index < Figures[0].Index || other.Index > Figures[^1].Index)
            .Select(other => (bool?)(other.Index < Figures[0].Index))
            .FirstOrDefault();

    /// <summary>In "78.4 | &gt; | 50" the sign is the limit's, where every limit has one.</summary>
    private bool IsOfLimit(StatusColumn sign)
    {
        if (sign.Column.Says(LabTerm.Limit))
            return true;
        if (sign is { Kind: StatusKind.Qualifier, IsGuessed: false })
            return false;
        return columns.ElementAtOrDefault(sign.Column.Index + 1) is { Role: ColumnRole.Aside, HoldsFigures: true } next
            && next.Says(LabTerm.Limit)
            && cells[sign.Column].Count() == cells[next].Count(cell => cell.IsNumber);
    }
}
