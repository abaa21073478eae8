using Charledger.Core.Charges;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Slips;

/// <summary>Charges that no period will bear, or that stand out from their series.</summary>
internal static class ChargeSlips
{
    private static readonly SlipKind Late = new(
        Code: "charge-after-last-period",
        "No period bears it yet. Correct the date if it is wrong; if not, the registry can add a period that takes it."
    );

    private static readonly SlipKind Unusual = new(Code: "quantity-unusual", "Check its quantity and its unit.");

    private static readonly SlipKind Empty = new(
        Code: "trip-zero",
        "Fill in its km, tonnes or fuel. For an empty run, name a factor for the vehicle's km."
    );

    public static IEnumerable<Slip> In(JoinedProject project, IEnumerable<Charge> charges) =>
        [
            .. AfterLastPeriod(charges, project.Periods[^1].End),
            .. StandingOut(project.Records.Emissions),
            .. EmptyTrips(project.Records.Trips, charges),
            .. OddPayloads(project.Records.Trips),
        ];

    private static IEnumerable<Slip> AfterLastPeriod(IEnumerable<Charge> charges, DateOnly lastEnd) =>
        from charge in charges
        where charge.Account is Account.Emissions or Account.Counterfactual
        let date = (charge.Timing as OnDate)?.Date ?? (charge.Timing as OverDays)?.From
        where date > lastEnd && charge.Total.Value > 0
        select new Slip(
            Late,
            charge.Source,
            $"{charge.Id}, of {charge.Total.Value.Show()} t CO2e, is dated {date.Value.Iso()}, after the last period"
        );

    private static IEnumerable<Slip> EmptyTrips(IEnumerable<TripRow> trips, IEnumerable<Charge> charges)
    {
        var withZero = trips
            .Where(trip => trip is { Km: 0 } or { Tonnes: 0 } or { Fuel: 0 })
            .Select(trip => trip.Source)
            .ToHashSet();
        return from charge in charges
            where charge.Total.Value == 0 && withZero.Contains(charge.Source)
            select new Slip(Empty, charge.Source, $"trip {charge.Id} charges nothing");
    }

    private static IEnumerable<Slip> OddPayloads(IEnumerable<TripRow> trips) =>
        from vehicle in trips
            .Where(trip => trip.Tonnes > 0)
            .OrderBy(trip => trip.Date)
            .ThenBy(trip => trip.TripId)
            .GroupBy(trip => (trip.Carries, trip.FactorId, trip.FactorKg))
            .Select(series => series.ToList())
        from odd in Neighbours.StandingOut(vehicle.ConvertAll(trip => trip.Tonnes!.Value))
        let trip = vehicle[odd.Index]
        select new Slip(
            Unusual,
            trip.Source,
            $"{trip.TripId} carries {trip.Tonnes!.Value.Show()} t, "
                + $"where those around it carry about {odd.Usual.Show()}",
            trip.Date
        );

    /// <summary>Trips differ as their distances do, so a row that names a delivery is in no series.</summary>
    private static IEnumerable<Slip> StandingOut(IEnumerable<EmissionRow> rows) =>
        from series in rows.Where(row => row.Quantity > 0 && row.DeliveryId.IsEmpty)
            .OrderBy(row => row.Date)
            .ThenBy(row => row.EmissionId)
            .GroupBy(row => (row.Category, row.Unit, row.Gas, row.FactorId, row.FactorKg))
            .Select(series => series.ToList())
        from odd in Neighbours.StandingOut(series.ConvertAll(row => row.Quantity))
        let row = series[odd.Index]
        select new Slip(
            Unusual,
            row.Source,
            $"{row.EmissionId} has a quantity of {row.Quantity.Show()}, "
                + $"where those around it have about {odd.Usual.Show()}",
            row.Date
        );
}
