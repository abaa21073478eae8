using Charledger.Core;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Acr;
using Charledger.Core.Methodologies.Acr.Parameters;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Records.Layouts;
using Charledger.Intake.Registry;

namespace Charledger.Intake;

/// <summary>The files with which a project begins.</summary>
internal static class ProjectTemplate
{
    private const double UsualBufferPct = 2;

    /// <summary>Settings with one period, which runs to the end of the year in which the project starts.</summary>
    public static ProjectSettings Settings(string id, Methodology methodology, DateOnly start) =>
        new(
            id,
            methodology.Id,
            start,
            [new($"{start.Year}", new(start.Year, 12, 31), methodology.Durabilities[0])],
            UsualBufferPct
        )
        {
            DiscountPct = methodology.DeductsUncertainty ? null : methodology.LeastDiscountPct,
            Acr =
                methodology is AcrIbiBiochar
                    ? new()
                    {
                        Parameters = new Dictionary<string, StatedValue>(),
                        Feedstocks = new Dictionary<string, BaselineSettings>(),
                    }
                    : null,
        };

    /// <summary>The settings, and an empty table of each kind that their methodology uses, by path.</summary>
    public static IReadOnlyList<(string Path, byte[] Bytes)> Files(ProjectSettings settings) =>
        [
            (ProjectLayout.SettingsFile, SettingsFile.Write(settings)),
            (ProjectLayout.PathOf(RecordKind.Labs), TableLayout.Of(RecordKind.Labs).Template()),
            .. from layout in TableLayout.All
            where !layout.IsKeptByRegistry && (layout.OnlyUnder ?? settings.Methodology) == settings.Methodology
            select ($"{ProjectLayout.RecordsFolder}/{layout.Kind.Word()}.csv", layout.Template()),
        ];
}
