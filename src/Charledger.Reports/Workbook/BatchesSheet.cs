using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>What each batch produced, and what it is made of.</summary>
internal sealed class BatchesSheet
{
    private readonly Dictionary<Id, Line> lines = [];

    private readonly WorkbookScope scope;
    private readonly ConstantsSheet constants;
    private readonly SamplesSheet samples;
    private readonly PoolsSheet pools;
    private readonly RunsSheet runs;
    private readonly WorksheetColumn id;
    private readonly WorksheetColumn process;
    private readonly WorksheetColumn status;
    private readonly WorksheetColumn ownAmount;
    private readonly WorksheetColumn amount;
    private readonly WorksheetColumn unit;
    private readonly WorksheetColumn typedMoisture;
    private readonly WorksheetColumn labDensity;
    private readonly WorksheetColumn labDryDensity;
    private readonly WorksheetColumn source;
    private readonly WorksheetColumn holds;

    public BatchesSheet(
        WorkbookScope scope,
        ConstantsSheet constants,
        SamplesSheet samples,
        PoolsSheet pools,
        RunsSheet runs
    )
    {
        this.scope = scope;
        this.constants = constants;
        this.samples = samples;
        this.pools = pools;
        this.runs = runs;
        Sheet.Sentences.Add(
            "Each batch with a delivery or a charge in the period. A measured batch takes the means of its samples."
        );
        if (scope.Estimates.Count > 0)
        {
            Sheet.Sentences.Add(
                "An estimated batch takes its pool's figures, or its own where those are less favourable."
            );
        }

        id = Sheet.Text("Batch", 18);
        process = Sheet.Text("Process");
        status = Sheet.Text("Status", 12);
        ownAmount = Sheet.Number("Own amount, where under its runs'", Formats.AsTyped);
        amount = Sheet.Number("Amount", Formats.AsTyped);
        unit = Sheet.Text("Unit", 13);
        Density = Sheet.Number("Bulk density (t/m³)", Formats.AsTyped);
        labDensity = Sheet.Number("Laboratory's bulk density (t/m³)", Formats.Ratio, 14);
        labDryDensity = Sheet.Number("Laboratory's dry bulk density (t/m³)", Formats.Ratio, 16);
        typedMoisture = Sheet.Number("Typed moisture (%)", Formats.AsTyped);
        Moisture = Sheet.Number("Moisture (%)", Formats.Percent);
        Produced = Sheet.Number($"Produced ({scope.MassUnit})", Formats.Tonnes, 13);
        Carbon = Sheet.Number("Carbon (%)", Formats.Percent);
        CarbonError = Sheet.Number("Its relative error, σ/√n/μ", Formats.Ratio, 14);
        HCorg = Sheet.Number("H/Corg (molar)", Formats.Ratio);
        Reflectance = new ReflectanceColumns(Sheet);
        Ceiling = Sheet.Number("S × R of its own samples", Formats.Ratio, 14);
        source = Sheet.Text("Source", 34);
        holds = Sheet.Prose("Why it is held", 120);

        foreach (var stock in scope.Stocks)
            Add(stock);
    }

    public Worksheet Sheet { get; } = new("Batches", "Batches");

    public WorksheetColumn Density { get; }

    public WorksheetColumn Moisture { get; }

    public WorksheetColumn Produced { get; }

    public WorksheetColumn Carbon { get; }

    public WorksheetColumn CarbonError { get; }

    public WorksheetColumn HCorg { get; }

    public ReflectanceColumns Reflectance { get; }

    public WorksheetColumn Ceiling { get; }

    private Dictionary<Variable, WorksheetColumn> BySymbol =>
        field ??= new()
        {
            [StorageConditions.Symbols.HCorg] = HCorg,
            [StorageConditions.Symbols.S] = Reflectance.Share,
            [StorageConditions.Symbols.SigmaS] = Reflectance.ShareSigma,
            [StorageConditions.Symbols.R] = Reflectance.Residual,
            [StorageConditions.Symbols.SigmaR] = Reflectance.ResidualSigma,
            [StorageConditions.Symbols.N] = Reflectance.Count,
            [StorageConditions.Symbols.OwnSamples] = Ceiling,
        };

    public Line Of(BatchStock stock) => lines[stock.Batch.Id];

    /// <summary>Null where the cell is empty, because the batch has no such figure.</summary>
    public Area? Find(BatchStock stock, WorksheetColumn column) =>
        lines.TryGetValue(stock.Batch.Id, out var line) && line.At(column).Content is not null ? line[column] : null;

    /// <summary>Where a batch has the value of one of <see cref="StorageConditions.Symbols"/>.</summary>
    public FormulaPart CellOf(Variable symbol, BatchStock stock)
    {
        if (symbol == StorageConditions.Symbols.OwnSamples && Find(stock, Ceiling) is null)
            return Formula.Of($"{1}");
        return Of(stock)[BySymbol[symbol]];
    }

    /// <summary>
    /// The counted tonnes in one unit. Of a volume, the least that the typed density and the laboratory's yield.
    /// </summary>
    /// <param name="ofLab">The moisture that the laboratory's fresh density loses.</param>
    public FormulaPart TonnesPerUnit(
        BatchStock stock,
        AmountUnit measure,
        FormulaPart? typedDensity,
        FormulaPart? moisture,
        FormulaPart? ofLab
    )
    {
        var size = constants.SizeOf(measure);
        if (!measure.IsVolume())
            return Formula.Product([size, DryShare(moisture)]);
        FormulaPart?[] yields =
        [
            typedDensity is null ? null : Formula.Product([typedDensity, DryShare(moisture)]),
            Find(stock, labDensity) is { } fresh ? Formula.Product([fresh, DryShare(ofLab)]) : null,
            Find(stock, labDryDensity),
        ];
        return Formula.Product([
            size,
            yields.OfType<FormulaPart>().Aggregate((one, other) => Formula.Of($"MIN({one},{other})")),
        ]);
    }

    private static FormulaPart? DryShare(FormulaPart? moisture) =>
        moisture is null ? null : Formula.Of($"(1-{moisture}/100)");

    private static string? FirstReason(IReadOnlyList<Hold> holds) =>
        holds.Count switch
        {
            0 => null,
            1 => holds[0].Message,
            _ => $"{holds[0].Message} The statement gives {(holds.Count - 1).Counted("more reason")}.",
        };

    private void Add(BatchStock stock)
    {
        var (batch, assessed) = (stock.Batch, stock.AssessedFor(scope.Period));
        var line = lines[batch.Id] = Sheet.AddLine();
        var delivered = !stock.LoadsIn(scope.Period).IsEmpty;
        line.Text(id, batch.Id.Text);
        line.Text(process, batch.ProcessId.Text);
        line.Text(status, delivered ? assessed.Status.Word() : "no delivery");
        line.Text(source, batch.Source.ToString());
        Weigh(stock, line);
        if (!delivered)
            return;

        line.Text(holds, FirstReason(assessed.Holds));

        if (assessed.Status == BatchStatus.Measured)
            Measure(batch, line);
        else if (scope.EstimateWindow(stock) is { } window)
            Estimate(batch, line, pools.Of(window));
    }

    private void Weigh(BatchStock stock, Line line)
    {
        var row = stock.Batch.Row;
        var countedDry = scope.Methodology.Product.CountedDry;
        if (countedDry && stock.Mass.MoisturePct is not null)
        {
            line.Optional(typedMoisture, row?.MoisturePct?.Value);
            line.Set(Moisture, stock.Mass.MoistureIsTyped ? line[typedMoisture] : Mean(stock.Batch, samples.Moisture));
        }

        if (stock.Mass.LabDensityTM3 is not null)
            line.Set(labDensity, Mean(stock.Batch, samples.Density));
        if (stock.Mass.LabDryDensityTM3 is not null)
            line.Set(labDryDensity, Mean(stock.Batch, samples.DryDensity));
        if (row is null)
            return;
        var typed = AddAmount(line, stock.Batch, row);
        line.Text(unit, row.Unit.Word());
        line.Optional(Density, row.BulkDensityTM3);
        if (stock.Mass.Produced is not null)
        {
            var moisture = countedDry && row.Unit != AmountUnit.DryTonne ? Find(stock, Moisture) : null;
            var perUnit = TonnesPerUnit(stock, row.Unit, Find(stock, Density), moisture, ofLab: moisture);
            line.Set(Produced, Formula.Product([typed, perUnit]));
        }
    }

    private Area AddAmount(Line line, Batch batch, BatchRow row)
    {
        if (runs.SumOf(batch) is not { } sum)
            return line.Input(amount, row.Amount);

        var ofRuns = batch.Runs.Sum(run => run.Amount * run.Unit.Size()) / row.Unit.Size();
        var ownIsLower = Math.Round(ofRuns - row.Amount, 6) > 0;
        return ownIsLower ? line.Set(amount, $"MIN({line.Input(ownAmount, row.Amount)},{sum})") : line.Set(amount, sum);
    }

    private void Measure(Batch batch, Line line)
    {
        var own = samples.MeasurementsOf(batch)![samples.Carbon];
        var carbon = line.Set(Carbon, $"AVERAGE({own})");
        if (scope.Methodology.DeductsUncertainty && batch.Measurements.Count > 1)
            line.Set(CarbonError, SamplesSheet.RelativeError(own, carbon));
        if (scope.UsesHCorg)
            line.Set(HCorg, Mean(batch, samples.HCorg));
        if (!scope.UsesReflectance)
            return;

        var all = samples.AllOf(batch);
        line.Set(Reflectance.Count, $"COUNT({all[samples.RoShare]})");
        line.Set(Reflectance.Share, Mean(batch, samples.RoShare));
        line.Set(Reflectance.Residual, Mean(batch, samples.Residual));
        if (scope.UsesReflectanceSigmas)
        {
            line.Set(Reflectance.ShareSigma, $"STDEV({all[samples.RoShare]})");
            line.Set(Reflectance.ResidualSigma, $"STDEV({all[samples.Residual]})");
        }
    }

    private void Estimate(Batch batch, Line line, Line pool)
    {
        line.Set(
            Carbon,
            samples.MeasurementsOf(batch) is { } own
                ? Formula.Of($"MIN({pool[pools.Carbon]},AVERAGE({own[samples.Carbon]}))")
                : pool[pools.Carbon]
        );
        if (scope.UsesHCorg)
        {
            line.Set(
                HCorg,
                batch.Mean(LabKey.HCorg) is null
                    ? pool[pools.HCorg]
                    : Formula.Of($"MAX({pool[pools.HCorg]},{Mean(batch, samples.HCorg)})")
            );
        }

        if (!scope.UsesReflectance)
            return;

        var pooled = pools.Reflectance;
        var count = pool[pooled.Count];
        var most = scope.Estimation.MostReflectanceSamples;
        line.Set(Reflectance.Count, most is null ? count : Formula.Of($"MIN({constants.Given(most)},{count})"));
        line.Set(Reflectance.Share, pool[pooled.Share]);
        line.Set(Reflectance.ShareSigma, pool[pooled.ShareSigma]);
        line.Set(Reflectance.Residual, pool[pooled.Residual]);
        line.Set(Reflectance.ResidualSigma, pool[pooled.ResidualSigma]);
        if (ReflectanceSamples.Summary(batch.Samples) is not null)
            line.Set(Ceiling, $"{Mean(batch, samples.RoShare)}*{Mean(batch, samples.Residual)}");
    }

    private FormulaPart Mean(Batch batch, WorksheetColumn value) =>
        Formula.Of($"AVERAGE({samples.AllOf(batch)[value]})");
}
