using Charledger.Core.Findings;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Charges;

/// <summary>
/// Rows of <c>trips</c> as charges. The factor's unit says how: by tonne-kilometres, by the vehicle's kilometres, or by
/// its fuel.
/// </summary>
internal sealed class TripCharges(Deliveries deliveries, ChargeTargets targets, ActivityCharges activities)
{
    private static readonly ChargeFactor WayBack = new("for the way back", 2);

    private readonly FreshMasses loads = new(
        deliveries,
        deliveries.Project.Records.Trips.Where(trip => trip.Tonnes is null).Select(trip => trip.DeliveryId)
    );

    public IEnumerable<Charge> All() =>
        deliveries.Project.Records.Trips.OrderBy(trip => trip.TripId).Select(ChargeOf).OfType<Charge>();

    private static Finding Incomplete(TripRow trip, string problem, Severity severity = Severity.Blocking) =>
        trip.Source.Finding("trip-incomplete", severity, problem);

    private Charge? ChargeOf(TripRow trip)
    {
        // A haulier also bills for a load that was void or was of other goods, and the lorry drove all the same.
        if (trip.NeedsNoLoad() && targets.Missing(trip, batch: default, trip.DeliveryId) is not null)
        {
            var problem =
                $"this trip names delivery {trip.DeliveryId}, which does not exist, "
                + "so it is charged on its own date. Correct the id if it is wrong.";
            activities.Report(trip.Source.Finding("unknown-delivery", Severity.Warning, problem));
            trip = trip with { DeliveryId = default };
        }

        if (activities.Report(targets.Missing(trip, trip.BatchId, trip.DeliveryId)))
            return null;
        if (activities.FactorOf(trip, trip.UnitOfBareFactor()) is not { } factor)
            return null;

        var timing = targets.TimingOf(trip.Date, trip.BatchId, trip.DeliveryId);
        var isByDistance = factor.Dimension is Dimension.Haulage or Dimension.Distance;
        var activity = isByDistance ? ByDistance(trip, factor, timing) : ByFuel(trip, factor);
        if (activity is null || activities.ChargeOf(activity, factor, timing) is not { } charge)
            return null;
        return charge with
        {
            BatchId = trip.BatchId,
            DeliveryId = trip.DeliveryId,
            Carries = trip.Carries,
            IsOneWay = isByDistance && trip.Onward,
        };
    }

    private Activity? ByFuel(TripRow trip, EmissionFactor factor)
    {
        if (trip.Fuel is { } fuel)
        {
            var name = trip.Unit.IsEmpty ? factor.Unit : trip.Unit;
            return new(trip, trip.TripId, Category.Transport, [new(name.Text, fuel)], trip.Unit);
        }

        activities.Report(
            Incomplete(
                trip,
                $"{factor.Name} is for {factor.Unit}, but this trip gives no fuel. "
                    + "Fill in fuel and unit, or name a vehicle's factor for tkm or km."
            )
        );
        return null;
    }

    private Activity? ByDistance(TripRow trip, EmissionFactor factor, Timing timing)
    {
        if (trip.Km is not { } km)
        {
            var problem = $"{factor.Name} is for {factor.Unit}, but km is empty. Fill it in, or name a fuel's factor.";
            activities.Report(Incomplete(trip, problem));
            return null;
        }

        ChargeFactor[] distance = trip.Onward ? [new("km", km)] : [new("km", km), WayBack];
        if (factor.Dimension == Dimension.Distance)
            return new(trip, trip.TripId, Category.Transport, distance, "km");
        return Carried(trip, timing) is { } mass
            ? new(trip, trip.TripId, Category.Transport, [.. distance, mass], "tkm")
            : null;
    }

    private ChargeFactor? Carried(TripRow trip, Timing timing)
    {
        if (trip.Tonnes is { } tonnes)
            return new("t", tonnes);
        if (loads.Of(trip.DeliveryId) is { } fresh)
            return new($"fresh t in delivery {trip.DeliveryId}", fresh.Value);

        var problem = trip.DeliveryId.IsEmpty
            ? "this trip's factor is for each tonne and km, but tonnes is empty. "
                + "Fill it in, name the delivery that it carried, or name a factor for the vehicle's km."
            : $"tonnes is empty, and the fresh mass of delivery {trip.DeliveryId} cannot be worked out. "
                + "Fill in tonnes, or give that delivery a sound row with the moisture or density that its unit needs.";

        // While nothing of its delivery counts, no period would bear the trip, and so none has to wait for it.
        activities.Report(
            Incomplete(trip, problem, timing is WithDelivery { Due: null } ? Severity.Warning : Severity.Blocking)
        );
        return null;
    }
}
