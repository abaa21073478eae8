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
        if (row is not null)
        {
            weighing = new Weighing(row.Unit, MoisturePct, row.BulkDensityTM3, methodology.Product);
            Produced = weighing.Of(row.Amount);
        }
    }

    /// <summary>Its laboratory mean, or else its row's.</summary>
    public double? MoisturePct { get; }

    public bool MoistureIsTyped { get; }

    public Tonnes? Produced { get; }

    public Hold? Hold => weighing.Hold;

    public string? Working =>
        Produced is null
            ? null
            : $"{(row!.Amount * Weighing.Size(row.Unit)).Show(6)} {(Weighing.IsVolume(row.Unit) ? "m³" : row.Unit == AmountUnit.DryTonne ? "dry t" : "t")}"
                + (weighing.DensityTM3 is { } density ? $" × {density.Show(6)} t/m³" : "")
                + (weighing.MoisturePct is { } moisture ? $" × (1 − {moisture.Show(4)} % moisture)" : "");

    public Weighing WeighingOf(DeliveryRow load) =>
        new(
            load.Unit,
            load.MoisturePct is { } own ? methodology.LoadMoisturePct(own, MoisturePct) : MoisturePct,
            load.BulkDensityTM3 ?? row?.BulkDensityTM3,
            methodology.Product
        );
}
