using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies.Acr;

internal sealed class AcrIbiBiochar : Methodology
{
    public const string Name = "ACR/IBI Methodology for Biochar Projects";
    private const double HCorgLimit = 0.7;
    private const int SampleMonths = 12;
    private const double MaterialShiftCelsius = 50;
    private const double MaterialShiftInResidence = 0.1;
    private static readonly Durability InSoil = new AcrHundredYears();

    public override string Id => "acr-ibi-biochar";

    public override string Title => Name;

    public override IReadOnlyList<int> Durabilities { get; } = [100];

    /// <summary>The IPCC's Second Assessment Report's.</summary>
    public override WarmingPotentials Gwp { get; } = new(21, 21, 310);

    public override Account? AvoidedAccount => Account.Baseline;

    public override bool PoolsMeasurements(ProjectSettings settings) => true;

    public override Func<Batch, CarbonOrHold> Estimator(JoinedProject project) => batch => FromYearlySamples(batch, project.FindProcess(batch.ProcessId)!);

    public override Hold? MissingFor(int years, BatchCarbon carbon) => HydrogenRatio.Missing(carbon);

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) =>
        HydrogenRatio.TooHigh(batch, carbon, HCorgLimit, limitAllowed: true);

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) => endUse is EndUse.Soil or EndUse.Horticulture ? InSoil : null;

    /// <summary>The baseline of feedstock that would have decayed in air (Eq. 5).</summary>
    public override IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings) =>
        from stock in deliveries.Stocks
        from feedstock in stock.Batch.Feedstocks
        where feedstock.Fate == Fate.Soil
        let factors = new Factor[] { FeedstockCharges.DryMass(feedstock, stock), new("t CO2e for each dry t", 0.010 * Gwp.Methane + 0.0006 * Gwp.NitrousOxide) }
        select new Charge($"{stock.Batch.Id} {feedstock.Feedstock} baseline", Account.Baseline, "aerobic-decay", factors, new WithCreditedMass(stock), feedstock.Source)
        {
            BatchId = stock.Batch.Id,
            Citation = $"{Name}, Eq. 5",
        };

    public override IEnumerable<Finding> Warnings(JoinedProject project, PeriodAccount period)
    {
        yield return new Finding("methodology-inactive", Severity.Warning, "ACR lists this methodology as inactive. Ask ACR whether credits can be issued under it.");
        foreach (var batch in period.Delivered.Select(stock => stock.Batch))
        {
            if (batch.Row is { } row && project.FindProcess(row.ProcessId)!.Batches.First(first => first.Row is not null).Row is { } first && HasShifted(first, row))
            {
                yield return batch.Finding("material-change", Severity.Warning,
                    $"batch {batch.Id} differs from {first.BatchId}, the first of process {row.ProcessId}, by {MaterialShiftCelsius.Show()} °C or by over 10 % in residence time. " +
                    "Give it a new process_id and sample it.");
            }
        }
    }

    private static bool HasShifted(BatchRow first, BatchRow later) =>
        later.TempC - first.TempC is { } warmer && Math.Abs(warmer) >= MaterialShiftCelsius
        || later.ResidenceMin - first.ResidenceMin is { } longer && Math.Round(Math.Abs(longer) - MaterialShiftInResidence * first.ResidenceMin!.Value, 9) > 0;

    private static CarbonOrHold FromYearlySamples(Batch batch, ProcessHistory process)
    {
        var (from, to) = (batch.Row!.Start.AddMonths(-SampleMonths), batch.Row.End);
        var pool = process.Between(from, to.AddDays(1));
        if (pool.Count == 0)
            return new Hold("unsampled", $"Process {process.Id} has no measurement from {from.Iso()} to {to.Iso()}. A result on this batch, or on another in that time, releases it.");

        var carbon = Moments.Of(pool.Select(measurement => measurement.CarbonPct));
        var working = $"the mean of {carbon.N.Counted("measurement")}";
        return BatchCarbon.Estimated(batch, new EstimateLine(from, to, carbon.N, carbon.Mean, carbon.Sigma, carbon.Mean, carbon.Sigma, carbon.Mean, working)
        {
            HCorg = pool.Average(measurement => measurement.Sample[LabKey.HCorg]),
            HCorgWorking = "the mean of those that give it",
        });
    }
}
