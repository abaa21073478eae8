using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>A column that may give its rows a status, or its figures a sign.</summary>
internal sealed class StatusColumn
{
    private readonly Dictionary<string, CellStatus> known = [];

    private StatusColumn(ReportColumn column, StatusKind kind) => (Column, Kind) = (column, kind);

    public ReportColumn Column { get; }

    public StatusKind Kind { get; }

    /// <summary>Whether it ticks the rows that count and never says no, so that a blank may mean no.</summary>
    public bool OnlyTicks { get; private init; }

    /// <summary>Whether only its cells make it one of qualifiers, so that an R may stand for something else.</summary>
    public bool IsGuessed { get; private init; }

    /// <summary>Whether its cells mean nothing without its heading.</summary>
    public bool NeedsHeading => Kind is not (StatusKind.Remark or StatusKind.Status or StatusKind.Name);

    /// <param name="cells">Those of its first rows.</param>
    /// <returns>Null for a column of results, labels or methods.</returns>
    public static StatusColumn? Of(ReportColumn column, List<ReportCell> cells, int rows)
    {
        var kind = column.Title is { } title ? StatusHeadings.KindOf(title.Text) : StatusKind.Remark;
        if (
            kind == StatusKind.None
            || column.Role is ColumnRole.Label or ColumnRole.DetectionLimit && kind == StatusKind.Remark
        )
        {
            return null;
        }

        if (column.Field is not (null or FieldKind.Description) && column.Field.Value.NamesSample())
            return new(column, StatusKind.Name);
        return kind switch
        {
            StatusKind.Remark => OfRemarks(column, cells, rows),
            StatusKind.Revision => new(column, kind),
            StatusKind.Keeps or StatusKind.Approves or StatusKind.Drops or StatusKind.Detects or StatusKind.Censors =>
                OfAnswers(column, kind, cells),

            // Q is also the symbol of heat.
            _ => column.HoldsFigures && cells.Exists(cell => cell.Figure is { Number: not null, IsWhole: false })
                ? null
                : new(column, kind),
        };
    }

    public CellStatus Read(ReportCell cell)
    {
        if (!known.TryGetValue(cell.Text, out var said))
            known[cell.Text] = said = CellStatus.Of(cell, Kind);
        return IsGuessed && said.Verdict == Verdict.Withdrawn ? said with { Verdict = Verdict.Doubted } : said;
    }

    /// <summary>Under a heading that says nothing of a status, the cells may still show one.</summary>
    private static StatusColumn? OfRemarks(ReportColumn column, List<ReportCell> cells, int rows)
    {
        var holdsOnlySigns = cells is [_, ..] && cells.TrueForAll(cell => cell.Text is "<" or ">" or "=" or "≤" or "≥");
        if (holdsOnlySigns && column is { Tally.Figures: 0, Title.Meaning.Analyte: not null })
            return new(column, StatusKind.Sign);

        if (column.Role == ColumnRole.Result || (column.Says(LabTerm.Method) && !column.Says(LabTerm.Remark)))
            return null;

        // In a column of uncertainties or blanks, or among a sample's results, "n.d." says nothing of the figure beside
        // it.
        var isOfOtherFigures = column.Title is null
            ? column.Tally.Figures >= rows
            : column.Tally.Figures > 0 && column.Role == ColumnRole.Aside && !column.Says(LabTerm.Remark);
        if (isOfOtherFigures)
            return column.Tally.Texts == 0 ? null : new(column, StatusKind.Signature);
        if (column.HoldsFigures && column.Title is not null && cells.Exists(cell => cell.IsNumber))
            return new(column, StatusKind.Remark);
        if (HoldsCodes(cells, rows))
            return new(column, StatusKind.Qualifier) { IsGuessed = true };
        if (!column.Says(LabTerm.Remark) && cells.Exists(cell => StatusWords.IsOnlyStatus(cell.Text)))
            return new(column, StatusKind.Status);
        return new(column, column.Says(LabTerm.QualityControl) ? StatusKind.Signature : StatusKind.Remark);
    }

    /// <summary>"Reported" may as well head figures or dates, and "Approved" initials.</summary>
    private static StatusColumn? OfAnswers(ReportColumn column, StatusKind kind, List<ReportCell> cells)
    {
        if (cells.Exists(cell => cell.IsNumber && StatusWords.Answer(cell.Text) is null))
            return null;
        var answers = cells.ConvertAll(cell => StatusWords.Answer(cell.Text));
        if (answers.TrueForAll(answer => answer is null))
        {
            return new(
                column,
                kind == StatusKind.Keeps && column.Field is null ? StatusKind.Status : StatusKind.Signature
            );
        }

        return new(column, kind)
        {
            OnlyTicks = kind is StatusKind.Keeps or StatusKind.Approves && !answers.Contains(false),
        };
    }

    /// <summary>
    /// Under no heading that says so, letters are qualifiers only where they mark some rows and not all: U also stands
    /// for UKAS.
    /// </summary>
    private static bool HoldsCodes(List<ReportCell> cells, int rows) =>
        cells.Count < rows
        && cells.TrueForAll(cell => cell.Text is "U" or "UJ" or "J" or "B" or "R" or "<" or ">" or "ND");
}
