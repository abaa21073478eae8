using Charledger.Core.Quantities;

namespace Charledger.Core.Tests;

/// <summary>Sketches lots of bio-oil, their injections, and samples of those.</summary>
internal static class Tanks
{
    public static readonly DateOnly Injected = new(2025, 5, 1);

    public static SampleRow Row(string id, string delivery) => new(id, "", Injected) { DeliveryId = delivery };

    public static DeliveryRow Load(string id, string batch, double tonnes) =>
        new(id, batch, Injected, tonnes, AmountUnit.Tonne, EndUse.Injection);

    /// <summary>100 t, with one sample for each carbon value.</summary>
    public static ProjectSketch Lot(this ProjectSketch project, string id, params double[] carbon) =>
        project.Batch(ProjectSketch.BatchRow(id, ProjectSketch.NewYear) with { Unit = AmountUnit.Tonne }, carbon);

    public static ProjectSketch Inject(
        this ProjectSketch project,
        string id,
        params (string Batch, double Tonnes)[] parts
    ) => project.Add([.. parts.Select(part => Load(id, part.Batch, part.Tonnes))]);

    public static ProjectSketch Tank(
        this ProjectSketch project,
        string id,
        string delivery,
        double carbon,
        string? date = null
    ) =>
        project
            .Add(Row(id, delivery) with { Date = date is null ? Injected : ProjectSketch.Day(date) })
            .Report($"labs/north/{id}.csv", ProjectSketch.Result(id, (LabKey.CAsReceivedPct, carbon)));
}
