using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Statuses;

/// <summary>What one cell says of the results that it stands beside.</summary>
/// <param name="Sign">The &lt; or &gt; that belongs before their figures.</param>
internal readonly record struct CellStatus(Verdict? Verdict, string? Sign = null)
{
    /// <param name="kind">What the cell's heading or key makes of it.</param>
    public static CellStatus Of(ReportCell cell, StatusKind kind) =>
        (kind, StatusWords.Answer(cell.Text)) switch
        {
            (StatusKind.None, _) => default,
            (StatusKind.Remark or StatusKind.Name or StatusKind.Revision, _) when cell.IsNumber => default,
            (StatusKind.Revision, _) => new(StatusWords.OfRemark(cell)),
            (StatusKind.Name, _) => new(StatusWords.OfName(cell)),
            (StatusKind.Remark, _) => new(StatusWords.OfRemark(cell), StatusWords.SignIn(cell.Text)),
            (StatusKind.Status, _) => new(StatusWords.OfStatus(cell), StatusWords.SignIn(cell.Text)),
            (StatusKind.Signature, _) => new(
                StatusWords.OfStatus(cell) is not Statuses.Verdict.Unknown and var known ? known : null
            ),
            (StatusKind.Qualifier, _) => new(StatusWords.OfQualifier(cell), StatusWords.SignOfQualifier(cell.Text)),

            // "Operator" may be a person, and "Symbol" an element.
            (StatusKind.Sign, _) => new(
                StatusWords.OfRemark(cell),
                cell.Text == "U" ? "<" : StatusWords.SignIn(cell.Text)
            ),
            (StatusKind.Successor, var answer) => answer is false || cell.Figure is { Number: null }
                ? default
                : new(Statuses.Verdict.Withdrawn),
            (StatusKind.Keeps, false) or (StatusKind.Drops, true) => new(Statuses.Verdict.Withdrawn),
            (StatusKind.Approves, false) => new(Statuses.Verdict.Provisional),
            (StatusKind.Detects, false) or (StatusKind.Censors, true) => new(null, "<"),
            (_, null) => new(StatusWords.OfStatus(cell), StatusWords.SignIn(cell.Text)),
            _ => default,
        };
}
