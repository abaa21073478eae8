using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>
/// What deliveries weighed on the road, water included. Of several moistures or densities the highest counts, since
/// here a greater mass earns less.
/// </summary>
internal sealed class FreshMasses
{
    private readonly Dictionary<Id, double?> tonnes = [];

    public FreshMasses(Deliveries deliveries, IEnumerable<Id> named)
    {
        var wanted = named.Where(id => !id.IsEmpty).ToHashSet();
        if (wanted.Count == 0)
            return;

        var records = deliveries.Project.Records;
        foreach (
            var row in records.Deliveries.Where(row => wanted.Contains(row.DeliveryId)).OrderBy(row => row.BatchId)
        )
        {
            tonnes[row.DeliveryId] =
                tonnes.GetValueOrDefault(row.DeliveryId, 0) + Of(row, deliveries.Find(row.BatchId));
        }

        foreach (var row in records.Rejected.Where(row => row.Kind == RecordKind.Deliveries))
            tonnes[row.Key] = null;
    }

    /// <summary>All the rows of a blend together. Null if the mass of any of them is unknown.</summary>
    public Tonnes? Of(Id delivery) => tonnes.GetValueOrDefault(delivery) is { } mass ? new Tonnes(mass) : null;

    private static double? Of(DeliveryRow row, BatchStock? stock)
    {
        var size = row.Amount * row.Unit.Size();
        var moisture = new[] { row.MoisturePct, stock?.Mass.MoisturePct }.Max();
        double? dryShare = moisture?.AsFraction.Rest.Value is > 0 and var share ? share : null;
        if (row.Unit == AmountUnit.DryTonne)
            return size / dryShare;
        if (!row.Unit.IsVolume())
            return size;

        double?[] densities =
        [
            row.BulkDensityTM3 ?? stock?.Batch.Row?.BulkDensityTM3,
            stock?.Mass.LabDensityTM3,
            stock?.Mass.LabDryDensityTM3 / dryShare,
        ];
        return size * densities.Max();
    }
}
