using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>Matches each feedstock row with the sorted samples that speak for it, and names what is missing.</summary>
internal sealed class Diversions(JoinedProject project, AcrFindings findings)
{
    private const int MonthsInQuarter = 3;

    private readonly ILookup<Id, CompositionRow> sorted = project
        .Records.Compositions.OrderBy(sample => sample.CompositionId)
        .ToLookup(sample => sample.Feedstock);

    public static Parameter SampleMonths { get; } =
        new(
            "Sample_months",
            12,
            "months",
            "How long before a batch's start a sample of biochar or of feedstock still speaks for it",
            AcrText.OurReading("yearly sampling")
        );

    public static Parameter SamplesEachQuarter { get; } =
        new(
            "Sorted_each_quarter",
            3,
            "samples",
            "The samples of a feedstock that are sorted every three months",
            AcrText.Stated("section 6.2")
        );

    public List<Diversion> Of(IEnumerable<BatchStock> stocks)
    {
        List<Diversion> all = [];
        foreach (var stock in stocks)
        {
            all.AddRange(stock.Batch.Feedstocks.Select(row => DiversionOf(row, stock)));
            if (stock.Batch is { Feedstocks.Count: 0, Row: { } batch } && IsMixed(sorted[batch.Feedstock]))
                ReportMissingMass(batch);
        }

        ReportUnusedSamples([.. all.Select(diversion => diversion.Row.Feedstock)]);
        return all;
    }

    private static bool IsMixed(IEnumerable<CompositionRow> samples) =>
        samples.Any(sample => sample.NonBiogenicPct.Value > 0);

    private Diversion DiversionOf(FeedstockRow row, BatchStock stock)
    {
        var start = stock.Batch.Start ?? project.Settings.Start;
        var end = stock.Batch.Row?.End ?? start;
        var from = start.AddMonths(-SampleMonths.Count);
        var samples = sorted[row.Feedstock].Where(sample => sample.Date >= from && sample.Date <= end).ToList();
        CheckSampling(row, samples, start);
        return new Diversion(row, stock, end, samples);
    }

    private void CheckSampling(FeedstockRow row, List<CompositionRow> samples, DateOnly start)
    {
        var inLastQuarter = samples.Count(sample => sample.Date >= start.AddMonths(-MonthsInQuarter));
        if (samples.Count == 0 && IsMixed(sorted[row.Feedstock]))
        {
            findings.Add(
                row.Feedstock,
                row.Source,
                "composition-missing",
                Severity.Blocking,
                $"{row.Feedstock} has a non-biogenic part, but no sample from {SampleMonths} months before the start "
                    + $"of batch {row.BatchId} to its end. Add one to compositions."
            );
        }
        else if (samples.Count > 0 && inLastQuarter < SamplesEachQuarter.Count)
        {
            findings.Add(
                row.Feedstock,
                row.Source,
                "composition-sparse",
                Severity.Warning,
                $"{row.Feedstock} has under {SamplesEachQuarter} samples from 3 months before the start of batch "
                    + $"{row.BatchId} to its end. Sort {SamplesEachQuarter} each quarter, and add them to compositions."
            );
        }
    }

    private void ReportMissingMass(BatchRow batch) =>
        findings.Add(
            batch.BatchId,
            batch.Source,
            "feedstock-mass-missing",
            Severity.Blocking,
            $"batch {batch.BatchId} was made from {batch.Feedstock}, whose non-biogenic part is charged by its mass. "
                + "Add the batch's row to feedstocks."
        );

    private void ReportUnusedSamples(HashSet<Id> used)
    {
        foreach (var samples in sorted.Where(samples => !used.Contains(samples.Key)))
        {
            findings.Add(
                samples.Key,
                samples.First().Source,
                "feedstock-unknown",
                IsMixed(samples) ? Severity.Blocking : Severity.Warning,
                $"this sample is of {samples.Key}, which no row of feedstocks has. Add that row, or correct the name."
            );
        }
    }
}
