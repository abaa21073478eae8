using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Methodologies.Acr.Baselines;
using Charledger.Core.Methodologies.Acr.Emissions;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies.Acr;

internal sealed class AcrIbiBiochar : Methodology
{
    public const string Name = "ACR/IBI Methodology for Biochar Projects";
    public const string Key = "acr-ibi-biochar";
    public const int SampleMonths = 12;
    private const double HCorgLimit = 0.7;
    private const int CreditingYears = 7;
    private static readonly Durability InSoil = new AcrHundredYears();

    public override string Id => Key;

    public override string Title => Name;

    public override IReadOnlyList<int> Durabilities { get; } = [100];

    /// <summary>The IPCC's Second Assessment Report's.</summary>
    public override WarmingPotentials Gwp { get; } = new(21, 21, 310);

    public override Account? AvoidedAccount => Account.Baseline;

    public override bool PoolsMeasurements(ProjectSettings settings) => true;

    public override Func<Batch, CarbonOrHold> Estimator(JoinedProject project) =>
        batch => FromYearlySamples(batch, project.FindProcess(batch.ProcessId)!);

    /// <summary>Appendix 1, section 8.4 takes hydrogen's atomic mass as 1 and carbon's as 12, which gives a slightly higher ratio.</summary>
    public override LabValue Restated(LabKey key, LabValue value) =>
        key == LabKey.HCorg && value.Derivation == Derivation.FromMasses
            ? value with
            {
                Value = value.Value * (Chemistry.HydrogenMass / 1) / (Chemistry.CarbonMass / 12),
                DerivedFrom = $"{value.DerivedFrom}, with 1 and 12 in place of those atomic masses",
            }
            : value;

    public override Hold? MissingFor(int years, BatchCarbon carbon) => HydrogenRatio.Missing(carbon);

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) =>
        HydrogenRatio.TooHigh(batch, carbon, HCorgLimit, limitAllowed: true);

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse is EndUse.Soil or EndUse.Horticulture ? InSoil : null;

    public override string? AvoidedExclusion(JoinedProject project) => new Exclusions(project).OfAnyEnergy;

    /// <summary>
    /// The terms of the baseline (Eq. 1 and 2), of project emissions (Eq. 23) and of leakage that are not rows of <c>emissions</c>.
    /// Eq. 24, 25 and 28 to 32 are such rows, and Eq. 35 is the statement's net.
    /// </summary>
    public override IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings)
    {
        var (project, exclusions) = (new AcrProject(deliveries), new Exclusions(deliveries.Project));
        List<Charge?> terms =
        [
            .. BurningAndDecay.Charges(project),
            .. Landfill.Charges(project),
            .. Lagoon.Charges(project),
            .. DisplacedFuels.Charges(project, exclusions),
            .. Electricity.Charges(project, exclusions),
            .. FeedstockEmissions.Charges(project),
        ];
        findings.AddRange(project.Findings.All().Concat(project.UnusedSettings()));
        return terms.OfType<Charge>();
    }

    public override IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period)
    {
        yield return new Finding(
            "methodology-inactive",
            Severity.Warning,
            "ACR lists this methodology as inactive. Ask ACR whether credits can be issued under it."
        );
        if (ProjectYear.Of(period.Period.End, project.Settings.Start).Number > CreditingYears)
        {
            yield return new Finding(
                "crediting-period-over",
                Severity.Warning,
                $"Period {period.Period.Id} ends after the {CreditingYears} years of crediting. Check that they were renewed."
            );
        }

        var acr = new AcrProject(period.Deliveries);
        var changes = MaterialChanges.In(acr, period.Delivered.Select(stock => stock.Batch));
        foreach (var finding in Balances.Unclosed(acr, period.Period.End).Concat(changes))
            yield return finding;
    }

    public override IEnumerable<string> SettingsFaults(ProjectSettings settings) => settings.Acr?.Faults() ?? [];

    private static CarbonOrHold FromYearlySamples(Batch batch, ProcessHistory process)
    {
        var (from, to) = (batch.Row!.Start.AddMonths(-SampleMonths), batch.Row.End);
        var pool = process.Between(from, to.AddDays(1));
        if (pool.Count == 0)
        {
            return new Hold(
                "unsampled",
                $"Process {process.Id} has no measurement from {from.Iso()} to {to.Iso()}. A result on this batch, or on another in that time, releases it."
            );
        }

        var carbon = Moments.Of(pool.Select(measurement => measurement.CarbonPct));
        var working = $"the mean of {carbon.N.Counted("measurement")}";
        return BatchCarbon.Estimated(
            batch,
            new EstimateLine(
                from,
                to,
                carbon.N,
                carbon.Mean,
                carbon.Sigma,
                carbon.Mean,
                carbon.Sigma,
                carbon.Mean,
                working
            )
            {
                HCorg = pool.Average(measurement => measurement.Sample[LabKey.HCorg]),
                HCorgWorking = "the mean of those that give it",
            }
        );
    }
}
