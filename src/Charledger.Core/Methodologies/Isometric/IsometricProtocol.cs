using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>What Isometric's biochar and bio-oil protocols share.</summary>
internal abstract class IsometricProtocol : Methodology
{
    public override bool SubmitsToCertify => true;

    public override bool AsksAboutRisk => true;

    public override PoolRules Pools => MethodBRules.Pools;

    public override LoadMoisture LoadMoisture => LoadMoisture.Own;

    public override WarmingPotentials Gwp => SixthAssessment.Gwp;

    public override bool DeductsUncertainty => true;

    public override bool SharesByEnergy => true;

    /// <summary>What Method B asks of a process, where the project uses it.</summary>
    protected abstract SamplingPlan Sampling { get; }

    public override SamplingPlan? SamplingPlanOf(ProjectSettings settings) => settings.MethodB ? Sampling : null;

    public override PoolEstimation? EstimationOf(ProjectSettings settings) =>
        settings.MethodB ? MethodBRules.Estimation : null;

    public override Func<Batch, CarbonOrHold> Estimator(JoinedProject project) =>
        project.Settings.MethodB
            ? new MethodB(project, Sampling, SamplesPerBatch.Count).Estimate
            : base.Estimator(project);

    /// <summary>F_Allocation, by energy content: Equation 8 of the biochar protocol.</summary>
    public override Expression? SharedFraction(Period period)
    {
        if (period.Settings.EnergyMj is not { } energy)
            return null;

        var source = Citation.Project($"energyMj of period {period.Id}");
        var product = new Parameter("Product_MJ", energy.Product, "MJ", "The energy in the period's product", source);
        var others = new Parameter("Co_products_MJ", energy.CoProducts, "MJ", "The energy in its co-products", source);
        return product / (product + others);
    }

    /// <summary>What would have stayed stored beyond 15 years.</summary>
    public override Expression RetainedAnyway(FeedstockRow feedstock) =>
        feedstock.RetainedPct.GetValueOrDefault().AsFraction.Value;

    public override IEnumerable<Parameter> Limits(ProjectSettings settings, int years)
    {
        List<Parameter> limits = [];
        if (ClampsOutliers(settings))
            limits.AddRange([Pools.EstablishedAfter, Pools.Months, Pools.Smallest, MethodBRules.OutlierSigmas]);
        if (settings.MethodB)
            limits.AddRange(Sampling.Parameters);
        if (settings.Risk is not null)
            limits.AddRange(RiskQuestionnaire.SuggestedBuffers);
        return limits;
    }

    public override IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period) =>
        IsometricWarnings.Of(project, period);

    public override IEnumerable<string> SettingsFaults(ProjectSettings settings) =>
        [.. RiskQuestionnaire.Faults(settings.Risk), .. settings.Certify?.Faults() ?? []];

    public override IEnumerable<SettingLine> SettingsInForce(ProjectSettings settings, Period period)
    {
        yield return new(
            "methodB",
            SettingLine.YesOrNo(settings.MethodB),
            "Whether a batch without a full set of samples may be estimated."
        );
        yield return new("uncertainty", settings.Uncertainty.Word(), "How the deduction for uncertainty is found.");
        if (period.Settings.EnergyMj is { } energy)
        {
            yield return new(
                "energyMj",
                $"product {energy.Product.Show()}, co-products {energy.CoProducts.Show()}",
                "It puts a part of each shared emission on the co-products."
            );
        }

        foreach (var (use, fraction) in settings.DurableFractions?.OrderBy(entry => entry.Key).ToList() ?? [])
        {
            yield return new(
                $"durableFractions.{use.Word()}",
                fraction.Show(9),
                "The durable fraction of biochar in burial or concrete, which is held without one."
            );
        }

        if (settings.CarbonMethods is [_, ..] methods)
        {
            yield return new(
                "carbonMethods",
                string.Join("; ", methods),
                "The methods for the carbon of bio-oil that count beside ASTM D5291."
            );
        }
    }

    public override RiskLine? RiskOf(ProjectSettings settings) => RiskQuestionnaire.Assess(settings.Risk);

    protected static Parameter MolarMassRatio(Citation source) =>
        new(
            "C_to_CO2",
            44.01 / 12.01,
            "t CO2/t C",
            "44.01/12.01, the ratio of the molar masses of CO2 and carbon",
            source
        );
}
