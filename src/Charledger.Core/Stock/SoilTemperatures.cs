using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Stock;

/// <summary>
/// The temperature at a delivery: from the map, from its site, or as typed. Colder earns more, so where several apply
/// the warmest counts.
/// </summary>
internal sealed class SoilTemperatures(IReadOnlyList<TemperatureRow> rows)
{
    public const string MissingCode = "temperature-missing";
    public const string UnmappedCode = "temperature-unmapped";

    private const string Where = "on the portal's page Soil temperature or in temperatures.csv";

    private static readonly Hold NoMap = new(
        MissingCode,
        "There are coordinates, but no soil temperature map has been read for them. "
            + $"Registry staff can enter one temperature for the whole area, {Where}. "
            + "Or they can download the map of Lembrechts et al. 2021 (layer SBIO1 at zenodo.org/records/7134169), "
            + "and upload it on that page or give it to charledger temperatures."
    );

    private static readonly Hold NoSite = new(
        MissingCode,
        "There are no coordinates, and the recipient has no soil temperature. "
            + $"Registry staff can enter one for each recipient, {Where}. Or fill in soil_temp_c in the deliveries."
    );

    private static readonly Hold NoPlace = new(
        MissingCode,
        "There is neither a soil temperature nor a place to find one by. "
            + "Fill in soil_temp_c, or give latitude and longitude or a recipient, "
            + "for which registry staff can supply the temperature."
    );

    private static readonly Hold NoAir = new(
        MissingCode,
        "Concrete needs the mean air temperature, which the soil map does not give. Put it in soil_temp_c."
    );

    // Two maps may have been read at one point. A value outranks a failure to read one, and the warmer value counts.
    private readonly Dictionary<MapPoint, TemperatureRow> map = rows.Where(row => !row.IsOfSite())
        .GroupBy(row => MapPoint.Of(row)!.Value)
        .ToDictionary(point => point.Key, point => point.OrderBy(row => row.SoilTempC).Last());

    private readonly Dictionary<Id, double?> byRecipient = rows.Where(row => row.Recipient is not null)
        .GroupBy(row => new Id(row.Recipient!))
        .ToDictionary(recipient => recipient.Key, recipient => recipient.Max(row => row.SoilTempC));

    private readonly List<TemperatureRow> warmestCircleFirst =
    [
        .. rows.Where(row => row.RadiusKm is not null).OrderByDescending(row => row.SoilTempC),
    ];

    /// <summary>Whether a load waits for a temperature that registry staff can give it.</summary>
    public static bool WaitsForRegistry(Hold? hold) => hold == NoMap || hold == NoSite || hold?.Code == UnmappedCode;

    /// <returns>Its value and whether that rests on the developer's word alone, or why it has none.</returns>
    public (Celsius Value, bool Typed, Hold? Hold) At(DeliveryRow load, TemperatureNeed need)
    {
        if (need == TemperatureNeed.None)
            return default;
        if (need == TemperatureNeed.Air)
            return Typed(load, ifMissing: NoAir);

        var place = MapPoint.Of(load);
        var point = place is null ? null : map.GetValueOrDefault(place.Value);
        if (Warmer(point?.SoilTempC, Warmer(OfCircle(place), OfRecipient(load))) is { } ofRegistry)
            return (new Celsius(Math.Max(ofRegistry, load.SoilTempC ?? ofRegistry)), false, null);

        return point is null ? Typed(load, ifMissing: WhyNone(load)) : (default, false, Unmapped(point));
    }

    private static double? Warmer(double? one, double? other) => one is null || other > one ? other : one;

    private static Hold WhyNone(DeliveryRow load) =>
        load switch
        {
            { Latitude: not null } => NoMap,
            { Recipient: not null } => NoSite,
            _ => NoPlace,
        };

    private static Hold Unmapped(TemperatureRow point) =>
        new(
            UnmappedCode,
            $"The map gives no soil temperature at {TemperatureRecords.PlaceOf(point)} ({point.Citation}). "
                + "Check the coordinates. If they are right, the registry can mend its map or enter a value "
                + "in temperatures.csv."
        );

    private static (Celsius Value, bool Typed, Hold? Hold) Typed(DeliveryRow load, Hold ifMissing) =>
        load.SoilTempC is { } typed ? (new Celsius(typed), true, null) : (default, false, ifMissing);

    private double? OfRecipient(DeliveryRow load) =>
        load.Recipient is { } recipient ? byRecipient.GetValueOrDefault(recipient) : null;

    private double? OfCircle(MapPoint? place)
    {
        foreach (var circle in warmestCircleFirst)
        {
            if (place?.KilometresTo(new(circle.Latitude!.Value, circle.Longitude!.Value)) <= circle.RadiusKm)
                return circle.SoilTempC;
        }

        return null;
    }
}
