using Charledger.Core.Credits;
using Charledger.Core.Loads;
using Charledger.Core.Projects;

namespace Charledger.Core.Checklists;

/// <summary>
/// What a period's loads store, or would store if nothing held them. Where that cannot be worked out, a load is taken to
/// store as much for each tonne as the others. These figures order a checklist, and earn nothing.
/// </summary>
internal sealed class Stakes
{
    private readonly Period period;
    private readonly double tco2ePerTonne;

    public Stakes(PeriodAccount account)
    {
        period = account.Period;
        var (known, mass) = (0.0, 0.0);
        foreach (var stock in account.Delivered)
        {
            foreach (ref readonly var load in stock.LoadsIn(period))
            {
                if (Known(load) is > 0 and var tco2e)
                    (known, mass) = (known + tco2e, mass + load.Drawn.Value);
            }
        }

        tco2ePerTonne = mass > 0 ? known / mass : 0;
    }

    public double Of(in Load load) =>
        load.Status == DeliveryStatus.Held && Known(load) == 0 && load.Row.MayStore()
            ? load.Drawn.Value * tco2ePerTonne
            : Known(load);

    public double Of(BatchStock stock)
    {
        var sum = 0.0;
        foreach (ref readonly var load in stock.LoadsIn(period))
            sum += load.Row.IsOfFailingRuns ? load.Drawn.Value * tco2ePerTonne : Of(load);
        return sum;
    }

    private static double Known(in Load load) => (load.Stored + load.Withheld).Value;
}
