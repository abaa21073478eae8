using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// Each process's measurements in order of date, so that a pool is a run of rows which two binary searches find.
/// </summary>
internal sealed class MeasurementsSheet
{
    private readonly Dictionary<Id, Block> byProcess = [];
    private readonly Dictionary<Id, int> batchNumbers = [];
    private readonly WorksheetColumn sampleId;
    private readonly WorksheetColumn process;
    private readonly WorksheetColumn batchId;
    private readonly WorksheetColumn date;

    public MeasurementsSheet(WorkbookScope scope, SamplesSheet samples)
    {
        Sheet.Sentences.Add(
            "The values of Samples again, by process and date, for the pools. Change a value on Samples, not here."
        );
        sampleId = Sheet.Text("Sample", 18);
        process = Sheet.Text("Process");
        batchId = Sheet.Text("Batch", 18);
        BatchNumber = Sheet.Number("Batch's number", Formats.Whole);
        date = Sheet.Number("Date", Formats.Date, 13);
        Carbon = Sheet.Number("Carbon (%)", Formats.Percent);
        HCorg = Sheet.Number("H/Corg (molar)", Formats.Ratio);
        RoShare = Sheet.Number("S (share)", Formats.Ratio);
        Residual = Sheet.Number("R (share)", Formats.Ratio);

        var numbered = scope.Windows.Any(window => window.Without is not null);
        foreach (var span in scope.Pooled)
        {
            var before = Sheet.Lines.Count;
            foreach (var measurement in span.Process.Between(span.From, span.Before))
            {
                var line = Add(measurement, span.Process.Id, samples);
                batchNumbers.TryAdd(measurement.BatchId, batchNumbers.Count + 1);
                if (numbered)
                    line.Given(BatchNumber, batchNumbers[measurement.BatchId]);
            }

            byProcess[span.Process.Id] = Sheet.Since(before)!;
        }
    }

    public Worksheet Sheet { get; } = new("Measurements", "Measurements in time");

    /// <summary>
    /// Stands for the batch's id in a condition, where a spreadsheet would read "007" as 7 and "*" as any text.
    /// </summary>
    public WorksheetColumn BatchNumber { get; }

    public WorksheetColumn Carbon { get; }

    public WorksheetColumn HCorg { get; }

    public WorksheetColumn RoShare { get; }

    public WorksheetColumn Residual { get; }

    public int NumberOf(Batch batch) => batchNumbers[batch.Id];

    /// <summary>The row of the process's first measurement on or after a day, or the row after its last.</summary>
    public FormulaPart FirstRowFrom(Id processId, FormulaPart day)
    {
        var rows = byProcess[processId];
        return Formula.Of($"ROW({rows.First[date]})+IFERROR(MATCH({day}-1,{rows[date]},1),0)");
    }

    private Line Add(Measurement measurement, Id processId, SamplesSheet samples)
    {
        var (line, sample) = (Sheet.AddLine(), samples.Of(measurement.Sample));
        line.Text(sampleId, measurement.Sample.Row.SampleId.Text);
        line.Text(process, processId.Text);
        line.Text(batchId, measurement.BatchId.Text);
        line.Given(date, measurement.Date);
        foreach (
            var (to, from) in new[]
            {
                (Carbon, samples.Carbon),
                (HCorg, samples.HCorg),
                (RoShare, samples.RoShare),
                (Residual, samples.Residual),
            }
        )
        {
            // A reference to an empty cell would count as 0.
            if (sample.At(from).Kind != CellKind.Empty)
                line.Set(to, sample[from]);
        }

        return line;
    }
}
