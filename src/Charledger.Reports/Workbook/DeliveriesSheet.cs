using Charledger.Core;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>Each load, from its amount as typed, through its batch's stock, to the tonnes that it stores.</summary>
internal sealed class DeliveriesSheet
{
    private readonly Dictionary<Id, Block> byBatch = [];
    private readonly Scope scope;
    private readonly ConstantsSheet constants;
    private readonly BatchesSheet batches;
    private readonly ClampingSheet clamping;
    private readonly DurableFractions fractions;
    private readonly SoilTemperatures temperatures;
    private readonly Column id,
        batchId,
        date,
        endUse,
        status,
        amount,
        spilled,
        unit,
        ownMoisture,
        ownDensity,
        perUnit,
        drawn,
        left;
    private readonly Column carbon,
        typedTemperature,
        mappedTemperature,
        fraction,
        uncertainty,
        source,
        hold;

    public DeliveriesSheet(
        Scope scope,
        ConstantsSheet constants,
        BatchesSheet batches,
        ClampingSheet clamping,
        DurableFractions fractions
    )
    {
        (this.scope, this.constants, this.batches, this.clamping, this.fractions) = (
            scope,
            constants,
            batches,
            clamping,
            fractions
        );
        temperatures = new SoilTemperatures(scope.Project.Records.Temperatures);
        Table.Sentences.Add(
            "Stored = credited mass × carbon × F × C_to_CO2. Loads draw on their batch in order of date, and one that asks for more than is left is cut."
        );
        Table.Sentences.Add(
            "Loads of earlier periods are here only for the stock that they took. Of a typed and a mapped temperature, the warmer counts."
        );
        id = Table.Text("Delivery", 18);
        batchId = Table.Text("Batch", 18);
        date = Table.Number("Date", Formats.Date, 13);
        endUse = Table.Text("End use", 13);
        status = Table.Text("Status", 15);
        amount = Table.Number("Amount", Formats.AsTyped);
        spilled = Table.Number("Of it, spilled", Formats.AsTyped, 11);
        unit = Table.Text("Unit", 13);
        ownMoisture = Table.Number("Own moisture (%)", Formats.AsTyped);
        ownDensity = Table.Number("Own bulk density (t/m³)", Formats.AsTyped);
        perUnit = Table.Number($"One unit ({scope.MassUnit})", Formats.Exact);
        drawn = Table.Number($"Drawn ({scope.MassUnit})", Formats.Tonnes);
        left = Table.Number($"Left in stock ({scope.MassUnit})", Formats.Tonnes);
        Lost = Table.Number($"Lost ({scope.MassUnit})", Formats.Tonnes);
        Credited = Table.Number($"Credited ({scope.MassUnit})", Formats.Tonnes);
        carbon = Table.Number("Carbon (%)", Formats.Percent);
        typedTemperature = Table.Number("Typed temp. (°C)", Formats.AsTyped);
        mappedTemperature = Table.Number("Map's temp. (°C), from temperatures.csv", Formats.AsTyped, 20);
        fraction = Table.Number("Durable fraction F", Formats.Ratio);
        Stored = Table.Number("Stored (t CO2e)", Formats.Tonnes);
        uncertainty = Table.Number("Mass's uncertainty (%)", Formats.AsTyped, 14);
        Sigma = Table.Number("Its σ (t CO2e)", Formats.Tonnes);
        source = Table.Text("Source", 38);
        hold = Table.Prose("Why it is held", 120);
        foreach (var stock in scope.Account.Delivered)
            Add(stock);
    }

    public Table Table { get; } = new("Deliveries", "Deliveries");

    public Column Lost { get; }

    public Column Credited { get; }

    public Column Stored { get; }

    public Column Sigma { get; }

    /// <summary>The batch's loads in the period.</summary>
    public Block Of(BatchStock stock) => byBatch[stock.Batch.Id];

    private void Add(BatchStock stock)
    {
        var (inStock, before) = (batches.Find(stock, batches.Produced), 0);
        foreach (var period in scope.PeriodsSoFar)
        {
            before = Table.Lines.Count;
            foreach (ref readonly var load in stock.LoadsIn(period))
            {
                var line = Describe(load.Row, stock);
                line.Text(status, period == scope.Period ? load.Status.Word() : "earlier period");
                inStock = Draw(line, load.Row, stock, inStock);
                if (period == scope.Period)
                    Settle(line, load, stock);
            }
        }

        byBatch[stock.Batch.Id] = Table.Since(before)!;
    }

    private Line Describe(DeliveryRow row, BatchStock stock)
    {
        var line = Table.AddLine();
        line.Text(id, row.DeliveryId.Text);
        line.Text(batchId, stock.Batch.Id.Text);
        line.Given(date, row.Date);
        line.Text(endUse, row.EndUse.Word());
        line.Input(amount, row.Amount);
        line.Text(unit, row.Unit.Word());
        line.Text(source, row.Source.ToString());
        return line;
    }

    /// <returns>The stock after the load; null where the batch's produced mass is unknown.</returns>
    private Area? Draw(Line line, DeliveryRow row, BatchStock stock, Area? inStock)
    {
        var weighing = stock.Mass.WeighingOf(row);
        if (weighing.Hold is not null)
            return inStock;

        var density =
            Weighing.IsVolume(row.Unit) && stock.Mass.TypedDensityOf(row) is not null
                ? OwnOrBatch(line, ownDensity, row.BulkDensityTM3, batches.Find(stock, batches.Density), higher: false)
                : null;
        var ofBatch = batches.Find(stock, batches.Moisture);
        var moisture =
            scope.Methodology.Product.CountedDry
            && row.Unit != AmountUnit.DryTonne
            && stock.Mass.MoistureOf(row) is not null
                ? OwnOrBatch(
                    line,
                    ownMoisture,
                    row.MoisturePct,
                    ofBatch,
                    higher: scope.Methodology is not IsometricProtocol
                )
                : null;
        var ofLab =
            moisture is not null && ofBatch is not null ? Formula.Of($"MAX({line[ownMoisture]},{ofBatch})") : moisture;
        var tonnes = line.Set(perUnit, batches.TonnesPerUnit(stock, row.Unit, density, moisture, ofLab));

        var asked = Formula.Of($"{line[amount]}*{tonnes}");
        var taken = line.Set(drawn, inStock is null ? asked : Formula.Of($"MIN({asked},{inStock})"));
        return inStock is null ? null : line.Set(left, $"{inStock}-{taken}");
    }

    private static Term OwnOrBatch(Line line, Column column, double? typed, Area? ofBatch, bool higher)
    {
        line.Optional(column, typed);
        var own = line[column];
        return ofBatch is null ? own
            : higher ? Formula.Of($"MAX({own},{ofBatch})")
            : Formula.Of($"IF(ISNUMBER({own}),{own},{ofBatch})");
    }

    private void Settle(Line line, in Load load, BatchStock stock)
    {
        if (load.Status == DeliveryStatus.Held)
            line.Text(hold, DetailLines.Of(load, stock).Hold);
        else if (load.Status == DeliveryStatus.Loss)
            line.Set(Lost, line[drawn]);
        else if (load.Status == DeliveryStatus.Credited)
            Credit(line, load, stock);
    }

    private void Credit(Line line, in Load load, BatchStock stock)
    {
        line.Optional(spilled, load.Row.Lost > 0 ? load.Row.Lost : null);
        var lost = line.Set(Lost, $"MIN({line[drawn]},{line[spilled]}*{line[perUnit]})");
        var mass = line.Set(Credited, $"{line[drawn]}-{lost}");
        var content = line.Set(carbon, clamping.CarbonOn(stock, load.Row.Date));
        var durable = fractions.Of(load, stock, Temperature(line, load)) is { } formula
            ? line.Set(fraction, formula)
            : line.Given(fraction, load.DurableFraction.Value);
        var stored = line.Set(Stored, $"{mass}*{content}/100*{durable}*{constants.CarbonToCo2}");
        if (scope.Methodology.DeductsUncertainty)
        {
            line.Optional(uncertainty, load.Row.UncertaintyPct);
            line.Set(Sigma, $"{stored}*{line[uncertainty]}/100");
        }
    }

    private Term? Temperature(Line line, in Load load)
    {
        var need = load.Durability!.Temperature;
        if (need == TemperatureNeed.None)
            return null;
        line.Optional(typedTemperature, load.Row.SoilTempC);
        if (load.TemperatureIsTyped)
            return line[typedTemperature];
        var mapped = temperatures.At(load.Row with { SoilTempC = null }, need).Value;
        return Formula.Of($"MAX({line[typedTemperature]},{line.Input(mappedTemperature, mapped.Value)})");
    }
}
