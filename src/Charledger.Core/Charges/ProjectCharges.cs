using Charledger.Core.Findings;
using Charledger.Core.Loads;

namespace Charledger.Core.Charges;

/// <summary>
/// All of a project's charges under one version of its methodology, and what was wrong with their rows.
/// </summary>
internal sealed record ProjectCharges(IReadOnlyList<Charge> All, IReadOnlyList<Finding> Findings)
{
    /// <summary>Those of <see cref="All"/> that come from rows of <c>trips</c>.</summary>
    public required IReadOnlyList<Charge> OfTrips { get; init; }

    /// <summary>Those of <see cref="All"/> that come from rows of <c>equipment</c>.</summary>
    public required IReadOnlyList<Charge> OfEquipment { get; init; }

    public static ProjectCharges Of(Deliveries deliveries, IChargeRules rules)
    {
        var targets = new ChargeTargets(deliveries, rules.ChargesFollowDeliveries);
        List<Finding> findings = [];
        var records = deliveries.Project.Records;
        var activities = new ActivityCharges(records, rules.Gwp, findings);
        var emissions = new EmissionCharges(deliveries, rules, targets, activities).All().ToList();
        var trips = new TripCharges(deliveries, targets, activities).All().ToList();
        var equipment = EquipmentCharges.All(records.Equipment, activities).ToList();
        List<Charge> charges =
        [
            .. emissions,
            .. trips,
            .. equipment,
            .. FlueCharges.All(deliveries.Project, rules.Gwp, targets, findings),
            .. FeedstockCharges.All(deliveries, rules, targets),
            .. rules.OwnCharges(deliveries, findings),
        ];
        return new ProjectCharges(charges, findings) { OfTrips = trips, OfEquipment = equipment };
    }
}
