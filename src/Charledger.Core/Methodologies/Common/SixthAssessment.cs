using Charledger.Core.Charges;
using Charledger.Core.Equations;

namespace Charledger.Core.Methodologies.Common;

/// <summary>The warming potentials that Isometric names, and that Rainbow's 27 for methane is taken from.</summary>
internal static class SixthAssessment
{
    public static WarmingPotentials Gwp { get; } =
        WarmingPotentials.From(
            Citation.Module("IPCC Sixth Assessment Report", "Working Group I, Table 7.15"),
            methane: 27,
            fossilMethane: 29.8,
            nitrousOxide: 273
        );
}
