using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Stock;

/// <summary>
/// The temperature at a delivery, from the map or as typed. Colder earns more, so where there are both the warmer
/// counts.
/// </summary>
internal sealed class SoilTemperatures(IReadOnlyList<TemperatureRow> readings)
{
    private static readonly Hold NoSoil = new(
        "temperature-missing",
        "It has no soil temperature. Fill in soil_temp_c, or give coordinates where the registry has a temperature map."
    );
    private static readonly Hold NoAir = new(
        "temperature-missing",
        "Concrete needs the mean air temperature, which the soil map does not give. Put it in soil_temp_c."
    );

    // Two maps may have been read at one point. A value outranks a failure to read one, and the warmer value counts.
    private readonly Dictionary<MapPoint, TemperatureRow> map = readings
        .GroupBy(MapPoint.Of)
        .ToDictionary(point => point.Key, point => point.OrderBy(row => row.SoilTempC).Last());

    /// <returns>Its value and whether that rests on the developer's word alone, or why it has none.</returns>
    public (Celsius Value, bool Typed, Hold? Hold) At(DeliveryRow load, TemperatureNeed need)
    {
        if (need == TemperatureNeed.None)
            return default;
        if (need == TemperatureNeed.Air)
            return Typed(load, ifMissing: NoAir);
        if (MapPoint.Of(load) is not { } place || !map.TryGetValue(place, out var point))
            return Typed(load, ifMissing: NoSoil);

        if (point.SoilTempC is { } mapped)
            return (new Celsius(Math.Max(mapped, load.SoilTempC ?? mapped)), false, null);
        return (
            default,
            false,
            new Hold(
                "temperature-unmapped",
                $"The map gives no soil temperature at {place.Latitude.Show(6)}, {place.Longitude.Show(6)} ({point.Citation}). "
                    + "Check the coordinates. If they are right, the registry can mend its map or enter a value in temperatures.csv."
            )
        );
    }

    private static (Celsius Value, bool Typed, Hold? Hold) Typed(DeliveryRow load, Hold ifMissing) =>
        load.SoilTempC is { } typed ? (new Celsius(typed), true, null) : (default, false, ifMissing);
}
