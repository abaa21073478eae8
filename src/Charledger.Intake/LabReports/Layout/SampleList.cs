using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// A table with no results. It may list the samples, which ties the laboratory's numbers to the client's names.
/// </summary>
internal sealed class SampleList(
    List<ReportColumn> columns,
    List<ReportLine> rows,
    ReportContext context,
    ReportContents found
) : ReportTable(columns, context, found)
{
    /// <summary>In ems or rows.</summary>
    private const double Apart = 3;

    /// <summary>A single row is a block of keys above their values, and names the sample of what follows.</summary>
    private bool namesWhatFollows =
        rows is [_]
        || rows[1].Below(rows[0]) > (rows[0].Part.IsPage ? Apart : 1)
        || rows[1].Cells.Any(cell => cell.Meaning.IsLabel);

    protected override bool Read(ReportCell?[] row)
    {
        if (
            !Columns.Exists(column => column.Field?.NamesSample() == true && row[column.Index] is not null)
            || Array.Exists(row, cell => cell?.Meaning.IsLabel == true)
        )
        {
            return false;
        }

        Found.Listed.Add(new(Context.Sample.Part, NameOf(row, mayBeOfSampleAbove: false).Names));
        NoteFields(row);
        foreach (
            var column in Columns.Where(column =>
                namesWhatFollows && column.Field is not null && row[column.Index] is not null
            )
        )
        {
            Found.Fields.Add(new(column.Field!.Value, column.Title!, [row[column.Index]!]));
            Context.Add(Found.Fields[^1]);
        }

        namesWhatFollows = false;
        return true;
    }
}
