using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Labs;
using Charledger.Core.Processes;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// The laboratories' values, batch by batch and then injection by injection. The measurements of each come before its
/// other samples, so that they are one range.
/// </summary>
internal sealed class SamplesSheet
{
    private readonly Dictionary<Id, Line> bySample = [];
    private readonly Dictionary<Sampled, (Block All, Block? Measurements)> blocks = [];
    private readonly List<(LabKey Key, WorksheetColumn Column)> values = [];
    private readonly WorkbookScope scope;
    private readonly ConstantsSheet constants;
    private readonly WorksheetColumn id;
    private readonly WorksheetColumn batchId;
    private readonly WorksheetColumn injectionId;
    private readonly WorksheetColumn source;
    private readonly WorksheetColumn reports;

    public SamplesSheet(WorkbookScope scope, ConstantsSheet constants)
    {
        this.scope = scope;
        this.constants = constants;
        var product = scope.Methodology.Product;
        Sheet.Sentences.Add(
            "The values that count for each sample, after replicates were averaged and reports merged. Batches that only feed a pool are here too."
        );
        id = Sheet.Text("Sample", 18);
        batchId = Sheet.Text("Batch", 18);
        injectionId = Sheet.Text("Injection", 18);
        Date = Sheet.Number("Date", Formats.Date, 13);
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
        RoShare = Sheet.Number("S, where it counts", Formats.Ratio);
        Residual = Sheet.Number("R, where it counts", Formats.Ratio);
        source = Sheet.Text("Source of the sample", 34);
        reports = Sheet.Text("Source of its values", 100);
        foreach (var batch in scope.Sampled)
            Add(batch);
        foreach (var blend in scope.Blends)
            Add(blend.Injection);
    }

    public Worksheet Sheet { get; } = new("Samples", "Samples");

    public WorksheetColumn Date { get; }

    public WorksheetColumn Carbon { get; }

    public WorksheetColumn Moisture { get; }

    public WorksheetColumn HCorg { get; }

    public WorksheetColumn Density { get; }
    public WorksheetColumn DryDensity { get; }
    public WorksheetColumn RoShare { get; }

    public WorksheetColumn Residual { get; }

    public Line Of(Sample sample) => bySample[sample.Row.SampleId];

    public Block AllOf(Batch batch) => blocks[batch].All;

    public Block? MeasurementsOf(Sampled sampled) => blocks.GetValueOrDefault(sampled).Measurements;

    /// <summary>σ/√n/μ of two or more values.</summary>
    public static FormulaPart RelativeError(Area values, Area mean) =>
        Formula.Of($"IF({mean}>0,STDEV({values})/SQRT(COUNT({values}))/{mean},0)");

    private WorksheetColumn Value(LabKey key, string header, bool needed)
    {
        var column = Sheet.Number(header, Formats.AsTyped, 14);
        if (needed)
            values.Add((key, column));
        return column;
    }

    private void Add(Sampled sampled)
    {
        var before = Sheet.Lines.Count;
        foreach (var measurement in sampled.Measurements)
            Add(measurement.Sample, sampled);
        var measurements = Sheet.Since(before);
        foreach (var sample in sampled.Samples.Where(sample => !bySample.ContainsKey(sample.Row.SampleId)))
            Add(sample, sampled);
        blocks[sampled] = (Sheet.Since(before)!, measurements);
    }

    private void Add(Sample sample, Sampled sampled)
    {
        var line = bySample[sample.Row.SampleId] = Sheet.AddLine();
        line.Text(id, sample.Row.SampleId.Text);
        line.Text(sampled is Batch ? batchId : injectionId, sampled.Id.Text);
        line.Given(Date, sample.Row.Date);
        line.Text(source, sample.Row.Source.ToString());
        line.Text(reports, Sources(sample));
        foreach (var (key, column) in values.Where(value => sample[value.Key] is not null))
            line.Input(column, sample[key]!.Value);
        LabKey[] reflectance = [LabKey.RoCount, LabKey.RoFraction, LabKey.ResidualFraction];
        if (scope.UsesReflectance && reflectance.All(key => sample[key] is not null))
        {
            var least = constants.Of(ReflectanceSamples.LeastReadings);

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
            group Origin(value.Key, read) by read.File into report
            select $"{report.Key}: {string.Join("; ", report)}"
        );

    private static string Origin(LabKey key, SourcedValue read)
    {
        var asLimit = read.Bound is null ? "" : ", as a limit,";
        var derivation = read.DerivedFrom is { } working ? $" ({working})" : "";
        return $"{LabQuantity.Of(key).Label}{asLimit} in {read.Source}{derivation}";
    }
}
