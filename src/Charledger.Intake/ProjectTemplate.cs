using Charledger.Core;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Registry;
using Charledger.Intake.Tables;

namespace Charledger.Intake;

/// <summary>The files with which a project begins.</summary>
internal static class ProjectTemplate
{
    private const double UsualBufferPct = 2;

    /// <summary>Settings with one period, which runs to the end of the year in which the project starts.</summary>
    public static ProjectSettings Settings(string id, Methodology methodology, DateOnly start)
    {
        var period = new PeriodSettings($"{start.Year}", new(start.Year, 12, 31), methodology.Durabilities[0]);
        var settings = new ProjectSettings(id, methodology.Id, start, [period], UsualBufferPct)
        {
            DiscountPct = methodology.DeductsUncertainty ? null : methodology.LeastDiscountPct,
            Requirements = RequirementMode.Enforced,
        };
        return methodology.WithOwnSettings(settings);
    }

    /// <summary>The settings, and an empty table of each kind that their methodology uses, by path.</summary>
    public static IReadOnlyList<(string Path, byte[] Bytes)> Files(ProjectSettings settings) =>
        [
            (ProjectLayout.SettingsFile, SettingsFile.Write(settings)),
            (ProjectLayout.PathOf(RecordKind.Labs), RecordKind.Labs.Table().Template()),
            .. from table in RecordKinds.Tables
            where !table.IsKeptByRegistry && KnownMethodologies.Reads(settings.Methodology, table.Kind)
            select ($"{ProjectLayout.RecordsFolder}/{table.Kind.Word()}.csv", table.Template()),
        ];
}
