using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Statements;

/// <summary>A period's deliveries and charges, line by line.</summary>
internal static class DetailLines
{
    public static List<DeliveryLine> Deliveries(PeriodAccount account, JoinedProject project)
    {
        List<DeliveryLine> lines = [];
        foreach (var stock in account.Delivered)
        {
            foreach (ref readonly var load in stock.LoadsIn(account.Period))
                lines.Add(Of(load, stock));
        }

        lines.AddRange(project.Orphans.Where(row => account.Period.Takes(row.Date)).Select(Orphan));
        return lines;
    }

    /// <summary>A delivery that names a batch which does not exist.</summary>
    public static DeliveryLine Orphan(DeliveryRow row) =>
        AsTyped(row, DeliveryStatus.Held) with
        {
            Hold = HeldFindings.NoBatch(row).Message,
        };

    public static DeliveryLine Of(in Load load, BatchStock stock)
    {
        var weighing = stock.Mass.WeighingOf(load.Row);
        var credited = load.Status == DeliveryStatus.Credited;
        return AsTyped(load.Row, load.Status) with
        {
            BatchId = stock.Batch.Id.Text,
            MoisturePct = weighing.MoisturePct?.Value,
            BulkDensityTM3 = weighing.DensityTM3,
            AskedT = weighing.Of(load.Row.Amount)?.Value,
            DrawnT = load.Drawn.Value,
            LostT = load.Lost.Value,
            CreditedT = load.Credited.Value,
            CarbonPct = credited ? load.Carbon.AsPercent.Value : null,
            CarbonFrom = stock.BlendPartOf(load.Row)?.Source,
            SoilTempC = load.Durability is { Temperature: not TemperatureNeed.None } ? load.Temperature.Value : null,
            DurableFraction = credited ? load.DurableFraction.Value : null,
            StoredTco2e = load.Stored.Value,
            Hold = load.Status == DeliveryStatus.Held ? load.Hold?.Message ?? "Its batch is held." : null,
        };
    }

    public static ChargeLine Of(DueCharge due)
    {
        var charge = due.Charge;
        return new ChargeLine(
            charge.Id,
            charge.Account,
            charge.Category,
            [.. charge.Factors.Select(Factor.Of)],
            charge.Total.Value,
            charge.Timing.Description,
            due.Share.Value,
            due.SharedFraction.Value,
            due.Amount.Value,
            charge.Source
        )
        {
            BatchId = charge.BatchId.TextOrNull,
            DeliveryId = charge.DeliveryId.TextOrNull,
            UncertaintyPct = charge.UncertaintyPct?.Value,
            DeferredTco2e = due.Deferred.Value,
            Citation = charge.Citation,
        };
    }

    public static List<ChargeGroup> ChargeGroups(PeriodAccount account) =>
        [
            .. account
                .Charges.GroupBy(due => (due.Charge.Account, due.Charge.Category))
                .OrderBy(group => group.Key.Account)
                .ThenBy(group => group.Key.Category, StringComparer.Ordinal)
                .Select(group => new ChargeGroup(
                    group.Key.Account,
                    group.Key.Category,
                    group.Count(due => due.Share.Value > 0),
                    group.Sum(due => due.Amount.Value),
                    group.Sum(due => due.Deferred.Value)
                )),
        ];

    private static DeliveryLine AsTyped(DeliveryRow row, DeliveryStatus status) =>
        new(row.DeliveryId.Text, row.BatchId.Text, row.Date, row.EndUse, status, row.Amount, row.Unit, row.Source)
        {
            Lost = row.Lost,
            UncertaintyPct = row.UncertaintyPct?.Value,
            Ticket = row.Ticket.TextOrNull,
            Latitude = row.Latitude,
            Longitude = row.Longitude,
        };
}
