using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Stock;

/// <summary>What a batch produced, and the moisture that its deliveries take.</summary>
internal sealed class BatchMass
{
    private readonly BatchRow? row;
    private readonly Weighing weighing;
    private readonly Product product;
    private readonly LoadMoisture loadMoisture;

    public BatchMass(Batch batch, Product product, LoadMoisture loadMoisture)
    {
        row = batch.Row;
        this.product = product;
        this.loadMoisture = loadMoisture;
        var measured = Percent.OrNull(batch.Mean(LabKey.MoisturePct));
        MoisturePct = measured ?? row?.MoisturePct;
        MoistureIsTyped = measured is null;
        LabDensityTM3 = batch.Mean(LabKey.BulkDensityTM3);
        LabDryDensityTM3 = product.CountedDry ? batch.Mean(LabKey.DryBulkDensityTM3) : null;
        if (row is not null)
        {
            weighing = Weigh(row.Unit, MoisturePct, row.BulkDensityTM3);
            Produced = weighing.Of(row.Amount);
        }
    }

    /// <summary>Its laboratory mean, or else its row's.</summary>
    public Percent? MoisturePct { get; }

    public bool MoistureIsTyped { get; }

    /// <summary>Whether its produced mass rests on a moisture.</summary>
    public bool TakesOutWater => weighing.MoisturePct is not null;

    /// <summary>The laboratories' mean bulk density as received, or of no stated basis.</summary>
    public double? LabDensityTM3 { get; }

    public double? LabDryDensityTM3 { get; }

    public Tonnes? Produced { get; }

    public Hold? Hold => weighing.Hold ?? (row is null ? null : Weighing.Impossible(row.Amount, row.Unit));

    /// <summary>How the produced mass was worked out, with its numbers filled in.</summary>
    public string? Working
    {
        get
        {
            if (row is null || Produced is null)
                return null;

            var working = $"{(row.Amount * row.Unit.Size()).Show(6)} {BaseUnitOf(row.Unit)}";
            if (weighing.DensityTM3 is { } density)
                working += $" × {density.Show(6)} t/m³";
            if (weighing.MoisturePct is { } moisture)
                working += $" × (1 − {moisture.Show(4)} % moisture)";
            return working;
        }
    }

    public Weighing WeighingOf(DeliveryRow load) => Weigh(load.Unit, MoistureOf(load), TypedDensityOf(load));

    public Percent? MoistureOf(DeliveryRow load)
    {
        if (load.MoisturePct is not { } own)
            return MoisturePct;
        return loadMoisture == LoadMoisture.Own ? own : Percent.Max(own, MoisturePct ?? own);
    }

    public double? TypedDensityOf(DeliveryRow load) => load.BulkDensityTM3 ?? row?.BulkDensityTM3;

    /// <summary>What a typed density yields over what the laboratory's does. Null unless a volume has both.</summary>
    public double? TypedOverLab(AmountUnit unit, Percent? moisturePct, double? typedDensity) =>
        unit.IsVolume() && ByLab(unit, moisturePct)?.Of(1) is { Value: > 0 } measured
            ? new Weighing(unit, moisturePct, typedDensity, product).Of(1)?.Value / measured.Value
            : null;

    /// <summary>
    /// The mass that the laboratory's density yields stands in for a missing figure, and caps that of a typed one.
    /// </summary>
    private Weighing Weigh(AmountUnit unit, Percent? moisturePct, double? typedDensity)
    {
        var typed = new Weighing(unit, moisturePct, typedDensity, product);
        if (!unit.IsVolume() || ByLab(unit, moisturePct) is not { } measured)
            return typed;
        return typedDensity is null ? measured : Weighing.Lower(typed, measured);
    }

    /// <summary>
    /// A fresh density holds the water of the batch that was sampled, however dry a load is. A dry one holds none.
    /// </summary>
    private Weighing? ByLab(AmountUnit unit, Percent? moisturePct)
    {
        var water = moisturePct < MoisturePct ? MoisturePct : moisturePct;
        Weighing? fresh = LabDensityTM3 is null ? null : new Weighing(unit, water, LabDensityTM3, product);
        Weighing? dry = LabDryDensityTM3 is { } density ? Weighing.OfDryVolume(unit, density) : null;
        return (fresh, dry) is ({ } one, { } other) ? Weighing.Lower(one, other) : fresh ?? dry;
    }

    private static string BaseUnitOf(AmountUnit unit)
    {
        if (unit.IsVolume())
            return "m³";
        return unit == AmountUnit.DryTonne ? "dry t" : "t";
    }
}
