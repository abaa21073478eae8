using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>What a methodology decides about emissions, counterfactuals and baselines.</summary>
internal interface IChargeRules : ILoadRules
{
    string Id { get; }

    WarmingPotentials Gwp { get; }

    /// <summary>
    /// Whether a charge on a batch or a delivery waits for the delivery, and does not go by its date.
    /// </summary>
    bool ChargesFollowDeliveries { get; }

    /// <summary>Where <c>avoided</c> rows go. Null where they earn nothing.</summary>
    Account? AvoidedAccount { get; }

    /// <summary>Why this project's <c>avoided</c> rows earn nothing after all, as a clause.</summary>
    string? AvoidedExclusion(JoinedProject project);

    /// <summary>The share of a feedstock's carbon that would have stayed stored without the project.</summary>
    Expression RetainedAnyway(FeedstockRow feedstock);

    /// <summary>Charges that follow from the records without being rows of their own.</summary>
    /// <param name="findings">Takes the faults in what they need.</param>
    IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings);
}
