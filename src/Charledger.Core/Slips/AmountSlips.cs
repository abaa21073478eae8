using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Slips;

/// <summary>
/// Loads and batches that are far larger than their neighbours or than is usual, and densities that are far from the
/// laboratory's.
/// </summary>
internal static class AmountSlips
{
    private const double UsualLoadAtMost = 5_000;
    private const double UsualBatchAtMost = 20_000;
    private const double AgreedDensityShare = 0.1;

    private static readonly SlipKind Unusual = new(Code: "amount-unusual", "Check its amount and its unit.");

    private static readonly SlipKind Density = new(
        Code: "density-differs",
        "The lower mass counts. Check bulk_density_t_m3, which is of the material as it was delivered."
    );

    public static IEnumerable<Slip> In(Deliveries deliveries) =>
        [
            .. OfLoads(deliveries.Project),
            .. OfBatches(deliveries.Project),
            .. deliveries.Stocks.SelectMany(OfDensities),
        ];

    private static IEnumerable<Slip> OfLoads(JoinedProject project) =>
        from alike in project.Batches.SelectMany(batch => batch.Deliveries).GroupBy(row => row.Unit.IsVolume())
        from odd in Odd([.. alike], row => row.Amount * row.Unit.Size(), UsualLoadAtMost, alike.Key)
        select new Slip(Unusual, odd.Row.Source, $"delivery {odd.Row.DeliveryId} is {odd.How}", odd.Row.Date);

    private static IEnumerable<Slip> OfBatches(JoinedProject project) =>
        from alike in project
            .Batches.Select(batch => batch.Row)
            .OfType<BatchRow>()
            .GroupBy(row => (row.ProcessId, IsVolume: row.Unit.IsVolume()))
        from odd in Odd([.. alike], row => row.Amount * row.Unit.Size(), UsualBatchAtMost, alike.Key.IsVolume)
        select new Slip(Unusual, odd.Row.Source, $"batch {odd.Row.BatchId} is {odd.How}");

    /// <summary>An amount that is too small only lowers the credits, and the last load of a batch often is.</summary>
    private static IEnumerable<(T Row, string How)> Odd<T>(
        List<T> rows,
        Converter<T, double> amountOf,
        double most,
        bool isVolume
    )
    {
        var (amounts, unit) = (rows.ConvertAll(amountOf), isVolume ? "m³" : "t");
        var usual = Neighbours.StandingOut(amounts).Where(odd => amounts[odd.Index] > odd.Usual).ToDictionary();
        for (var index = 0; index < rows.Count; index++)
        {
            if (usual.TryGetValue(index, out var around))
            {
                yield return (
                    rows[index],
                    $"{amounts[index].Show()} {unit}, where those around it are about {around.Show()}"
                );
            }
            else if (amounts[index] is var amount && amount > most && amount <= Weighing.BeyondAnyPlant)
            {
                yield return (
                    rows[index],
                    $"{amount.Show()} {unit}, which is more than all but the largest plants handle"
                );
            }
        }
    }

    private static IEnumerable<Slip> OfDensities(BatchStock stock)
    {
        var (batch, mass) = (stock.Batch, stock.Mass);
        if ((mass.LabDensityTM3 ?? mass.LabDryDensityTM3) is null || batch.Row is not { } made)
            yield break;
        var volume = made.Unit.IsVolume()
            ? made.Unit
            : batch.Deliveries.Find(load => load.Unit.IsVolume() && load.BulkDensityTM3 is null)?.Unit;
        if (
            volume is { } unit
            && Differs(made.BulkDensityTM3, mass.TypedOverLab(unit, mass.MoisturePct, made.BulkDensityTM3))
                is { } ofBatch
        )
        {
            yield return new Slip(Density, made.Source, $"the bulk density of batch {batch.Id}, {ofBatch}");
        }
        foreach (var load in batch.Deliveries)
        {
            if (
                Differs(
                    load.BulkDensityTM3,
                    mass.TypedOverLab(load.Unit, mass.MoistureOf(load), load.BulkDensityTM3)
                ) is
                { } ofLoad
            )
            {
                yield return new Slip(
                    Density,
                    load.Source,
                    $"the bulk density of delivery {load.DeliveryId}, {ofLoad}",
                    load.Date
                );
            }
        }
    }

    private static string? Differs(double? typed, double? overLab)
    {
        if (typed is not { } density || overLab is not { } ratio)
            return null;

        var gap = Math.Abs(ratio - 1);
        if (Math.Round(gap, 9) < AgreedDensityShare)
            return null;
        var direction = ratio > 1 ? "more" : "less";
        return $"{density.Show()} t/m³, gives {(100 * gap).Show(0)} % {direction} mass than the laboratory's";
    }
}
