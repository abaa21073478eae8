using Charledger.Core.Charges;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Web.Views;

/// <summary>All that one row is charged, whichever periods bear it.</summary>
/// <param name="Timing">In words, how it is shared among the periods.</param>
internal sealed record WholeCharge(double Tco2e, IReadOnlyList<Factor> Factors, string Timing, string? Citation);

/// <param name="Charge">Null where it cannot be worked out. A finding then says why.</param>
internal sealed record TripLine(string Id, DateOnly Date, Cargo Carries, WholeCharge? Charge, RowSource Source)
{
    public string? BatchId { get; init; }

    public string? DeliveryId { get; init; }
}

/// <param name="Charge">Null where it cannot be worked out. A finding then says why.</param>
internal sealed record EquipmentLine(
    string Id,
    DateOnly Date,
    string Material,
    double LifetimeYears,
    WholeCharge? Charge,
    RowSource Source
);

/// <summary>Trips and equipment: first the rows that could not be charged, and then the newest.</summary>
internal static class ActivityLists
{
    public static void AddTo(ProjectView view, ProjectCalculation calculation)
    {
        var (records, charges) = (calculation.Project.Records, calculation.Charges);
        view.Add(
            ViewLists.Trips,
            TripsIn(records, ById(charges.OfTrips)),
            trip => trip.Id,
            trip => $"{trip.Date.Iso()} {trip.Carries.Word()} {trip.BatchId} {trip.DeliveryId}"
        );
        view.Add(
            ViewLists.Equipment,
            EquipmentIn(records, ById(charges.OfEquipment)),
            item => item.Id,
            item => $"{item.Date.Iso()} {item.Material}"
        );
    }

    private static IEnumerable<TripLine> TripsIn(RecordSet records, Dictionary<Id, WholeCharge> charges) =>
        from trip in records.Trips
        let charge = charges.GetValueOrDefault(trip.TripId)
        orderby charge is not null, trip.Date descending, trip.TripId
        select new TripLine(trip.TripId.Text, trip.Date, trip.Carries, charge, trip.Source)
        {
            BatchId = trip.BatchId.TextOrNull,
            DeliveryId = trip.DeliveryId.TextOrNull,
        };

    private static IEnumerable<EquipmentLine> EquipmentIn(RecordSet records, Dictionary<Id, WholeCharge> charges) =>
        from item in records.Equipment
        let charge = charges.GetValueOrDefault(item.ItemId)
        orderby charge is not null, item.Date descending, item.ItemId
        select new EquipmentLine(item.ItemId.Text, item.Date, item.Material, item.LifetimeYears, charge, item.Source);

    /// <summary>The join leaves at most one row of a kind with each id.</summary>
    private static Dictionary<Id, WholeCharge> ById(IEnumerable<Charge> charges) =>
        charges.ToDictionary(charge => new Id(charge.Id), Whole);

    private static WholeCharge Whole(Charge charge) =>
        new(charge.Total.Value, [.. charge.Factors.Select(Factor.Of)], charge.Timing.Description, charge.Citation);
}
