using Charledger.Core.Records;

namespace Charledger.Core.Stock;

/// <summary>A place on the soil temperature map, in degrees.</summary>
internal readonly record struct MapPoint(double Latitude, double Longitude)
{
    private const double EarthRadiusKm = 6371;

    /// <summary>Null for a site, which is no point of the map.</summary>
    public static MapPoint? Of(TemperatureRow row) =>
        row.IsOfSite() ? null : new(row.Latitude!.Value, row.Longitude!.Value);

    public static MapPoint? Of(DeliveryRow load) =>
        load is { Latitude: { } latitude, Longitude: { } longitude } ? new(latitude, longitude) : null;

    /// <summary>Along a great circle, by the haversine formula.</summary>
    public double KilometresTo(MapPoint other)
    {
        var (from, to) = (double.DegreesToRadians(Latitude), double.DegreesToRadians(other.Latitude));
        var across = double.DegreesToRadians(other.Longitude - Longitude);
        var haversine = Haversine(to - from) + (Math.Cos(from) * Math.Cos(to) * Haversine(across));
        return 2 * EarthRadiusKm * Math.Asin(Math.Min(1, Math.Sqrt(haversine)));

        static double Haversine(double angle) => Math.Pow(Math.Sin(angle / 2), 2);
    }
}
