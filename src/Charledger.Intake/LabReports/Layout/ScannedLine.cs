using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A line that is no header and no control's, with what was known when it was read.</summary>
/// <param name="Row">Null for a line that stands in no table.</param>
internal sealed record ScannedLine(ReportLine Line, SampleIdentity Sample, Section Section, ScannedRow? Row);

/// <param name="Cells">A cell or null for each of the table's columns.</param>
/// <param name="IsRead">False where the table made nothing of it.</param>
internal sealed record ScannedRow(ReportTable Table, ReportCell?[] Cells, RowName Name, bool IsRead);
