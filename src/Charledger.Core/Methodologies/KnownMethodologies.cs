using Charledger.Core.Methodologies.Acr;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Core.Methodologies.Rainbow;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies;

/// <summary>The one place outside their folders that names the methodologies.</summary>
internal static class KnownMethodologies
{
    /// <summary>Every version of every methodology, the earlier ones first. A released version stays here for good.</summary>
    private static readonly Methodology[] Shipped =
    [
        new RainbowDistributedBiochar(),
        new RainbowBicrsBiochar(),
        new IsometricBiochar(),
        new IsometricBioOil(),
        new AcrIbiBiochar(),
    ];

    private static readonly AsyncLocal<Methodology[]?> WithAdditions = new();

    public static IReadOnlyList<Methodology> AllVersions => WithAdditions.Value ?? Shipped;

    /// <summary>The first version of each.</summary>
    public static IReadOnlyList<Methodology> All =>
        [.. AllVersions.Where(methodology => methodology.Version == Period.FirstProtocolVersion)];

    public static Methodology? Find(string id, string version = Period.FirstProtocolVersion) =>
        AllVersions.FirstOrDefault(methodology => methodology.Id == id && methodology.Version == version);

    public static IReadOnlyList<string> VersionsOf(string id) =>
        [.. AllVersions.Where(methodology => methodology.Id == id).Select(methodology => methodology.Version)];

    /// <summary>The version of the project's latest period, for what belongs to no one period.</summary>
    public static Methodology Of(ProjectSettings settings) => Of(settings, Period.AllOf(settings)[^1]);

    public static Methodology Of(ProjectSettings settings, Period period) =>
        Find(settings.Methodology, period.ProtocolVersion)
        ?? throw new ArgumentException(
            $"The methodology \"{settings.Methodology}\" is not known in version {period.ProtocolVersion}.",
            nameof(settings)
        );

    /// <summary>
    /// Whether a project keeps a table of this kind: one that all keep, or one of its methodology's own.
    /// </summary>
    public static bool Reads(string? id, RecordKind kind)
    {
        var owners = AllVersions.Where(methodology => methodology.OwnRecords.Contains(kind)).ToList();
        return owners.Count == 0 || owners.Exists(owner => owner.Id == id);
    }

    /// <summary>Adds to the list for the caller and all that it calls or awaits, and for nobody else.</summary>
    public static void AddForThisCaller(params Methodology[] additions) =>
        WithAdditions.Value = [.. AllVersions, .. additions];
}
