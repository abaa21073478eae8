using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Slips;

/// <summary>
/// A credited load with the day, batch, amount and place of another, and no ticket to tell them apart.
/// </summary>
internal sealed record RepeatedLoad(DeliveryRow Row, DeliveryRow First, Tco2e Stored)
{
    private static readonly SlipKind Kind = new(
        Code: "load-repeated",
        "Both are credited. Remove one if it was sent twice, or else give each its own ticket."
    );

    public Slip Slip =>
        new(
            Kind,
            Row.Source,
            $"delivery {Row.DeliveryId} has the day, batch, amount and place of {First.DeliveryId} in {First.Source}"
        );

    public static List<RepeatedLoad> In(IEnumerable<BatchStock> stocks, Period period)
    {
        List<RepeatedLoad> repeats = [];
        Dictionary<(double Amount, MapPoint? Place), DeliveryRow> ofDay = [];
        foreach (var stock in stocks)
        {
            DateOnly? day = null;
            foreach (ref readonly var load in stock.LoadsIn(period))
            {
                var row = load.Row;
                if (row.Date != day)
                    ofDay.Clear();
                day = row.Date;
                var key = (Math.Round(row.Amount * row.Unit.Size(), 6), MapPoint.Of(row));
                if (load.Stored.Value <= 0 || ofDay.TryAdd(key, row))
                    continue;

                var eachHasATicket = !row.Ticket.IsEmpty && !ofDay[key].Ticket.IsEmpty;
                if (!eachHasATicket)
                    repeats.Add(new RepeatedLoad(row, ofDay[key], load.Stored));
            }
        }

        return repeats;
    }
}
