using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Parameters;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>The feedstock that one batch kept from one fate, split by type (Eq. 3).</summary>
/// <param name="Date">Its batch's end.</param>
/// <param name="Samples">Those of its feedstock from 12 months before its batch's start to its end.</param>
internal sealed record Diversion(
    FeedstockRow Row,
    BatchStock Stock,
    DateOnly Date,
    IReadOnlyList<CompositionRow> Samples
)
{
    /// <summary>Section 6.2 asks for three samples every three months.</summary>
    private const int SamplesEachQuarter = 3;

    public string Name => $"{Stock.Batch.Id} {Row.Feedstock}";

    public Factor DryMass => FeedstockCharges.DryMass(Row, Stock);

    /// <summary>A feedstock that was never sorted counts as wholly biogenic, as the protocol's conditions require it to be.</summary>
    public Factor Biogenic => new("biogenic share", 1 - ShareOf(FeedstockType.NonBiogenic).Value);

    /// <summary>Eq. 3: the mean of the samples' weight fractions.</summary>
    public Factor ShareOf(FeedstockType type) =>
        new(
            $"{type.Word()} share, from {Samples.Count.Counted("sample")}",
            Samples.Count == 0 ? 0 : Samples.Average(sample => sample.PctOf(type) / sample.TotalPct())
        );

    public static List<Diversion> All(Deliveries deliveries, AcrFindings findings)
    {
        var project = deliveries.Project;
        var sorted = project
            .Records.Compositions.OrderBy(sample => sample.CompositionId)
            .ToLookup(sample => sample.Feedstock);
        List<Diversion> all = [];
        foreach (var stock in deliveries.Stocks)
        {
            var start = stock.Batch.Start ?? project.Settings.Start;
            var end = stock.Batch.Row?.End ?? start;
            foreach (var row in stock.Batch.Feedstocks)
            {
                all.Add(
                    new(
                        row,
                        stock,
                        end,
                        [
                            .. sorted[row.Feedstock]
                                .Where(sample =>
                                    sample.Date >= start.AddMonths(-AcrIbiBiochar.SampleMonths) && sample.Date <= end
                                ),
                        ]
                    )
                );
                all[^1].CheckSampling(sorted[row.Feedstock], start, findings);
            }

            if (stock.Batch is { Feedstocks.Count: 0, Row: { } batch } && IsMixed(sorted[batch.Feedstock]))
            {
                findings.Add(
                    batch.BatchId,
                    batch.Source,
                    "feedstock-mass-missing",
                    Severity.Blocking,
                    $"batch {batch.BatchId} was made from {batch.Feedstock}, whose non-biogenic part is charged by its mass. Add the batch's row to feedstocks."
                );
            }
        }

        var used = all.Select(diversion => diversion.Row.Feedstock).ToHashSet();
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

        return all;
    }

    private static bool IsMixed(IEnumerable<CompositionRow> samples) =>
        samples.Any(sample => sample.NonBiogenicPct > 0);

    private void CheckSampling(IEnumerable<CompositionRow> ofAnyDate, DateOnly start, AcrFindings findings)
    {
        if (Samples.Count == 0 && IsMixed(ofAnyDate))
        {
            findings.Add(
                Row.Feedstock,
                Row.Source,
                "composition-missing",
                Severity.Blocking,
                $"{Row.Feedstock} has a non-biogenic part, but no sample from {AcrIbiBiochar.SampleMonths} months before the start of batch {Row.BatchId} to its end. Add one to compositions."
            );
        }
        else if (Samples.Count > 0 && Samples.Count(sample => sample.Date >= start.AddMonths(-3)) < SamplesEachQuarter)
        {
            findings.Add(
                Row.Feedstock,
                Row.Source,
                "composition-sparse",
                Severity.Warning,
                $"{Row.Feedstock} has under {SamplesEachQuarter} samples from 3 months before the start of batch {Row.BatchId} to its end. Sort {SamplesEachQuarter} each quarter, and add them to compositions."
            );
        }
    }
}
