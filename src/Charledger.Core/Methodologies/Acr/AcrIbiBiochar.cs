using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies.Acr.Baselines;
using Charledger.Core.Methodologies.Acr.Emissions;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>
/// Net is its Eq. 35. It alone of the methodologies adds a baseline: what the feedstock would have emitted.
/// </summary>
internal sealed class AcrIbiBiochar : Methodology
{
    private static readonly Citation AtomicMasses = AcrText.Stated("Appendix 1, section 8.4");
    private static readonly Parameter HydrogenMass = new("H_mass", 1, "g/mol", "Hydrogen's atomic mass", AtomicMasses);
    private static readonly Parameter CarbonMass = new("C_mass", 12, "g/mol", "Carbon's atomic mass", AtomicMasses);

    private static readonly Parameter HCorgLimit = new(
        "H_Corg_limit",
        0.7,
        "molar",
        "A batch's H/Corg must be at most this",
        AcrText.Stated("Appendix 1")
    );

    public override string Id => "acr-ibi-biochar";

    public override string Title => AcrText.Title;

    public override IReadOnlyList<int> Durabilities { get; } = [100];

    public override IReadOnlyList<RecordKind> OwnRecords { get; } =
    [RecordKind.Compositions, RecordKind.Lagoons, RecordKind.Meters, RecordKind.Coproducts];

    public override Parameter SamplesPerBatch { get; } =
        new(
            "Samples_per_batch",
            1,
            "sample",
            "The measurements that make a batch measured, and not estimated",
            AcrText.OurReading("yearly sampling")
        );

    public override Parameter CarbonToCo2 { get; } =
        new(
            "C_to_CO2",
            44.0 / 12,
            "t CO2/t C",
            "44/12, the ratio of the molar masses of CO2 and carbon",
            AcrText.Stated("Eq. 33")
        );

    /// <summary>The IPCC's Second Assessment Report's. Two of the protocol's notes swap the gases by mistake.</summary>
    public override WarmingPotentials Gwp { get; } =
        WarmingPotentials.From(AcrText.Stated("section 6.1"), methane: 21, fossilMethane: 21, nitrousOxide: 310);

    public override IReadOnlyList<Requirement> Requirements => field ??= AcrRequirements.Of(SamplesPerBatch);

    public override Account? AvoidedAccount => Account.Baseline;

    public override PoolEstimation EstimationOf(ProjectSettings settings) => YearlySamples.Estimation;

    public override Func<Batch, CarbonOrHold> Estimator(JoinedProject project) =>
        batch => YearlySamples.Estimate(batch, project.FindProcess(batch.ProcessId)!);

    /// <summary>The protocol's whole atomic masses give a slightly higher H/Corg than the exact ones.</summary>
    public override LabValue Restated(LabKey key, LabValue value)
    {
        if (key != LabKey.HCorg || value.Derivation != Derivation.FromMasses)
            return value;
        return value with
        {
            Value =
                value.Value * (Chemistry.HydrogenMass / HydrogenMass.Value) / (Chemistry.CarbonMass / CarbonMass.Value),
            DerivedFrom = $"{value.DerivedFrom}, with {HydrogenMass} and {CarbonMass} in place of those atomic masses",
        };
    }

    public override Hold? MissingFor(int years, BatchCarbon carbon) => HydrogenRatio.Missing(carbon);

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) =>
        HydrogenRatio.TooHigh(batch, carbon, HCorgLimit, limitAllowed: true);

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse is EndUse.Soil or EndUse.Horticulture ? HundredYears.InSoil : null;

    public override string? AvoidedExclusion(JoinedProject project) => new Exclusions(project).OfAnyEnergy;

    /// <summary>
    /// The terms of the baseline (Eq. 1 and 2), of project emissions (Eq. 23) and of leakage that are not rows of
    /// <c>emissions</c>. Eq. 24, 25 and 28 to 32 are such rows.
    /// </summary>
    public override IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings)
    {
        var project = new AcrProject(deliveries, Gwp);
        var exclusions = new Exclusions(deliveries.Project);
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

    public override IEnumerable<Parameter> Limits(ProjectSettings settings, int years) =>
        [
            HCorgLimit,
            HydrogenMass,
            CarbonMass,
            CreditingPeriod.Years,
            Diversions.SampleMonths,
            Diversions.SamplesEachQuarter,
            DisplacedFuels.MostPerGj,
            .. Balances.Limits,
            .. MaterialChanges.Limits,
        ];

    public override IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period)
    {
        yield return new Finding(
            "methodology-inactive",
            Severity.Warning,
            "ACR lists this methodology as inactive. Ask ACR whether credits can be issued under it."
        );
        if (ProjectYear.Of(period.Period.End, project.Settings.Start).Number > CreditingPeriod.Years.Count)
        {
            yield return new Finding(
                "crediting-period-over",
                Severity.Warning,
                $"Period {period.Period.Id} ends after the {CreditingPeriod.Years} years of crediting. Check that they were renewed."
            );
        }

        var acr = new AcrProject(period.Deliveries, Gwp);
        var changes = MaterialChanges.In(acr, period.Delivered.Select(stock => stock.Batch));
        foreach (var finding in Balances.Unclosed(acr, period.Period.End).Concat(changes))
            yield return finding;
    }

    public override IReadOnlyList<StatedParameter> StatedParameters { get; } =
    [.. AcrParameters.All.Select(each => new StatedParameter(each.Key, each.Meaning, each.Unit))];

    public override ProjectSettings WithOwnSettings(ProjectSettings settings) =>
        settings with
        {
            Acr = new()
            {
                Parameters = new Dictionary<string, StatedValue>(),
                Feedstocks = new Dictionary<string, BaselineSettings>(),
            },
        };

    public override IEnumerable<SettingLine> SettingsInForce(ProjectSettings settings, Period period) =>
        AcrSettingLines.Of(settings.Acr ?? new());

    public override IEnumerable<string> SettingsFaults(ProjectSettings settings) =>
        settings.Acr is { } acr ? SettingsCheck.Faults(acr) : [];

    public override IEnumerable<string> ExclusiveKeysIn(ProjectSettings settings) =>
        settings.Acr is null ? [] : ["acr"];
}
