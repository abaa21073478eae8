using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Loads;

namespace Charledger.Core.Nets;

/// <summary>Works out each batch's <see cref="StockEstimate"/> at a period's end.</summary>
internal static class StockEstimates
{
    /// <summary>A period that credits no load shows no use to go by, and has no estimates.</summary>
    public static List<StockEstimate> Of(PeriodAccount account, ILoadRules rules)
    {
        if (LeastDurable(account) is not { } like)
            return [];

        var stored = new StoredCarbon(rules.CarbonToCo2);
        var waiting = account.Deferred.Where(due => due.Charge.Timing is WithBatch).ToLookup(due => due.Charge.BatchId);
        List<StockEstimate> estimates = [];
        foreach (var stock in account.Deliveries.Stocks)
        {
            if (stock.LeftAfter(account.Period) is not { Value: > 0 } left)
                continue;
            if (CarbonOf(stock, account, rules) is not { } carbon)
                continue;
            var tco2e = stored.Of(left, carbon.Content.AsFraction, like.Durability!.Of(carbon, like.Temperature)).Value;
            var charges = waiting[stock.Batch.Id]
                .Sum(due => (due.Charge.Total * due.SharedFraction * stock.ShareOfProduced(left)).Value);
            estimates.Add(
                new(stock.Batch.Id.Text, Shown(left.Value), Shown(tco2e), Shown(charges), Shown(tco2e - charges))
            );
        }

        return estimates;
    }

    private static double Shown(double estimate) => Math.Round(estimate, 3) + 0.0;

    /// <summary>Null for a batch that has not begun, is too old to be delivered, or is held for more than a requirement.</summary>
    private static BatchCarbon? CarbonOf(BatchStock stock, PeriodAccount account, ILoadRules rules)
    {
        var (row, lastDay) = (stock.Batch.Row!, account.Period.End);
        var isTooOld = rules.MonthsToDeliver is { } months && row.End.AddMonths(months.Count) <= lastDay;
        if (row.Start > lastDay || isTooOld)
            return null;
        return stock.BeforeRequirements(account.Period) is { Holds: [] } sound ? sound.Carbon : null;
    }

    private static Load? LeastDurable(PeriodAccount account)
    {
        Load? least = null;
        foreach (var stock in account.Delivered)
        {
            foreach (ref readonly var load in stock.LoadsIn(account.Period))
            {
                var isLessDurable = least is null || load.DurableFraction.Value < least.Value.DurableFraction.Value;
                if (load.Status == DeliveryStatus.Credited && isLessDurable)
                    least = load;
            }
        }

        return least;
    }
}
