using Charledger.Core.Findings;
using Charledger.Core.Loads;

namespace Charledger.Core.Charges;

/// <summary>
/// All of a project's charges under one version of its methodology, and what was wrong with their rows.
/// </summary>
internal sealed record ProjectCharges(IReadOnlyList<Charge> All, IReadOnlyList<Finding> Findings)
{
    public static ProjectCharges Of(Deliveries deliveries, IChargeRules rules)
    {
        var targets = new ChargeTargets(deliveries, rules.ChargesFollowDeliveries);
        List<Finding> findings = [];
        var records = deliveries.Project.Records;
        var activities = new ActivityCharges(records, rules.Gwp, findings);
        List<Charge> charges =
        [
            .. new EmissionCharges(deliveries, rules, targets, activities).All(),
            .. new TripCharges(deliveries, targets, activities).All(),
            .. EquipmentCharges.All(records.Equipment, activities),
            .. FlueCharges.All(records.Flue, rules.Gwp, targets, findings),
            .. FeedstockCharges.All(deliveries, rules, targets),
            .. rules.OwnCharges(deliveries, findings),
        ];
        return new ProjectCharges(charges, findings);
    }
}
