using Charledger.Core;
using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>The laboratories' values, batch by batch. A batch's measurements come before its other samples, so that they are one range.</summary>
internal sealed class SamplesSheet
{
    private readonly Dictionary<Id, Line> bySample = [];
    private readonly Dictionary<Id, (Block All, Block? Measurements)> byBatch = [];
    private readonly List<(LabKey Key, Column Column)> values = [];
    private readonly Scope scope;
    private readonly ConstantsSheet constants;
    private readonly Column id,
        batchId,
        source,
        reports;

    public SamplesSheet(Scope scope, ConstantsSheet constants)
    {
        (this.scope, this.constants) = (scope, constants);
        var product = scope.Methodology.Product;
        Table.Sentences.Add(
            "The values that count for each sample, after replicates were averaged and reports merged. Batches that only feed a pool are here too."
        );
        id = Table.Text("Sample", 18);
        batchId = Table.Text("Batch", 18);
        Date = Table.Number("Date", Formats.Date, 13);
        Carbon = Value(
            product.Carbon,
            product.CountedDry ? "Organic carbon (% of dry mass)" : "Carbon (% as received)",
            true
        );
        Moisture = Value(LabKey.MoisturePct, "Moisture (% of wet mass)", product.CountedDry);
        HCorg = Value(LabKey.HCorg, "H/Corg (molar)", scope.UsesHCorg);
        Density = Value(LabKey.BulkDensityTM3, "Bulk density (t/m³)", true);
        DryDensity = Value(LabKey.DryBulkDensityTM3, "Dry bulk density (t/m³)", product.CountedDry);
        Value(LabKey.RoCount, "Reflectance readings", scope.UsesReflectance);
        Value(LabKey.RoFraction, "Readings at 2 % or more (share)", scope.UsesReflectance);
        Value(LabKey.ResidualFraction, "Residual carbon (share)", scope.UsesReflectance);
        RoShare = Table.Number("S, where it counts", Formats.Ratio);
        Residual = Table.Number("R, where it counts", Formats.Ratio);
        source = Table.Text("Source of the sample", 34);
        reports = Table.Text("Source of its values", 100);
        foreach (var batch in scope.Sampled)
            Add(batch);
    }

    public Table Table { get; } = new("Samples", "Samples");

    public Column Date { get; }

    public Column Carbon { get; }

    public Column Moisture { get; }

    public Column HCorg { get; }

    public Column Density { get; }
    public Column DryDensity { get; }
    public Column RoShare { get; }

    public Column Residual { get; }

    public Line Of(Sample sample) => bySample[sample.Row.SampleId];

    public Block AllOf(Batch batch) => byBatch[batch.Id].All;

    public Block? MeasurementsOf(Batch batch) => byBatch.GetValueOrDefault(batch.Id).Measurements;

    private Column Value(LabKey key, string header, bool needed)
    {
        var column = Table.Number(header, Formats.AsTyped, 14);
        if (needed)
            values.Add((key, column));
        return column;
    }

    private void Add(Batch batch)
    {
        var before = Table.Lines.Count;
        foreach (var measurement in batch.Measurements)
            Add(measurement.Sample, batch);
        var measurements = Table.Since(before);
        foreach (var sample in batch.Samples.Where(sample => !bySample.ContainsKey(sample.Row.SampleId)))
            Add(sample, batch);
        byBatch[batch.Id] = (Table.Since(before)!, measurements);
    }

    private void Add(Sample sample, Batch batch)
    {
        var line = bySample[sample.Row.SampleId] = Table.AddLine();
        line.Text(id, sample.Row.SampleId.Text);
        line.Text(batchId, batch.Id.Text);
        line.Given(Date, sample.Row.Date);
        line.Text(source, sample.Row.Source.ToString());
        line.Text(reports, Sources(sample));
        foreach (var (key, column) in values.Where(value => sample[value.Key] is not null))
            line.Input(column, sample[key]!.Value);
        if (
            scope.UsesReflectance
            && sample[LabKey.RoCount] is not null
            && sample[LabKey.RoFraction] is not null
            && sample[LabKey.ResidualFraction] is not null
        )
        {
            var least = constants.Input(
                "Least_readings",
                ReflectanceSamples.LeastReadings,
                "Reflectance readings that a sample needs to count",
                scope.Methodology.Title
            );
            line.Set(RoShare, $"IF({Cell(LabKey.RoCount)}>={least},{Cell(LabKey.RoFraction)},\"\")");
            line.Set(Residual, $"IF({Cell(LabKey.RoCount)}>={least},{Cell(LabKey.ResidualFraction)},\"\")");
        }

        Area Cell(LabKey key) => line[values.Find(value => value.Key == key).Column];
    }

    private string Sources(Sample sample) =>
        string.Join(
            ". ",
            from value in values
            where sample.Values.ContainsKey(value.Key)
            let read = sample.Values[value.Key]
            group $"{LabQuantity.Of(value.Key).Label}{(read.Bound is null ? "" : ", as a limit,")} in {read.Source}{(read.DerivedFrom is { } working ? $" ({working})" : "")}" by read.File into report
            select $"{report.Key}: {string.Join("; ", report)}"
        );
}
