using Charledger.Core.Records;

namespace Charledger.Core.Stock;

/// <summary>
/// A site for which one temperature would release some loads: a recipient, or a circle around places.
/// </summary>
internal sealed record WaitingSite(int Deliveries)
{
    /// <summary>Places this near to one of a site's places are proposed with it.</summary>
    private const double NearKm = 40;

    /// <summary>
    /// A circle reaches at least this far beyond today's places, so that it takes in the next plots too.
    /// </summary>
    private const double MarginKm = 5;

    public string? Recipient { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public double? RadiusKm { get; init; }

    /// <summary>Sites that cover all these loads, the one with the most first.</summary>
    public static List<WaitingSite> Covering(IReadOnlyList<DeliveryRow> loads)
    {
        var recipients = loads
            .Where(load => load is { Latitude: null, Recipient: not null })
            .CountBy(load => new Id(load.Recipient!))
            .Select(recipient => new WaitingSite(recipient.Value) { Recipient = recipient.Key.Text });
        return
        [
            .. recipients
                .Concat(Areas(loads.Select(MapPoint.Of).OfType<MapPoint>()).Select(Around))
                .OrderByDescending(site => site.Deliveries),
        ];
    }

    private static List<List<MapPoint>> Areas(IEnumerable<MapPoint> places)
    {
        List<List<MapPoint>> areas = [];
        foreach (var place in places.OrderBy(place => place.Latitude).ThenBy(place => place.Longitude))
        {
            // Longitudes on both sides of the 180th meridian have no useful mean.
            var area = areas.FindLast(each =>
                Math.Abs(each[0].Longitude - place.Longitude) < 180 && each[0].KilometresTo(place) <= NearKm
            );
            if (area is null)
                areas.Add([place]);
            else
                area.Add(place);
        }

        return areas;
    }

    private static WaitingSite Around(List<MapPoint> places)
    {
        var centre = new MapPoint(
            Math.Round(places.Average(place => place.Latitude), 3),
            Math.Round(places.Average(place => place.Longitude), 3)
        );
        return new(places.Count)
        {
            Latitude = centre.Latitude,
            Longitude = centre.Longitude,
            RadiusKm = Math.Ceiling(places.Max(centre.KilometresTo) + MarginKm),
        };
    }
}
