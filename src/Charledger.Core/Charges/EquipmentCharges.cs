using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>Rows of <c>equipment</c> as charges, each spread over its lifetime or the longest time allowed.</summary>
internal static class EquipmentCharges
{
    public static IEnumerable<Charge> All(IEnumerable<EquipmentRow> items, ActivityCharges activities) =>
        items.OrderBy(item => item.ItemId).Select(item => ChargeOf(item, activities)).OfType<Charge>();

    private static Charge? ChargeOf(EquipmentRow item, ActivityCharges activities)
    {
        if (activities.FactorOf(item, item.Unit) is not { } factor)
            return null;

        ChargeFactor material = new($"{item.Unit} of {item.Material}", item.Quantity);
        ChargeFactor[] amount = item.Count is { } count ? [new("items", count), material] : [material];
        var years = Math.Min(item.LifetimeYears, EmissionCharges.LongestSpread.Value);
        var activity = new Activity(item, item.ItemId, Category.Establishment, amount, item.Unit);
        return activities.ChargeOf(activity, factor, OverDays.OfYears(item.Date, years));
    }
}
