using Charledger.Core.Credits;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Checklists;

/// <summary>
/// What a period's loads store, or would store if nothing held them. Where that cannot be worked out, a load is taken to
/// store as much for each tonne as the others. These figures order a checklist, and earn nothing.
/// </summary>
internal sealed class Stakes
{
    private readonly Period period;
    private readonly PeriodAccount account;
    private readonly double tco2ePerTonne;

    public Stakes(PeriodAccount account)
    {
        this.account = account;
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

    /// <summary>False where nothing is stored in the period, so that there is no load to go by.</summary>
    public bool CanEstimate => tco2ePerTonne > 0;

    private Dictionary<AmountUnit, double> Tco2ePerUnit => field ??= RatesByUnit();

    /// <summary>For a list of what to do: null in place of nothing.</summary>
    public static double? ToRelease(double tco2e) => tco2e > 0 ? Math.Round(tco2e, 1) : null;

    /// <summary>For a row that draws on no stock, and so has no mass. It goes by the loads that are in its unit.</summary>
    public double Of(DeliveryRow row) => row.MayStore() ? row.Amount * Tco2ePerUnit.GetValueOrDefault(row.Unit) : 0;

    /// <summary>For the part of a load that its batch no longer had.</summary>
    public double OfCut(in Load load, BatchStock stock) =>
        load.Row.MayStore() ? (Asked(load, stock) - load.Drawn).Value * tco2ePerTonne : 0;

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

    private Dictionary<AmountUnit, double> RatesByUnit()
    {
        Dictionary<AmountUnit, (double Tco2e, double Amount)> sums = [];
        foreach (var stock in account.Delivered)
        {
            foreach (ref readonly var load in stock.LoadsIn(period))
            {
                if (Known(load) <= 0)
                    continue;

                var drawnShare = load.Cut ? load.Drawn.ShareOf(Asked(load, stock)).Value : 1;
                var sum = sums.GetValueOrDefault(load.Row.Unit);
                sums[load.Row.Unit] = (sum.Tco2e + Known(load), sum.Amount + (load.Row.Amount * drawnShare));
            }
        }

        return sums.ToDictionary(unit => unit.Key, unit => unit.Value.Tco2e / unit.Value.Amount);
    }

    private static Tonnes Asked(in Load load, BatchStock stock) =>
        stock.Mass.WeighingOf(load.Row).Of(load.Row.Amount) ?? default;

    private static double Known(in Load load) => (load.Stored + load.Withheld).Value;
}
