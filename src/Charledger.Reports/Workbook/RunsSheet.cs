using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Records;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>The runs that sum into each batch.</summary>
internal sealed class RunsSheet
{
    private readonly Dictionary<Id, Block> byBatch = [];
    private readonly ConstantsSheet constants;
    private readonly WorksheetColumn runId;
    private readonly WorksheetColumn batchId;
    private readonly WorksheetColumn kiln;
    private readonly WorksheetColumn date;
    private readonly WorksheetColumn amount;
    private readonly WorksheetColumn unit;
    private readonly WorksheetColumn converted;
    private readonly WorksheetColumn source;

    public RunsSheet(WorkbookScope scope, ConstantsSheet constants)
    {
        this.constants = constants;
        Sheet.Sentences.Add("A batch's amount is the sum of its runs, or the amount in its own row if that is lower.");
        runId = Sheet.Text("Run", 18);
        batchId = Sheet.Text("Batch", 18);
        kiln = Sheet.Text("Kiln");
        date = Sheet.Number("Date", Formats.Date, 13);
        amount = Sheet.Number("Amount", Formats.AsTyped);
        unit = Sheet.Text("Unit");
        converted = Sheet.Number("In its batch's unit", Formats.AsTyped);
        source = Sheet.Text("Source", 34);
        if (!scope.ListsRuns)
            return;

        foreach (
            var batch in scope
                .Stocks.Select(stock => stock.Batch)
                .Where(batch => batch is { Row: not null, Runs.Count: > 0 })
        )
        {
            var before = Sheet.Lines.Count;
            foreach (var run in batch.Runs)
                Add(run, batch.Row!);
            byBatch[batch.Id] = Sheet.Since(before)!;
        }
    }

    public Worksheet Sheet { get; } = new("Runs", "Runs");

    /// <summary>In the batch's unit. Null where the sheet has no runs of it.</summary>
    public FormulaPart? SumOf(Batch batch) =>
        byBatch.TryGetValue(batch.Id, out var runs) ? Formula.Of($"SUM({runs[converted]})") : null;

    private void Add(RunRow run, BatchRow batch)
    {
        var line = Sheet.AddLine();
        line.Text(runId, run.RunId.Text);
        line.Text(batchId, batch.BatchId.Text);
        line.Text(kiln, run.KilnId.Text);
        line.Given(date, run.Date);
        line.Text(unit, run.Unit.Word());
        line.Text(source, run.Source.ToString());

        var typed = line.Input(amount, run.Amount);
        var inBaseUnit = Formula.Product([typed, constants.SizeOf(run.Unit)]);
        if (run.Unit == batch.Unit)
            line.Set(converted, typed);
        else if (constants.SizeOf(batch.Unit) is { } size)
            line.Set(converted, $"{inBaseUnit}/{size}");
        else
            line.Set(converted, inBaseUnit);
    }
}
