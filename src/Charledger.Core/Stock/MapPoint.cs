using Charledger.Core.Records;

namespace Charledger.Core.Stock;

/// <summary>A place on the soil temperature map, in degrees.</summary>
internal readonly record struct MapPoint(double Latitude, double Longitude)
{
    public static MapPoint Of(TemperatureRow row) => new(row.Latitude, row.Longitude);

    public static MapPoint? Of(DeliveryRow load) =>
        load is { Latitude: { } latitude, Longitude: { } longitude } ? new(latitude, longitude) : null;
}
