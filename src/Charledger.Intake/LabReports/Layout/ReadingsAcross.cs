using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Raw reflectance readings along one row of a sheet, after their label or their sample's name.</summary>
internal static class ReadingsAcross
{
    /// <summary>
    /// More than any table of analytes has columns, or a block of readings that is meant to be looked at.
    /// </summary>
    private const int FewestReadings = 50;

    /// <param name="header">
    /// The header that the row stands under, which may say what its first and last cells are.
    /// </param>
    public static bool Read(ReportLine line, ReportHeader? header, ReportContext context, ReportContents found)
    {
        if (line.Cells.Count <= FewestReadings || line.Cells[0].IsNumber)
            return false;
        if (!context.IsAboutReflectance && !line.Cells[0].Meaning.Has(LabTerm.Reflectance))
            return false;

        var figures = line
            .Cells.Where(cell =>
                cell.IsNumber
                && HeadingOf(cell, header)?.Meaning
                    is not ({ Field: not null } or { IsLabel: true, Analyte: not Analyte.Reflectance })
            )
            .ToList();
        if (2 * figures.Count(cell => !cell.Figure!.IsWhole) < Math.Max(figures.Count, FewestReadings))
            return false;
        var names = line
            .Cells.Where(cell => cell.Figure is null)
            .Select(cell => NameIn(cell, header, cell == line.Cells[0]))
            .OfType<PrintedName>()
            .ToList();

        // Any other row of as many figures holds the stage's positions, or the like.
        if (
            !names.Exists(name => name.Kind.NamesSample())
            && line.Cells[0].Meaning
                is not ({ Analyte: Analyte.Reflectance } or { Main: [LabTerm.Count, LabTerm.Reading] })
        )
        {
            return true;
        }

        var sample = context.Sample.With(names);
        found.Observations.AddRange(
            figures.Select(cell => ObservationOf(cell, HeadingOf(cell, header), sample, context)).OfType<Observation>()
        );
        context.NoteResult(Analyte.Reflectance);
        return true;
    }

    /// <summary>
    /// A single reading, or the summary that its heading names. Null for a summary that we do not use.
    /// </summary>
    private static Observation? ObservationOf(
        ReportCell cell,
        ReportCell? heading,
        SampleIdentity sample,
        ReportContext context
    )
    {
        if (heading is null || !NamesSummary(heading.Meaning))
            return new(Analyte.Reflectance, cell, cell, sample, context.Section) { Own = [cell.Figure!.Suffix] };
        return Labels.AnalyteOf(heading, context) is { } summary
            ? new(summary, cell, heading, sample, context.Section) { Own = [cell.Figure!.Suffix, heading.Meaning] }
            : null;
    }

    private static bool NamesSummary(Meaning heading) =>
        heading.HasAny(LabTerm.Mean, LabTerm.Statistic, LabTerm.LetterN, LabTerm.Share, LabTerm.Total)
        || heading.Main is [LabTerm.Count];

    private static ReportCell? HeadingOf(ReportCell cell, ReportHeader? header) =>
        header?.Lines.SelectMany(line => line.Cells).LastOrDefault(cell.Overlaps);

    private static PrintedName? NameIn(ReportCell cell, ReportHeader? header, bool isFirst)
    {
        if (HeadingOf(cell, header)?.Meaning.Field is { } kind && kind.DescribesSample())
            return new(kind, cell.Text, true);
        return isFirst && cell.Meaning is { IsCode: true, Analyte: null }
            ? new(FieldKind.Unheaded, cell.Text, true)
            : null;
    }
}
