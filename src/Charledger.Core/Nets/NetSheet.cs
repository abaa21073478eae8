using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Loads;

namespace Charledger.Core.Nets;

/// <summary>Divides a period's net among its batches, or among its injections, by <see cref="NetLine.Rule"/>.</summary>
internal sealed class NetSheet
{
    /// <summary>How far two sums of the same figures may differ for being added in another order.</summary>
    private const double Negligible = 1e-11;

    private readonly PeriodAccount account;
    private readonly bool isByBatch;
    private readonly OrderedDictionary<Id, NetPart> parts = [];
    private readonly Dictionary<Id, List<(NetPart Part, double Mass)>> ofLoad = [];
    private readonly Dictionary<Id, List<(NetPart Part, double Mass)>> ofBatch = [];

    private NetSheet(PeriodAccount account, bool isByBatch)
    {
        (this.account, this.isByBatch) = (account, isByBatch);
        var borne = account
            .Charges.Where(due => due.Amount.Value > 0 && due.Charge.Account != Account.Avoidance)
            .ToList();
        foreach (var due in borne.Where(due => !due.Charge.DeliveryId.IsEmpty))
            ofLoad.TryAdd(due.Charge.DeliveryId, new(1));
        foreach (var stock in account.Delivered)
            AddLoads(stock);

        var unnamed = new NetPart(id: null);
        foreach (var due in borne)
            Attribute(due, unnamed);
        ShareOut(unnamed);
    }

    /// <summary>A batch with no load in the period has a line if the period bears a charge that names it.</summary>
    public static List<NetLine> ByBatch(PeriodAccount account) => new NetSheet(account, isByBatch: true).Lines();

    public static List<NetLine> ByDelivery(PeriodAccount account) => new NetSheet(account, isByBatch: false).Lines();

    private NetPart PartOf(Id id) => parts.TryGetValue(id, out var known) ? known : parts[id] = new(id.TextOrNull);

    private void AddLoads(BatchStock stock)
    {
        var batch = stock.Batch.Id;
        foreach (ref readonly var load in stock.LoadsIn(account.Period))
        {
            if (!load.BearsCharges)
                continue;
            var part = PartOf(isByBatch ? batch : load.Row.DeliveryId);
            part.Add(load);
            ofLoad.GetValueOrDefault(load.Row.DeliveryId)?.Add((part, load.Drawn.Value));
            if (!isByBatch)
                (ofBatch.GetValueOrDefault(batch) ?? (ofBatch[batch] = [])).Add((part, load.Drawn.Value));
        }
    }

    /// <summary>The rows of a blend divide its charge by their mass, and so do a batch's injections.</summary>
    private void Attribute(DueCharge due, NetPart unnamed)
    {
        var charge = due.Charge;
        var bearers = ofLoad.GetValueOrDefault(charge.DeliveryId) is [_, ..] rows ? rows : BearersOf(charge.BatchId);
        var whole = bearers.Sum(bearer => bearer.Mass);
        if (whole <= 0)
        {
            unnamed.Charge(charge.Account, due.Amount.Value);
            return;
        }

        foreach (var (part, mass) in bearers)
            part.Charge(charge.Account, due.Amount.Value * mass / whole);
    }

    private List<(NetPart Part, double Mass)> BearersOf(Id batch)
    {
        if (batch.IsEmpty || account.Deliveries.Find(batch) is not { } stock)
            return [];
        return isByBatch ? [(PartOf(stock.Batch.Id), 1)] : ofBatch.GetValueOrDefault(batch) ?? [];
    }

    private void ShareOut(NetPart unnamed)
    {
        var whole = parts.Values.Sum(part => part.ChargedT);
        foreach (var kind in Enum.GetValues<Account>().Where(kind => unnamed[kind] > 0))
        {
            if (whole <= 0)
            {
                PartOf(default).Charge(kind, unnamed[kind], isSharedOut: true);
                continue;
            }

            foreach (var part in parts.Values)
                part.Charge(kind, unnamed[kind] * part.ChargedT / whole, isSharedOut: true);
        }
    }

    private List<NetLine> Lines()
    {
        var stored = Column(part => part.Stored, account.Stored.Value);
        var baseline = Column(Account.Baseline);
        var counterfactual = Column(Account.Counterfactual);
        var emissions = Column(Account.Emissions);
        var net = Column(part => part.Net, account.Net.Value);
        return
        [
            .. parts.Values.Select(
                (part, at) =>
                    new NetLine(
                        part.Id,
                        CreditBalance.Rounded(part.CreditedT),
                        stored[at],
                        baseline[at],
                        counterfactual[at],
                        emissions[at],
                        CreditBalance.Rounded(part.SharedOut),
                        net[at]
                    )
            ),
        ];
    }

    private double[] Column(Account kind) => Column(part => part[kind], account.Sum(kind).Value);

    /// <summary>Each figure is the step between two rounded running sums, so that no rounding is lost on the way.</summary>
    private double[] Column(Func<NetPart, double> figure, double total)
    {
        var column = new double[parts.Count];
        var (running, shown) = (0.0, 0.0);
        foreach (var (at, part) in parts.Values.Index())
        {
            running += figure(part);
            var isAllButRounding = Math.Abs(running - total) < Negligible * Math.Max(1, Math.Abs(total));
            var next = CreditBalance.Rounded(isAllButRounding ? total : running);
            (column[at], shown) = (CreditBalance.Rounded(next - shown), next);
        }

        return column;
    }
}
