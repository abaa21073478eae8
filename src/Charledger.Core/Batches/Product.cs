using Charledger.Core.Labs;

namespace Charledger.Core.Batches;

/// <summary>What is stored, and on which basis its mass and carbon are counted.</summary>
internal sealed record Product(string Name, LabKey Carbon, bool CountedDry)
{
    public static Product Biochar { get; } = new("biochar", LabKey.COrgPct, CountedDry: true);

    /// <summary>Its carbon is measured as received, so its water stays in its mass.</summary>
    public static Product BioOil { get; } = new("bio-oil", LabKey.CAsReceivedPct, CountedDry: false);

    public string MassUnit => CountedDry ? "dry t" : "t";
}
