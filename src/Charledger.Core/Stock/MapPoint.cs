using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;

namespace Charledger.Core.Stock;

/// <summary>A place on the soil temperature map, in degrees.</summary>
internal readonly record struct MapPoint(double Latitude, double Longitude)
{
    public static MapPoint Of(TemperatureRow row) => new(row.Latitude, row.Longitude);

    public static MapPoint? Of(DeliveryRow load) =>
        load is { Latitude: { } latitude, Longitude: { } longitude } ? new(latitude, longitude) : null;

    /// <summary>The places of the deliveries whose durable fraction depends on the soil's temperature in any of the project's periods.</summary>
    public static List<MapPoint> NeededBy(JoinedProject project)
    {
        var uses = Enum.GetValues<EndUse>()
            .Where(use =>
                project.Periods.Any(period =>
                    project.Methodology.DurabilityOf(use, period.DurabilityYears, project.Settings)?.Temperature
                    == TemperatureNeed.Soil
                )
            )
            .ToHashSet();
        return
        [
            .. project
                .Records.Deliveries.Where(load => uses.Contains(load.EndUse))
                .Select(Of)
                .Where(point => point is not null)
                .Select(point => point!.Value)
                .Distinct(),
        ];
    }
}
