using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Leftovers;

/// <summary>A number that the layout tied to no analyte, with what stands around it.</summary>
/// <param name="Label">The words of its row, column or sentence. Null where it has none.</param>
internal sealed record Leftover(ReportCell Cell, ReportCell? Label, SampleIdentity Sample, Section Section)
{
    /// <summary>
    /// The cells of its row and the headings of its column that give a unit or a basis, the nearest first.
    /// </summary>
    public IReadOnlyList<ReportCell> Qualifiers { get; init; } = [];

    /// <summary>What its sentence says of its unit and basis.</summary>
    public Meaning Said { get; init; } = Meaning.None;

    /// <summary>What the headings of its column say about it.</summary>
    public Meaning[] Column { get; init; } = [];

    /// <summary>
    /// False where it is only mentioned in passing, or stands beside the figure that is its row's result.
    /// </summary>
    public bool IsSetAsResult { get; init; } = true;

    /// <summary>How it would have been observed, had its label named this analyte.</summary>
    public Observation As(Analyte analyte) =>
        new(analyte, Cell, Label: Cell, Sample, Section)
        {
            Own =
            [
                Cell.Figure!.Suffix,
                Said,
                .. Qualifiers.Select(cell => cell.Meaning),
                Label?.Meaning ?? Meaning.None,
            ],
            Column = Column,
        };
}
