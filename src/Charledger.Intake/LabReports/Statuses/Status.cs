using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Statuses;

/// <summary>
/// What a laboratory says of a result's standing. Of two verdicts on one result, the later in this list counts.
/// </summary>
internal enum Verdict
{
    Released,

    /// <summary>As it was first reported. It counts unless a corrected one is given.</summary>
    Original,
    Repeated,
    Corrected,

    /// <summary>A status that is in no list.</summary>
    Unknown,

    /// <summary>Known words that cast doubt on it without withdrawing it.</summary>
    Doubted,
    Provisional,
    Withdrawn,
}

/// <param name="Cell">The cell that says so.</param>
/// <param name="Heading">The heading or key without which the cell means nothing, as "Accepted" is to "no".</param>
internal sealed record Status(Verdict Verdict, ReportCell Cell, ReportCell? Heading = null)
{
    public string Wording => Heading is null ? Cell.Text : $"{Heading.Text.TrimEnd(':')}: {Cell.Text}";

    public static Status? Graver(Status? one, Status? other) =>
        one is null || other?.Verdict > one.Verdict ? other : one;
}

/// <summary>A status that stands outside any table, and is of the results that it points to.</summary>
/// <param name="IsOfAll">Whether it is a field of the page or sheet, such as "Status: void", and not a note.</param>
internal sealed record Notice(Status Status, bool IsOfAll);
