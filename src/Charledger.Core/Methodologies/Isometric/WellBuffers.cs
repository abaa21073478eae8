using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>The buffer that a well's kind of storage suggests.</summary>
internal static class WellBuffers
{
    private static readonly Citation Source = Citation.Module(IsometricTexts.BioOil, "buffer pools");

    private static readonly Parameter Cavern = new(
        "Buffer_salt_cavern",
        1,
        "%",
        "The buffer suggested for a salt cavern",
        Source
    );

    private static readonly Parameter Reservoir = new(
        "Buffer_reservoir",
        5,
        "%",
        "The buffer suggested for a reservoir",
        Source
    );

    public static IEnumerable<Parameter> All => [Cavern, Reservoir];

    public static IEnumerable<Finding> Warnings(JoinedProject project) =>
        from well in project
            .Records.Wells.OrderBy(well => well.WellId)
            .ThenBy(well => well.ValidFrom)
            .DistinctBy(well => well.Storage)
        let suggested = well.Storage == WellStorage.SaltCavern ? Cavern : Reservoir
        where project.Settings.BufferPct < suggested.Value
        select new Finding(
            "buffer-under-suggestion",
            Severity.Warning,
            $"The buffer is {project.Settings.BufferPct.Show()} %, but the {well.Storage.Word()} of well "
                + $"{well.WellId} suggests {suggested}. Raise {SettingLabels.Place("bufferPct")}, or acknowledge this."
        );
}
