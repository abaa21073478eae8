using Charledger.Core;
using Charledger.Core.Carbon;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// What each batch stored in the period: the sums of its deliveries' lines or, where those do not fit, sums taken as
/// given.
/// </summary>
internal sealed class StoredSheet
{
    private readonly Dictionary<Id, Line> lines = [];
    private readonly WorkbookScope scope;
    private readonly ConstantsSheet constants;
    private readonly BatchesSheet? batches;
    private readonly WorksheetColumn id;
    private readonly WorksheetColumn loads;
    private readonly WorksheetColumn clampShift;
    private readonly WorksheetColumn carbon;
    private readonly WorksheetColumn fraction;
    private readonly WorksheetColumn stated;
    private readonly WorksheetColumn difference;
    private readonly WorksheetColumn uncertainty;

    public StoredSheet(
        WorkbookScope scope,
        ConstantsSheet constants,
        BatchesSheet? batches,
        DeliveriesSheet? deliveries
    )
    {
        this.scope = scope;
        this.constants = constants;
        this.batches = batches;
        Sheet.Sentences.Add(
            deliveries is null
                ? "The deliveries are summed by batch, because they pass the row limit. Stored = credited mass × carbon × mean F × C_to_CO2."
                : "The sums of each batch's lines on Deliveries, beside the statement's figure."
        );
        id = Sheet.Text("Batch", 18);
        loads = Sheet.Number("Loads", Formats.Whole, 10);
        Credited = Sheet.Number($"Credited ({scope.MassUnit})", Formats.Tonnes, 13);
        Lost = Sheet.Number($"Lost ({scope.MassUnit})", Formats.Tonnes, 13);
        clampShift = Sheet.Number("Mean change by clamping (points)", Formats.Percent, 16);
        carbon = Sheet.Number("Carbon (%)", Formats.Percent);
        fraction = Sheet.Number("Mean F, weighted by carbon", Formats.Ratio, 14);
        Stored = Sheet.Number("Stored (t CO2e)", Formats.Tonnes, 14);
        stated = Sheet.Number("Statement (t CO2e)", Formats.Tonnes, 14);
        difference = Sheet.Number("Difference (t CO2e)", Formats.Tonnes, 14);
        uncertainty = Sheet.Number("Mass's mean uncertainty (%)", Formats.Percent, 16);
        MassSigma = Sheet.Number("σ from mass (t CO2e)", Formats.Tonnes, 14);
        CarbonSigma = Sheet.Number("σ from carbon (t CO2e)", Formats.Tonnes, 14);

        // Only where even the batches pass the limit does a line take several.
        var delivered = scope.Account.Delivered;
        foreach (var stocks in delivered.Chunk(Math.Max(1, (delivered.Count + scope.RowLimit - 1) / scope.RowLimit)))
            Add(stocks, deliveries);
    }

    public Worksheet Sheet { get; } = new("Stored", "Stored, by batch");

    public WorksheetColumn Credited { get; }

    public WorksheetColumn Lost { get; }

    public WorksheetColumn Stored { get; }

    public WorksheetColumn MassSigma { get; }

    public WorksheetColumn CarbonSigma { get; }

    /// <summary>Null for a batch with no line of its own.</summary>
    public Line? Find(BatchStock stock) => lines.GetValueOrDefault(stock.Batch.Id);

    private void Add(BatchStock[] stocks, DeliveriesSheet? deliveries)
    {
        var (line, sums) = (Sheet.AddLine(), LoadSums.Of(stocks, scope.Period));
        line.Text(
            id,
            stocks is [var only]
                ? only.Batch.Id.Text
                : $"{stocks.Length.Counted("batch", "batches")}, from {stocks[0].Batch.Id}"
        );
        if (stocks.Length == 1)
            lines[stocks[0].Batch.Id] = line;
        line.Given(loads, sums.Count);
        if (deliveries is null)
            TakeSums(line, stocks[0], sums);
        else
            SumLines(line, deliveries.Of(stocks[0]), deliveries);
        line.Set(difference, $"ROUND({line[Stored]}-{line.Given(stated, sums.Stored)},6)");

        if (scope.Methodology.DeductsUncertainty)
            AddCarbonSigma(line, stocks, deliveries);
    }

    /// <summary>It covers only what rests on the batches' own carbon. Blends has the rest.</summary>
    private void AddCarbonSigma(Line line, BatchStock[] stocks, DeliveriesSheet? deliveries)
    {
        var isInBlend = IsInBlend(stocks[0]);
        if (batches is null || (isInBlend && deliveries is null))
        {
            line.Given(CarbonSigma, UncertainInput.SigmaOf(UncertainInput.OfBatchCarbon(stocks, scope.Period)));
            return;
        }

        if (batches.Find(stocks[0], batches.CarbonError) is not { } error)
            return;
        var onOwnCarbon = isInBlend
            ? Formula.Of($"({line[Stored]}-SUM({deliveries!.Of(stocks[0])[deliveries.StoredOnBlend]}))")
            : line[Stored];
        line.Set(CarbonSigma, $"{onOwnCarbon}*{error}");
    }

    private bool IsInBlend(BatchStock stock) => stock.BlendPartsIn(scope.Period).Any(part => part.Source is not null);

    private void SumLines(Line line, Block rows, DeliveriesSheet deliveries)
    {
        line.Set(Credited, $"SUM({rows[deliveries.Credited]})");
        line.Set(Lost, $"SUM({rows[deliveries.Lost]})");
        line.Set(Stored, $"SUM({rows[deliveries.Stored]})");
        if (scope.Methodology.DeductsUncertainty)
            line.Set(MassSigma, $"SUM({rows[deliveries.Sigma]})");
    }

    private void TakeSums(Line line, BatchStock first, LoadSums sums)
    {
        var mass = line.Given(Credited, sums.Credited);
        line.Given(Lost, sums.Lost);
        var assessed = first.AssessedFor(scope.Period);
        if (batches is null || assessed.Status == BatchStatus.Held || sums.Credited == 0 || IsInBlend(first))
        {
            line.Given(carbon, sums.Carbon.AsPercent.Value);
        }
        else if (scope.Methodology.ClampsOutliers(scope.Project.Settings))
        {
            var shift = line.Given(clampShift, sums.Carbon.AsPercent.Value - assessed.Carbon!.Content.Value);
            line.Set(carbon, $"{batches.Of(first)[batches.Carbon]}+{shift}");
        }
        else
        {
            line.Set(carbon, batches.Of(first)[batches.Carbon]);
        }

        var durable = line.Given(fraction, sums.DurableFraction.Value);
        var equation = StoredCarbon.Equation(
            mass,
            (Expression)line[carbon] / 100,
            durable,
            scope.Methodology.CarbonToCo2
        );
        var stored = line.Set(Stored, constants.FormulaOf(equation));

        if (scope.Methodology.DeductsUncertainty)
            line.Set(MassSigma, $"{stored}*{line.Given(uncertainty, sums.Uncertainty.Value)}/100");
    }
}
