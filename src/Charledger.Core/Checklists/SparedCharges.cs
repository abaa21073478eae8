using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;

namespace Charledger.Core.Checklists;

/// <summary>
/// Some charges wait while their loads are held. Where they come to more than those loads store, falling short of a
/// requirement would raise the credits, so it blocks the statement instead.
/// </summary>
internal sealed class SparedCharges
{
    private readonly Dictionary<BatchStock, Tonnes> heldByBatch = [];
    private readonly HashSet<Id> heldLoads = [];
    private Tco2e withheld;

    public static IEnumerable<Finding> Findings(PeriodAccount account, Stakes stakes) =>
        from entry in ByRequirement(account, stakes)
        let spared = account.Deferred.Sum(due => entry.Value.SparedOf(due))
        where spared > entry.Value.withheld.Value
        select new Finding(
            "hold-raises-credits",
            Severity.Blocking,
            $"The loads that the requirement {entry.Key} holds would store {entry.Value.withheld.Value.Show(1)} t CO2e "
                + $"and bear {spared.Show(1)} t CO2e of charges, so holding them raises the credits. "
                + "Meet that requirement, or ask registry staff to waive it."
        );

    private static OrderedDictionary<string, SparedCharges> ByRequirement(PeriodAccount account, Stakes stakes)
    {
        OrderedDictionary<string, SparedCharges> all = [];
        foreach (var stock in account.Period.EnforcesRequirements && stakes.CanEstimate ? account.Delivered : [])
        {
            foreach (ref readonly var load in stock.LoadsIn(account.Period))
            {
                if (load.Hold is not { IsOfRequirement: true } hold)
                    continue;
                if (!all.TryGetValue(hold.Code, out var spared))
                    spared = all[hold.Code] = new();
                spared.Add(load, stock, new(stakes.Of(load)));
            }
        }

        return all;
    }

    private void Add(in Load load, BatchStock stock, Tco2e wouldStore)
    {
        heldByBatch[stock] = heldByBatch.GetValueOrDefault(stock) + load.Drawn;
        heldLoads.Add(load.Row.DeliveryId);
        withheld += wouldStore;
    }

    private double SparedOf(DueCharge due)
    {
        var share = due.Charge.Timing switch
        {
            WithBatch timing => timing.Stock.ShareOfProduced(heldByBatch.GetValueOrDefault(timing.Stock)).Value,
            WithDelivery { Due: null } when heldLoads.Contains(due.Charge.DeliveryId) => 1,
            OverTonnes timing => heldByBatch.Values.Sum(mass => mass.Value) / timing.Over.Value,
            _ => 0,
        };
        return Math.Min(due.Deferred.Value, due.Charge.Total.Value * share) * due.SharedFraction.Value;
    }
}
