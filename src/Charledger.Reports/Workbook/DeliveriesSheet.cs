using Charledger.Core;
using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>Each load, from its amount as typed, through its batch's stock, to the tonnes that it stores.</summary>
internal sealed class DeliveriesSheet
{
    private readonly Dictionary<Id, Block> byBatch = [];
    private readonly WorkbookScope scope;
    private readonly ConstantsSheet constants;
    private readonly BatchesSheet batches;
    private readonly ClampingSheet clamping;
    private readonly BlendsSheet blends;
    private readonly DurableFractionColumns fractions;
    private readonly SoilTemperatures temperatures;
    private readonly WorksheetColumn id;
    private readonly WorksheetColumn batchId;
    private readonly WorksheetColumn date;
    private readonly WorksheetColumn endUse;
    private readonly WorksheetColumn status;
    private readonly WorksheetColumn amount;
    private readonly WorksheetColumn spilled;
    private readonly WorksheetColumn unit;
    private readonly WorksheetColumn ownMoisture;
    private readonly WorksheetColumn ownDensity;
    private readonly WorksheetColumn perUnit;
    private readonly WorksheetColumn drawn;
    private readonly WorksheetColumn left;
    private readonly WorksheetColumn carbon;
    private readonly WorksheetColumn typedTemperature;
    private readonly WorksheetColumn mappedTemperature;
    private readonly WorksheetColumn temperature;
    private readonly WorksheetColumn uncertainty;
    private readonly WorksheetColumn source;
    private readonly WorksheetColumn hold;

    public DeliveriesSheet(
        WorkbookScope scope,
        ConstantsSheet constants,
        BatchesSheet batches,
        ClampingSheet clamping,
        BlendsSheet blends
    )
    {
        this.scope = scope;
        this.constants = constants;
        this.batches = batches;
        this.clamping = clamping;
        this.blends = blends;

        temperatures = new SoilTemperatures(scope.Project.Records.Temperatures);
        Sheet.Sentences.Add(
            "Stored = credited mass × carbon × F × C_to_CO2. Loads draw on their batch in order of date, and one that asks for more than is left is cut."
        );
        Sheet.Sentences.Add(
            "Loads of earlier periods are here only for the stock that they took. Of a typed and a mapped temperature, the warmer counts."
        );
        id = Sheet.Text("Delivery", 18);
        batchId = Sheet.Text("Batch", 18);
        date = Sheet.Number("Date", Formats.Date, 13);
        endUse = Sheet.Text("End use", 13);
        status = Sheet.Text("Status", 15);
        amount = Sheet.Number("Amount", Formats.AsTyped);
        spilled = Sheet.Number("Of it, spilled", Formats.AsTyped, 11);
        unit = Sheet.Text("Unit", 13);
        ownMoisture = Sheet.Number("Own moisture (%)", Formats.AsTyped);
        ownDensity = Sheet.Number("Own bulk density (t/m³)", Formats.AsTyped);
        perUnit = Sheet.Number($"One unit ({scope.MassUnit})", Formats.Exact);
        drawn = Sheet.Number($"Drawn ({scope.MassUnit})", Formats.Tonnes);
        left = Sheet.Number($"Left in stock ({scope.MassUnit})", Formats.Tonnes);
        Lost = Sheet.Number($"Lost ({scope.MassUnit})", Formats.Tonnes);
        Credited = Sheet.Number($"Credited ({scope.MassUnit})", Formats.Tonnes);
        carbon = Sheet.Number("Carbon (%)", Formats.Percent);
        typedTemperature = Sheet.Number("Typed temp. (°C)", Formats.AsTyped);
        mappedTemperature = Sheet.Number("Map's temp. (°C), from temperatures.csv", Formats.AsTyped, 20);
        temperature = Sheet.Number("The warmer (°C)", Formats.AsTyped);
        fractions = new DurableFractionColumns(Sheet, scope, constants, batches);
        Stored = Sheet.Number("Stored (t CO2e)", Formats.Tonnes);
        StoredOnBlend = Sheet.Number("Of it, by its blend's carbon (t CO2e)", Formats.Tonnes, 16);
        uncertainty = Sheet.Number("Mass's uncertainty (%)", Formats.AsTyped, 14);
        Sigma = Sheet.Number("Its σ (t CO2e)", Formats.Tonnes);
        source = Sheet.Text("Source", 38);
        hold = Sheet.Prose("Why it is held", 120);
        foreach (var stock in scope.Account.Delivered)
            Add(stock);
    }

    public Worksheet Sheet { get; } = new("Deliveries", "Deliveries");

    public WorksheetColumn Lost { get; }

    public WorksheetColumn Credited { get; }

    public WorksheetColumn Stored { get; }

    public WorksheetColumn StoredOnBlend { get; }

    public WorksheetColumn Sigma { get; }

    /// <summary>The batch's loads in the period.</summary>
    public Block Of(BatchStock stock) => byBatch[stock.Batch.Id];

    private void Add(BatchStock stock)
    {
        var (inStock, before) = (batches.Find(stock, batches.Produced), 0);
        foreach (var period in scope.PeriodsSoFar)
        {
            before = Sheet.Lines.Count;
            foreach (ref readonly var load in stock.LoadsIn(period))
            {
                var line = Describe(load.Row, stock);
                line.Text(status, period == scope.Period ? load.Status.Word() : "earlier period");
                inStock = Draw(line, load.Row, stock, inStock);
                if (period == scope.Period)
                    Settle(line, load, stock);
            }
        }

        byBatch[stock.Batch.Id] = Sheet.Since(before)!;
    }

    private Line Describe(DeliveryRow row, BatchStock stock)
    {
        var line = Sheet.AddLine();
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
            row.Unit.IsVolume() && stock.Mass.TypedDensityOf(row) is not null
                ? OwnOrBatch(line, ownDensity, row.BulkDensityTM3, batches.Find(stock, batches.Density), higher: false)
                : null;
        var ofBatch = batches.Find(stock, batches.Moisture);
        var losesWater = scope.Methodology.Product.CountedDry && row.Unit != AmountUnit.DryTonne;
        var takesHigher = scope.Methodology.LoadMoisture == LoadMoisture.HigherOfOwnAndBatch;
        var moisture =
            losesWater && stock.Mass.MoistureOf(row) is not null
                ? OwnOrBatch(line, ownMoisture, row.MoisturePct?.Value, ofBatch, takesHigher)
                : null;

        var ofLab =
            moisture is not null && ofBatch is not null ? Formula.Of($"MAX({line[ownMoisture]},{ofBatch})") : moisture;
        var tonnes = line.Set(perUnit, batches.TonnesPerUnit(stock, row.Unit, density, moisture, ofLab));

        var asked = Formula.Of($"{line[amount]}*{tonnes}");
        var taken = line.Set(drawn, inStock is null ? asked : Formula.Of($"MIN({asked},{inStock})"));
        return inStock is null ? null : line.Set(left, $"{inStock}-{taken}");
    }

    private static FormulaPart OwnOrBatch(Line line, WorksheetColumn column, double? typed, Area? ofBatch, bool higher)
    {
        line.Optional(column, typed);
        var own = line[column];
        if (ofBatch is null)
            return own;
        return higher ? Formula.Of($"MAX({own},{ofBatch})") : Formula.Of($"IF(ISNUMBER({own}),{own},{ofBatch})");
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
        var part = stock.BlendPartOf(load.Row);
        var content = line.Set(carbon, part is null ? clamping.CarbonOn(stock, load.Row.Date) : InBlend(part, mass));
        var durable = fractions.Add(line, load.Durability!, stock, Temperature(line, load));
        var equation = StoredCarbon.Equation(mass, (Expression)content / 100, durable, scope.Methodology.CarbonToCo2);
        var stored = line.Set(Stored, constants.FormulaOf(equation));
        if (part is not null)
            line.Set(StoredOnBlend, blends.StoredOnBlend(part, stored));

        if (scope.Methodology.DeductsUncertainty)
        {
            line.Optional(uncertainty, load.Row.UncertaintyPct?.Value);
            line.Set(Sigma, $"{stored}*{line[uncertainty]}/100");
        }
    }

    private FormulaPart InBlend(BlendPart part, Area mass) =>
        blends.CarbonOf(part, mass, part.OwnCarbon is null ? null : clamping.CarbonOn(part.Stock, part.Load.Row.Date));

    private Area? Temperature(Line line, in Load load)
    {
        var need = load.Durability!.Temperature;
        if (need == TemperatureNeed.None)
            return null;
        line.Optional(typedTemperature, load.Row.SoilTempC);
        if (load.TemperatureIsTyped)
            return line[typedTemperature];
        var mapped = temperatures.At(load.Row with { SoilTempC = null }, need).Value;
        return line.Set(temperature, $"MAX({line[typedTemperature]},{line.Input(mappedTemperature, mapped.Value)})");
    }
}
