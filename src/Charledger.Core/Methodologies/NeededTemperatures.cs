using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies;

internal static class NeededTemperatures
{
    /// <summary>
    /// The places of the deliveries whose durable fraction needs the soil's temperature in any period.
    /// </summary>
    public static List<MapPoint> Of(JoinedProject project)
    {
        var uses = Enum.GetValues<EndUse>()
            .Where(use => project.Periods.Any(period => NeedsSoil(use, period)))
            .ToHashSet();
        return
        [
            .. project
                .Records.Deliveries.Where(load => uses.Contains(load.EndUse))
                .Select(MapPoint.Of)
                .Where(point => point is not null)
                .Select(point => point!.Value)
                .Distinct(),
        ];

        bool NeedsSoil(EndUse use, Period period)
        {
            var methodology = KnownMethodologies.Of(project.Settings, period);
            var durability = methodology.DurabilityOf(use, period.DurabilityYears, project.Settings);
            return durability?.Temperature == TemperatureNeed.Soil;
        }
    }
}
