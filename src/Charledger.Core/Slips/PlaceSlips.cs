using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Stock;

namespace Charledger.Core.Slips;

/// <summary>
/// Deliveries whose latitude and longitude seem to be swapped. The map may be colder there, which earns more.
/// </summary>
internal static class PlaceSlips
{
    // No field lies nearer to the poles than these.
    private const double FurthestSouth = -56;
    private const double FurthestNorth = 72;

    /// <summary>In degrees. Where the two figures are closer, swapping them hardly moves the place.</summary>
    private const double LeastMove = 5;

    private static readonly SlipKind Swapped = new(
        Code: "coordinates-swapped",
        "Check that latitude and longitude are not swapped."
    );

    public static IEnumerable<Slip> In(JoinedProject project)
    {
        var placed = project.Records.Deliveries.Where(load => load.Latitude is not null).ToList();
        var mapped = project
            .Records.Temperatures.Where(row => row.SoilTempC is not null)
            .Select(MapPoint.Of)
            .OfType<MapPoint>();
        var known = placed.Select(MapPoint.Of).OfType<MapPoint>().Concat(mapped).CountBy(SquareOf).ToDictionary();
        var reasons = known.Keys.ToDictionary(square => square, square => ReasonToDoubt(square, known));
        return from load in placed
            let place = MapPoint.Of(load)
            where place is not null
            let reason = place.Value.Latitude is < FurthestSouth or > FurthestNorth
                ? "where nothing is farmed"
                : reasons[SquareOf(place.Value)]
            where reason is not null
            select new Slip(
                Swapped,
                load.Source,
                $"delivery {load.DeliveryId} is at latitude {place.Value.Latitude.Show(4)}, "
                    + $"longitude {place.Value.Longitude.Show(4)}, {reason}",
                load.Date
            );
    }

    private static (int North, int East) SquareOf(MapPoint place) =>
        ((int)Math.Floor(place.Latitude), (int)Math.Floor(place.Longitude));

    private static string? ReasonToDoubt((int North, int East) square, Dictionary<(int, int), int> known) =>
        Math.Abs(square.North - square.East) > LeastMove
        && Near(square.East, square.North, known) >= Near(square.North, square.East, known)
            ? "and the other way round it would lie among the project's other places"
            : null;

    /// <summary>How many places lie within two degrees.</summary>
    private static int Near(int north, int east, Dictionary<(int, int), int> known) =>
        Enumerable
            .Range(north - 2, 5)
            .Sum(row => Enumerable.Range(east - 2, 5).Sum(column => known.GetValueOrDefault((row, column))));
}
