using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Methodologies;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Stock;

/// <summary>What a batch produced, and the moisture that its deliveries take.</summary>
internal sealed class BatchMass
{
    private readonly BatchRow? row;
    private readonly Weighing weighing;
    private readonly Methodology methodology;

    public BatchMass(Batch batch, Methodology methodology)
    {
        (row, this.methodology) = (batch.Row, methodology);
        var measured = batch.Mean(LabKey.MoisturePct);
        MoisturePct = measured ?? row?.MoisturePct;
        MoistureIsTyped = measured is null;
        LabDensityTM3 = batch.Mean(LabKey.BulkDensityTM3);
        LabDryDensityTM3 = methodology.Product.CountedDry ? batch.Mean(LabKey.DryBulkDensityTM3) : null;
        if (row is not null)
        {
            weighing = Weigh(row.Unit, MoisturePct, row.BulkDensityTM3);
            Produced = weighing.Of(row.Amount);
        }
    }

    /// <summary>Its laboratory mean, or else its row's.</summary>
    public double? MoisturePct { get; }

    public bool MoistureIsTyped { get; }

    /// <summary>The laboratories' mean bulk density as received, or of no stated basis.</summary>
    public double? LabDensityTM3 { get; }

    public double? LabDryDensityTM3 { get; }

    public Tonnes? Produced { get; }

    public Hold? Hold => weighing.Hold ?? (row is null ? null : Weighing.Impossible(row.Amount, row.Unit));

    public string? Working =>
        Produced is null
            ? null
            : $"{(row!.Amount * Weighing.Size(row.Unit)).Show(6)} {(Weighing.IsVolume(row.Unit) ? "m³" : row.Unit == AmountUnit.DryTonne ? "dry t" : "t")}"
                + (weighing.DensityTM3 is { } density ? $" × {density.Show(6)} t/m³" : "")
                + (weighing.MoisturePct is { } moisture ? $" × (1 − {moisture.Show(4)} % moisture)" : "");

    public Weighing WeighingOf(DeliveryRow load) => Weigh(load.Unit, MoistureOf(load), TypedDensityOf(load));

    public double? MoistureOf(DeliveryRow load) =>
        load.MoisturePct is { } own ? methodology.LoadMoisturePct(own, MoisturePct) : MoisturePct;

    public double? TypedDensityOf(DeliveryRow load) => load.BulkDensityTM3 ?? row?.BulkDensityTM3;

    /// <summary>What a typed density yields over what the laboratory's does. Null unless a volume has both.</summary>
    public double? TypedOverLab(AmountUnit unit, double? moisturePct, double? typedDensity) =>
        Weighing.IsVolume(unit) && ByLab(unit, moisturePct)?.Of(1) is { Value: > 0 } measured
            ? new Weighing(unit, moisturePct, typedDensity, methodology.Product).Of(1)?.Value / measured.Value
            : null;

    /// <summary>The mass that the laboratory's density yields stands in for a missing figure, and caps that of a typed one.</summary>
    private Weighing Weigh(AmountUnit unit, double? moisturePct, double? typedDensity)
    {
        var typed = new Weighing(unit, moisturePct, typedDensity, methodology.Product);
        if (!Weighing.IsVolume(unit) || ByLab(unit, moisturePct) is not { } measured)
            return typed;
        return typedDensity is null ? measured : Weighing.Lower(typed, measured);
    }

    /// <summary>A fresh density holds the water of the batch that was sampled, however dry a load is. A dry one holds none.</summary>
    private Weighing? ByLab(AmountUnit unit, double? moisturePct)
    {
        var water = moisturePct < MoisturePct ? MoisturePct : moisturePct;
        Weighing? fresh = LabDensityTM3 is null ? null : new Weighing(unit, water, LabDensityTM3, methodology.Product);
        Weighing? dry = LabDryDensityTM3 is { } density ? Weighing.OfDryVolume(unit, density) : null;
        return (fresh, dry) is ({ } one, { } other) ? Weighing.Lower(one, other) : fresh ?? dry;
    }
}
