using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;
using Charledger.Intake.Rasters;

namespace Charledger.Web.Views;

/// <summary>The sites that have a soil temperature, and those that wait for one.</summary>
internal static class TemperatureLists
{
    public static void AddTo(ProjectView view, ProjectCalculation calculation)
    {
        var rows = calculation.Project.Records.Temperatures;
        view.Add(ViewLists.Sites, rows.Where(row => row.IsOfSite()), TemperatureRecords.PlaceOf);
        var mapped = rows.Where(TemperatureTable.IsFromMap).ToList();
        view.Add(ViewLists.MappedPoints, [mapped.Count], _ => "");
        view.Add(ViewLists.EmptyPoints, [mapped.Count(row => row.SoilTempC is null)], _ => "");
        view.Add(ViewLists.WaitingSites, WaitingSite.Covering(WaitingLoads(calculation)), _ => "");
    }

    private static List<DeliveryRow> WaitingLoads(ProjectCalculation calculation)
    {
        List<DeliveryRow> waiting = [];
        foreach (var stock in calculation.Deliveries.Stocks)
        {
            foreach (var period in calculation.Project.Periods)
            {
                foreach (ref readonly var load in stock.LoadsIn(period))
                {
                    if (SoilTemperatures.WaitsForRegistry(load.Hold))
                        waiting.Add(load.Row);
                }
            }
        }

        return [.. waiting.DistinctBy(row => (row.DeliveryId, row.Recipient, MapPoint.Of(row)))];
    }
}
