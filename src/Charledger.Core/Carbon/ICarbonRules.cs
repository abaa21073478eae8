using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;

namespace Charledger.Core.Carbon;

/// <summary>What a methodology decides about a batch's carbon.</summary>
internal interface ICarbonRules : IJoiningRules
{
    /// <summary>Whether a measured batch's values are clamped to the other batches' μ ± 3σ.</summary>
    bool ClampsOutliers(ProjectSettings settings);

    /// <summary>Gives the carbon of each batch that lacks a full set of measurements.</summary>
    Func<Batch, CarbonOrHold> Estimator(JoinedProject project);

    /// <summary>Holds a batch that lacks a value which the durable fraction needs.</summary>
    Hold? MissingFor(int years, BatchCarbon carbon);

    /// <summary>The methodology's own conditions on a batch whose row is sound.</summary>
    IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project);
}
