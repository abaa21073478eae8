using Charledger.Intake.Pdf.Painting;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>An annotation on a page, or a comment on a row of a sheet.</summary>
/// <param name="Words">Its text, as a cell of its page or sheet.</param>
/// <param name="Top">With <paramref name="Bottom"/>, the baselines of the lines that it stands beside.</param>
internal sealed record Remark(ReportCell Words, CommentKind Kind, double Top, double Bottom)
{
    public bool IsBeside(ReportCell cell) =>
        cell.Part == Words.Part && Top <= cell.Position.Baseline && cell.Position.Baseline <= Bottom;
}
