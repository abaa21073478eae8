using Charledger.Core.Methodologies.Acr;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Core.Methodologies.Rainbow;
using Charledger.Core.Projects;

namespace Charledger.Core.Methodologies;

internal static class KnownMethodologies
{
    public static IReadOnlyList<Methodology> All { get; } =
    [
        new RainbowDistributedBiochar(),
        new RainbowBicrsBiochar(),
        new IsometricBiochar(),
        new IsometricBioOil(),
        new AcrIbiBiochar(),
    ];

    public static Methodology? Find(string id) => All.FirstOrDefault(methodology => methodology.Id == id);

    public static Methodology Of(ProjectSettings settings) =>
        Find(settings.Methodology)
        ?? throw new ArgumentException($"The methodology \"{settings.Methodology}\" is not known.", nameof(settings));
}
