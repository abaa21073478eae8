using Charledger.Core;
using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>What each batch produced, and what it is made of.</summary>
internal sealed class BatchesSheet
{
    private readonly Dictionary<Id, Line> lines = [];
    private readonly Scope scope;
    private readonly ConstantsSheet constants;
    private readonly SamplesSheet samples;
    private readonly PoolsSheet pools;
    private readonly Column id,
        process,
        status,
        amount,
        unit,
        typedMoisture,
        labDensity,
        labDryDensity,
        source,
        holds;

    public BatchesSheet(Scope scope, ConstantsSheet constants, SamplesSheet samples, PoolsSheet pools)
    {
        (this.scope, this.constants, this.samples, this.pools) = (scope, constants, samples, pools);
        Table.Sentences.Add(
            "Each batch with a delivery or a charge in the period. A measured batch takes the means of its samples."
        );
        if (scope.Estimates.Count > 0)
        {
            Table.Sentences.Add(
                "An estimated batch takes its pool's figures, or its own where those are less favourable."
            );
        }

        id = Table.Text("Batch", 18);
        process = Table.Text("Process");
        status = Table.Text("Status", 12);
        amount = Table.Number("Amount", Formats.AsTyped);
        unit = Table.Text("Unit", 13);
        Density = Table.Number("Bulk density (t/m³)", Formats.AsTyped);
        labDensity = Table.Number("Laboratory's bulk density (t/m³)", Formats.Ratio, 14);
        labDryDensity = Table.Number("Laboratory's dry bulk density (t/m³)", Formats.Ratio, 16);
        typedMoisture = Table.Number("Typed moisture (%)", Formats.AsTyped);
        Moisture = Table.Number("Moisture (%)", Formats.Percent);
        Produced = Table.Number($"Produced ({scope.MassUnit})", Formats.Tonnes, 13);
        Carbon = Table.Number("Carbon (%)", Formats.Percent);
        CarbonError = Table.Number("Its relative error, σ/√n/μ", Formats.Ratio, 14);
        HCorg = Table.Number("H/Corg (molar)", Formats.Ratio);
        Reflectance = new ReflectanceColumns(Table);
        Ceiling = Table.Number("S × R of its own samples", Formats.Ratio, 14);
        LessSigma = Table.Number("(S − σS)(R − σR)", Formats.Ratio, 20);
        LessBinomialError = Table.Number("S − √(S(1 − S)/N)", Formats.Ratio, 20);
        source = Table.Text("Source", 34);
        holds = Table.Prose("Why it is held", 120);
        foreach (var stock in scope.Stocks)
            Add(stock);
    }

    public Table Table { get; } = new("Batches", "Batches");

    public Column Density { get; }

    public Column Moisture { get; }

    public Column Produced { get; }

    public Column Carbon { get; }

    public Column CarbonError { get; }

    public Column HCorg { get; }

    public ReflectanceColumns Reflectance { get; }

    public Column Ceiling { get; }

    public Column LessSigma { get; }

    public Column LessBinomialError { get; }

    public Line Of(BatchStock stock) => lines[stock.Batch.Id];

    /// <summary>Null where the cell is empty, because the batch has no such figure.</summary>
    public Area? Find(BatchStock stock, Column column) =>
        Of(stock) is var line && line.At(column).Content is not null ? line[column] : null;

    /// <summary>The counted tonnes in one unit. Of a volume, the least that the typed density and the laboratory's yield.</summary>
    /// <param name="ofLab">The moisture that the laboratory's fresh density loses.</param>
    public Term TonnesPerUnit(BatchStock stock, AmountUnit measure, Term? typedDensity, Term? moisture, Term? ofLab)
    {
        var size = constants.SizeOf(measure);
        if (!Weighing.IsVolume(measure))
            return Formula.Product([size, DryShare(moisture)]);
        Term?[] yields =
        [
            typedDensity is null ? null : Formula.Product([typedDensity, DryShare(moisture)]),
            Find(stock, labDensity) is { } fresh ? Formula.Product([fresh, DryShare(ofLab)]) : null,
            Find(stock, labDryDensity),
        ];
        return Formula.Product([
            size,
            yields.OfType<Term>().Aggregate((one, other) => Formula.Of($"MIN({one},{other})")),
        ]);
    }

    private static Term? DryShare(Term? moisture) => moisture is null ? null : Formula.Of($"(1-{moisture}/100)");

    private void Add(BatchStock stock)
    {
        var (batch, assessed) = (stock.Batch, stock.AssessedFor(scope.Period));
        var line = lines[batch.Id] = Table.AddLine();
        var delivered = !stock.LoadsIn(scope.Period).IsEmpty;
        line.Text(id, batch.Id.Text);
        line.Text(process, batch.ProcessId.Text);
        line.Text(status, delivered ? assessed.Status.Word() : "no delivery");
        line.Text(source, batch.Source.ToString());
        Weigh(stock, line);
        if (!delivered)
            return;

        line.Text(
            holds,
            assessed.Holds is [var first, ..] all
                ? first.Message
                    + (all.Count > 1 ? $" The statement gives {(all.Count - 1).Counted("more reason")}." : "")
                : null
        );
        if (assessed.Status == BatchStatus.Measured)
            Measure(batch, line);
        else if (scope.EstimateWindow(stock) is { } window)
            Estimate(batch, line, pools.Of(window));
        if (assessed.Status != BatchStatus.Held && scope.UsesReflectance && scope.Methodology is IsometricProtocol)
            AddThousandYearTerms(line);
    }

    private void Weigh(BatchStock stock, Line line)
    {
        var (row, countedDry) = (stock.Batch.Row, scope.Methodology.Product.CountedDry);
        if (countedDry && stock.Mass.MoisturePct is not null)
        {
            line.Optional(typedMoisture, row?.MoisturePct);
            line.Set(Moisture, stock.Mass.MoistureIsTyped ? line[typedMoisture] : Mean(stock.Batch, samples.Moisture));
        }

        if (stock.Mass.LabDensityTM3 is not null)
            line.Set(labDensity, Mean(stock.Batch, samples.Density));
        if (stock.Mass.LabDryDensityTM3 is not null)
            line.Set(labDryDensity, Mean(stock.Batch, samples.DryDensity));
        if (row is null)
            return;
        var typed = line.Input(amount, row.Amount);
        line.Text(unit, row.Unit.Word());
        line.Optional(Density, row.BulkDensityTM3);
        if (stock.Mass.Produced is not null)
        {
            var moisture = countedDry && row.Unit != AmountUnit.DryTonne ? Find(stock, Moisture) : null;
            var perUnit = TonnesPerUnit(stock, row.Unit, Find(stock, Density), moisture, ofLab: moisture);
            line.Set(Produced, Formula.Product([typed, perUnit]));
        }
    }

    private void Measure(Batch batch, Line line)
    {
        var own = samples.MeasurementsOf(batch)![samples.Carbon];
        var carbon = line.Set(Carbon, $"AVERAGE({own})");
        if (scope.Methodology.DeductsUncertainty && batch.Measurements.Count > 1)
            line.Set(CarbonError, $"IF({carbon}>0,STDEV({own})/SQRT(COUNT({own}))/{carbon},0)");
        if (scope.UsesHCorg)
            line.Set(HCorg, Mean(batch, samples.HCorg));
        if (!scope.UsesReflectance)
            return;

        var all = samples.AllOf(batch);
        line.Set(Reflectance.Count, $"COUNT({all[samples.RoShare]})");
        line.Set(Reflectance.Share, Mean(batch, samples.RoShare));
        line.Set(Reflectance.Residual, Mean(batch, samples.Residual));
        if (scope.Methodology is IsometricProtocol)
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
        line.Set(Reflectance.Count, $"MIN({IsometricThousandYears.LeastSamples},{pool[pooled.Count]})");
        line.Set(Reflectance.Share, pool[pooled.Share]);
        line.Set(Reflectance.ShareSigma, pool[pooled.ShareSigma]);
        line.Set(Reflectance.Residual, pool[pooled.Residual]);
        line.Set(Reflectance.ResidualSigma, pool[pooled.ResidualSigma]);
        if (ReflectanceSamples.Summary(batch.Samples) is not null)
            line.Set(Ceiling, $"{Mean(batch, samples.RoShare)}*{Mean(batch, samples.Residual)}");
    }

    private void AddThousandYearTerms(Line line)
    {
        var share = line[Reflectance.Share];
        line.Set(
            LessSigma,
            $"MAX(0,{share}-{line[Reflectance.ShareSigma]})*MAX(0,{line[Reflectance.Residual]}-{line[Reflectance.ResidualSigma]})"
        );
        line.Set(LessBinomialError, $"{share}-SQRT({share}*(1-{share})/{line[Reflectance.Count]})");
    }

    private Term Mean(Batch batch, Column value) => Formula.Of($"AVERAGE({samples.AllOf(batch)[value]})");
}
